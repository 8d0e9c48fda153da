#include "commands/word/operations.h"

#include "commands/word/duels.h"
#include "commands/word/operands.h"

/* These two give an answer if the call that worked it out has succeeded, and pass its status on. */

static trawl_status give_slots(trawl_status status, const question *asked, size_t count,
                               answer *reply, const char *name)
{
    if (status != TRAWL_OK)
        return status;
    answer_begin_list(reply, name);
    for (size_t i = 0; i < count && !reply->failed; i++)
        answer_item(reply, asked->slots[i]);
    answer_end_list(reply);
    return TRAWL_OK;
}

static trawl_status give_factor(trawl_status status, const question *asked, trawl_factor factor,
                                answer *reply, const char *name)
{
    if (status != TRAWL_OK)
        return status;
    spell_factor(&reply->text, asked->words[0], factor);
    answer_text(reply, name);
    return TRAWL_OK;
}

static size_t inner_gaps(trawl_word word)
{
    return word.length > 0 ? word.length - 1 : 0;
}

trawl_status tell_borders(const question *asked, answer *reply)
{
    size_t count = 0;
    trawl_status status = trawl_word_borders(asked->words[0], NULL, asked->slots, &count);
    return give_slots(status, asked, count, reply, "borders");
}

trawl_status tell_table(const question *asked, answer *reply)
{
    trawl_word word = asked->words[0];
    trawl_status status = asked->variant ? trawl_word_strict_table(word, asked->slots)
                                         : trawl_word_border_table(word, asked->slots, NULL);
    return give_slots(status, asked, word.length + 1, reply,
                      asked->variant ? "strict_table" : "table");
}

trawl_status tell_periods(const question *asked, answer *reply)
{
    size_t count = 0;
    trawl_status status = trawl_word_periods(asked->words[0], NULL, asked->slots, &count);
    return give_slots(status, asked, count, reply, "periods");
}

trawl_status tell_root(const question *asked, answer *reply)
{
    size_t length = 0, exponent;
    trawl_status status = trawl_word_root(asked->words[0], NULL, &length, &exponent);
    if (give_factor(status, asked, (trawl_factor){0, length}, reply, "root") == TRAWL_OK)
        answer_number(reply, "exponent", exponent);
    return status;
}

trawl_status tell_primitive(const question *asked, answer *reply)
{
    size_t length, exponent;
    trawl_status status = trawl_word_root(asked->words[0], NULL, &length, &exponent);
    if (status == TRAWL_OK)
        answer_verdict(reply, "primitive", exponent == 1);
    return status;
}

trawl_status tell_conjugate(const question *asked, answer *reply)
{
    size_t shift;
    trawl_status status = trawl_word_conjugate(asked->words[0], asked->words[1], NULL, &shift);
    if (status == TRAWL_OK && shift == TRAWL_NOWHERE)
        answer_none(reply, "shift");
    else if (status == TRAWL_OK)
        answer_number(reply, "shift", shift);
    return status;
}

trawl_status tell_repeat(const question *asked, answer *reply)
{
    size_t length = 0;
    trawl_status status = trawl_word_repeat(asked->words[0], NULL, &length);
    return give_factor(status, asked, (trawl_factor){0, length}, reply, "repeat");
}

trawl_status tell_square(const question *asked, answer *reply)
{
    const char *name = asked->variant ? "square_prefix" : "square";
    trawl_factor half;
    trawl_status status = asked->variant ? trawl_word_square_prefix(asked->words[0], NULL, &half)
                                         : trawl_word_square(asked->words[0], NULL, &half);
    if (status == TRAWL_OK && half.length == 0)
        answer_none(reply, name);
    else if (status == TRAWL_OK)
        answer_square(reply, name, half.start, half.length);
    return status;
}

trawl_status tell_palindromes(const question *asked, answer *reply)
{
    size_t count = 0, kept = 0;
    trawl_status status =
        trawl_word_palindrome_prefixes(asked->words[0], NULL, asked->slots, &count);
    for (size_t i = 0; i < count; i++)
        if (!asked->variant || asked->slots[i] % 2 == 0)
            asked->slots[kept++] = asked->slots[i];
    return give_slots(status, asked, kept, reply, "palindromes");
}

trawl_status tell_radii(const question *asked, answer *reply)
{
    trawl_word word = asked->words[0];
    if (asked->variant)
        return give_slots(trawl_word_odd_radii(word, NULL, asked->slots), asked, word.length, reply,
                          "odd_radii");
    return give_slots(trawl_word_radii(word, NULL, asked->slots), asked, inner_gaps(word), reply,
                      "radii");
}

trawl_status tell_palindrome(const question *asked, answer *reply)
{
    trawl_factor palindrome = {0, 0};
    trawl_status status = trawl_word_longest_palindrome(asked->words[0], NULL, &palindrome);
    return give_factor(status, asked, palindrome, reply, "palindrome");
}

trawl_status tell_prefixes(const question *asked, answer *reply)
{
    trawl_status status = trawl_word_prefixes(asked->words[0], asked->slots);
    return give_slots(status, asked, asked->words[0].length, reply, "prefixes");
}

trawl_status tell_witnesses(const question *asked, answer *reply)
{
    trawl_status status = trawl_word_witnesses(asked->words[0], asked->slots);
    return give_slots(status, asked, inner_gaps(asked->words[0]), reply, "witnesses");
}

trawl_status tell_all(const question *asked, answer *reply)
{
    static const struct {
        operation_fn *tell;
        bool variant;
    } parts[] = {
        {tell_borders, false},     {tell_table, false},     {tell_table, true},
        {tell_periods, false},     {tell_root, false},      {tell_primitive, false},
        {tell_repeat, false},      {tell_square, false},    {tell_square, true},
        {tell_palindromes, false}, {tell_radii, false},     {tell_palindrome, false},
        {tell_prefixes, false},    {tell_witnesses, false},
    };
    question part = *asked;
    size_t length = asked->words[0].length;
    trawl_status status = give_factor(TRAWL_OK, asked, (trawl_factor){0, length}, reply, "word");
    answer_number(reply, "length", length);
    for (size_t i = 0; status == TRAWL_OK && i < sizeof parts / sizeof *parts; i++) {
        part.variant = parts[i].variant;
        status = parts[i].tell(&part, reply);
    }
    reply->is_no = false;
    return status;
}

static bool give_starts(void *context, const trawl_match *matches, size_t count)
{
    answer *reply = context;
    for (size_t i = 0; i < count; i++)
        answer_item(reply, (int64_t)matches[i].start);
    return !reply->failed;
}

trawl_status tell_search(const question *asked, answer *reply)
{
    trawl_word pattern = asked->words[0], text = asked->words[1];
    trawl_status status =
        asked->variant ? tell_duels(pattern, text, asked->slots, reply) : TRAWL_OK;
    if (status != TRAWL_OK)
        return status;
    answer_begin_list(reply, "starts");
    status = trawl_word_search(pattern, text, asked->method, NULL, give_starts, reply);
    answer_end_list(reply);
    reply->is_no = reply->items == 0;
    if (reply->is_no && reply->form == ANSWER_PLAIN)
        answer_none(reply, "starts");
    return status == TRAWL_STOPPED ? TRAWL_OK : status;
}

trawl_status tell_subsequence(const question *asked, answer *reply)
{
    bool inside;
    trawl_status status = trawl_word_subsequence(asked->words[0], asked->words[1], &inside);
    if (status == TRAWL_OK)
        answer_verdict(reply, "subsequence", inside);
    return status;
}

static void give_edit(answer *reply, edit_kind kind, trawl_word word, size_t start, size_t end)
{
    spell_factor(&reply->text, word, (trawl_factor){start, end - start});
    answer_edit(reply, kind);
}

/* Each turn gives what is deleted from u, what is inserted from v, and then what both keep. */
static void give_alignment(trawl_word u, trawl_word v, const int32_t *partners, answer *reply)
{
    answer_begin_list(reply, "alignment");
    for (size_t in_u = 0, in_v = 0; in_u < u.length || in_v < v.length;) {
        size_t kept = in_u;
        while (kept < u.length && partners[kept] < 0)
            kept++;
        size_t partner = kept < u.length ? (size_t)partners[kept] : v.length;
        give_edit(reply, EDIT_DELETE, u, in_u, kept);
        give_edit(reply, EDIT_INSERT, v, in_v, partner);
        for (in_u = kept, in_v = partner; in_u < u.length && (size_t)partners[in_u] == in_v; in_v++)
            in_u++;
        give_edit(reply, EDIT_KEEP, u, kept, in_u);
    }
    answer_end_list(reply);
}

trawl_status tell_distance(const question *asked, answer *reply)
{
    trawl_word u = asked->words[0], v = asked->words[1];
    size_t distance = u.length + v.length;
    trawl_status status = asked->variant ? trawl_word_align(u, v, NULL, asked->slots)
                                         : trawl_word_distance(u, v, NULL, &distance);
    if (status != TRAWL_OK)
        return status;
    for (size_t i = 0; asked->variant && i < u.length; i++)
        distance -= asked->slots[i] < 0 ? 0 : 2;
    answer_number(reply, "distance", distance);
    if (asked->variant)
        give_alignment(u, v, asked->slots, reply);
    return TRAWL_OK;
}

trawl_status tell_lcs(const question *asked, answer *reply)
{
    size_t length;
    trawl_status status = trawl_word_lcs(asked->words, asked->count, NULL, asked->slots, &length);
    if (status != TRAWL_OK)
        return status;
    for (size_t i = 0; i < length; i++)
        spell_factor(&reply->text, asked->words[0], (trawl_factor){asked->slots[i], 1});
    answer_text(reply, "lcs");
    return TRAWL_OK;
}

trawl_status tell_factor(const question *asked, answer *reply)
{
    trawl_factor factor = {0, 0};
    trawl_status status = trawl_word_common_factor(asked->words, asked->count, NULL, &factor);
    return give_factor(status, asked, factor, reply, "factor");
}
