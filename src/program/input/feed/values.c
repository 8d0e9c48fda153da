#include "input/feed/values.h"

#include "input/list/refang.h"

#define BLANKS " \t\r\n"
#define STOPS BLANKS ",;|#"

enum { REFANGED_ROOM = 512 }; /* only a URL is longer, and its start tells its kind */

trawl_indicator_kind feed_kind(list_span word)
{
    char copy[REFANGED_ROOM];
    if (span_has_any(span_before(word, sizeof copy), "[({")) {
        word = span_before(word, sizeof copy);
        word = list_refang((list_span){memcpy(copy, word.bytes, word.length), word.length});
    }
    return trawl_indicator_kind_of((trawl_pattern){word.bytes, word.length});
}

/* A user agent ends in its maker's address: "(compatible; +http://maker.example/bot)". */
static bool is_end_of_agent(list_span word)
{
    return span_has_at(word, 0, "+") ||
           (span_has_at(word, word.length - 1, ")") && !span_has_any(word, "("));
}

bool feed_is_value(list_span word)
{
    return feed_kind(word) != TRAWL_INDICATOR_TEXT && !is_end_of_agent(word);
}

bool feed_is_sure_value(list_span word)
{
    trawl_indicator_kind kind = feed_kind(word);
    if (kind != TRAWL_INDICATOR_DOMAIN || span_has_any(word, ":/"))
        return kind != TRAWL_INDICATOR_TEXT && !is_end_of_agent(word);
    list_span last = span_last_part(word, ".");
    bool capitalised = last.length > 1 && isupper((unsigned char)last.bytes[0]) &&
                       islower((unsigned char)last.bytes[1]) &&
                       !span_among(last, " com net org info biz ");
    return !capitalised && !span_has_any(last, "_") &&
           !span_among(last, " ip url fqdn domain source desc type port value md5 sha1 sha256 ");
}

bool feed_is_file_name(list_span word)
{
    enum { LONGEST_ENDING = 5 };
    list_span ending = span_last_part(word, ".");
    bool plain = ending.length > 0 && ending.length <= LONGEST_ENDING &&
                 ending.length + 1 < word.length &&
                 !span_has_at(word, word.length - ending.length - 2, "/\\") &&
                 isalpha((unsigned char)ending.bytes[0]);
    for (size_t i = 0; plain && i < ending.length; i++)
        plain = isalnum((unsigned char)ending.bytes[i]);
    return plain && !span_has_any(word, BLANKS) && !feed_is_value(word);
}

bool feed_is_missing(list_span cell)
{
    return cell.length == 0 || (cell.length <= strlen("(empty)") &&
                                span_among(cell, " - n/a na nan none null (empty) "));
}

/* The bytes before the first stop, of which the no-break space is one. */
static list_span first_piece(list_span text)
{
    size_t length = 0;
    while (length < text.length && !span_has_at(text, length, STOPS) &&
           !span_begins(span_from(text, length), NO_BREAK_SPACE))
        length++;
    return span_before(text, length);
}

/* A URL may hold any of the stops but blanks. Ending it too soon costs a false hit at worst. */
static size_t url_length(list_span text, size_t length)
{
    bool in_query = span_has_any(span_before(text, length), "?");
    while (span_has_at(text, length, ",;|#")) {
        list_span piece = first_piece(span_from(text, length + 1));
        bool is_note = !in_query && text.bytes[length] == ';' && !span_has_any(piece, "=/&%");
        bool is_last = piece.length == 0 && !span_has_at(text, length + 1, ",;|#");
        bool is_next = feed_is_value(piece) && (!in_query || span_holds(piece, "://"));
        if (text.bytes[length] != '#' && (is_note || is_last || is_next))
            break;
        in_query |= span_has_any(piece, "?");
        length += 1 + piece.length;
    }
    return length;
}

/* The length of the word with what follows it, if that makes it one of this kind; or else 0. */
static size_t extend(list_span text, list_span word, const char *joint, trawl_indicator_kind kind)
{
    list_span rest = span_from(text, word.length);
    if (!span_take_start(&rest, joint))
        return 0;
    list_span more = first_piece(rest);
    size_t length = word.length + strlen(joint) + more.length;
    bool is_count = kind == TRAWL_INDICATOR_RANGE && span_is_number(more);
    return !is_count && feed_kind(span_before(text, length)) == kind ? length : 0;
}

static size_t value_length(list_span text)
{
    list_span word = first_piece(text);
    trawl_indicator_kind kind = feed_kind(word);
    if (kind == TRAWL_INDICATOR_TEXT) {
        list_span digest = span_before(word, span_find(word, ":")); /* ClamAV's digest:size:name */
        if (feed_kind(digest) == TRAWL_INDICATOR_DIGEST)
            return digest.length;
        list_span address = span_before(word, span_pass(word, "0123456789."));
        if (span_begins(span_from(word, address.length), EN_DASH) && feed_is_value(address))
            return address.length;
        if (!span_take_end(&word, ":"))
            span_take_end(&word, ".");
        return feed_is_value(word) ? word.length : 0;
    }
    if (kind != TRAWL_INDICATOR_RANGE && span_has_any(word, "/"))
        return url_length(text, word.length);
    size_t longer = 0;
    if (kind == TRAWL_INDICATOR_ADDRESS)
        longer = extend(text, word, "|", TRAWL_INDICATOR_ADDRESS_PORT) +
                 extend(text, word, " - ", TRAWL_INDICATOR_RANGE);
    return longer > 0 ? longer : word.length;
}

list_span feed_take_value(list_span *text)
{
    if (span_has_at(*text, 0, "\"'`<")) {
        list_span rest = span_from(*text, 1);
        list_span inside = span_take_until(&rest, BLANKS "\"'`>");
        if (span_has_at(*text, inside.length + 1, "\"'`>") && feed_is_value(inside)) {
            *text = rest;
            return inside;
        }
    }
    list_span value = span_before(*text, value_length(*text));
    *text = span_from(*text, value.length);
    return value;
}
