#include "scan/boundary.h"

#include "base/utf8.h"
#include "dict/indicator.h"

enum { NO_LETTER = 0 }; /* the end of the text, or a byte that is not UTF-8: both act as NUL does */

static uint32_t letter_after(const text_view *view, uint64_t offset)
{
    if (offset >= view->end)
        return NO_LETTER;
    uint8_t bytes[UTF8_LONGEST] = {byte_at(view, offset)};
    if (bytes[0] < 0x80)
        return bytes[0];
    size_t count = 1;
    for (; count < UTF8_LONGEST && offset + count < view->end; count++)
        bytes[count] = byte_at(view, offset + count);
    uint32_t letter;
    return utf8_decode(bytes, count, &letter) ? letter : NO_LETTER;
}

static uint32_t letter_before(const text_view *view, uint64_t offset)
{
    for (size_t back = 1; back <= UTF8_LONGEST && back <= offset; back++) {
        uint8_t byte = byte_at(view, offset - back);
        if (!is_continuation(byte))
            return utf8_length(byte) == back ? letter_after(view, offset - back) : NO_LETTER;
    }
    return NO_LETTER;
}

static bool is_alphanumeric(const trawl_dict *dict, uint32_t letter)
{
    if (letter < 0x80)
        return is_ascii_letter(letter) || is_ascii_digit(letter);
    return !dict->info.raw && trawl_is_word_letter(letter);
}

static bool is_label_letter(const trawl_dict *dict, uint32_t letter)
{
    return letter == '-' || letter == '_' || is_alphanumeric(dict, letter);
}

/* Whether the text on one side runs on from a match of this form. `beyond` is the letter past
 * `beside`, and is looked at only past a dot or a colon. */
static bool runs_on(const trawl_dict *dict, indicator_form form, uint32_t beside, uint32_t beyond)
{
    switch (form) {
    case FORM_IPV4:
        return is_alphanumeric(dict, beside) || (beside == '.' && is_ascii_digit(beyond));
    case FORM_IPV6:
        return is_alphanumeric(dict, beside) || (beside == ':' && is_hex_digit(beyond));
    case FORM_DOMAIN:
        return is_label_letter(dict, beside) || (beside == '.' && is_alphanumeric(dict, beyond));
    default:
        return beside == '_' || is_alphanumeric(dict, beside);
    }
}

static bool is_line_end(const trawl_dict *dict, const text_view *view, uint64_t end)
{
    if (end == view->end || byte_at(view, end) == dict->info.line_end)
        return true;
    return !dict->info.raw && dict->info.line_end == '\n' && byte_at(view, end) == '\r' &&
           letter_after(view, end + 1) == '\n';
}

bool trawl_may_end(const trawl_dict *dict, const text_view *view, uint64_t end)
{
    if (dict->info.boundary == TRAWL_BOUNDARY_NONE)
        return true;
    if (dict->info.boundary == TRAWL_BOUNDARY_LINE)
        return is_line_end(dict, view, end);
    uint32_t after = letter_after(view, end);
    return !is_alphanumeric(dict, after) &&
           (after != '_' || dict->info.boundary == TRAWL_BOUNDARY_INDICATOR);
}

bool trawl_is_bounded(const trawl_dict *dict, const text_view *view, uint32_t pattern, uint64_t end)
{
    uint64_t start = end - pattern_length(&dict->tree, pattern);
    if (dict->info.boundary == TRAWL_BOUNDARY_NONE)
        return true;
    if (dict->info.boundary == TRAWL_BOUNDARY_LINE)
        return start == 0 || byte_at(view, start - 1) == dict->info.line_end;
    uint32_t before = letter_before(view, start);
    if (dict->info.boundary == TRAWL_BOUNDARY_WORD)
        return !runs_on(dict, FORM_WORD, before, NO_LETTER);

    indicator_form form = dict->tree.outputs[pattern].facts >> FORM_SHIFT & 3;
    /* A label before a domain makes a subdomain, which matches. */
    uint32_t beyond = start > 0 && form != FORM_DOMAIN ? letter_before(view, start - 1) : NO_LETTER;
    return !runs_on(dict, form, before, beyond) &&
           !runs_on(dict, form, letter_after(view, end), letter_after(view, end + 1));
}
