/* These are the steps of src/lib/single/duel.c, which explains them. That compares bytes, in rounds
 * of some thousand windows; this compares letters, in one round. */
#include "commands/word/duels.h"

#include <stdlib.h>

#include "commands/word/operands.h"

typedef struct {
    trawl_word pattern, text;
    const int32_t *witnesses;
    size_t *survivors, count;
    answer *reply;
} tournament;

static uint32_t letter_of(trawl_word word, size_t at)
{
    return word.wide ? ((const uint32_t *)word.letters)[at] : ((const uint8_t *)word.letters)[at];
}

static void add_letter(answer *reply, const char *name, trawl_word word, size_t at)
{
    spell_factor(&reply->text, word, (trawl_factor){at, 1});
    answer_text_cell(reply, name);
}

/* Whether the text has at `offset` the letter that the window wants there. If so the rival is out,
 * and if not the window is. A check has no rival. */
static bool compare_at(const tournament *self, size_t window, size_t rival, size_t offset)
{
    bool same = letter_of(self->text, offset) == letter_of(self->pattern, offset - window);
    answer *reply = self->reply;
    buffer_add_string(&reply->text, rival == TRAWL_NOWHERE ? "check" : "duel");
    answer_begin_row(reply);
    answer_text_cell(reply, "step");
    answer_number_cell(reply, "window", window);
    answer_number_cell(reply, "rival", rival);
    answer_number_cell(reply, "offset", offset);
    add_letter(reply, "letter", self->text, offset);
    add_letter(reply, "wanted", self->pattern, offset - window);
    answer_number_cell(reply, "out", same ? rival : window);
    answer_end_row(reply);
    return same;
}

/* The window meets the survivors before it, until it loses or one agrees with it. */
static void challenge(tournament *self, size_t window)
{
    for (; self->count > 0; self->count--) {
        size_t rival = self->survivors[self->count - 1], shift = window - rival;
        if (shift >= self->pattern.length || self->witnesses[shift - 1] == 0)
            break;
        if (!compare_at(self, window, rival, window + (size_t)self->witnesses[shift - 1] - 1))
            return;
    }
    self->survivors[self->count++] = window;
}

static void check_survivors(const tournament *self)
{
    for (size_t i = 0, at = 0; i < self->count && !self->reply->failed; i++) {
        size_t window = self->survivors[i];
        at = at > window ? at : window;
        while (at < window + self->pattern.length && compare_at(self, window, TRAWL_NOWHERE, at))
            at++;
    }
}

trawl_status tell_duels(trawl_word pattern, trawl_word text, int32_t *witnesses, answer *reply)
{
    trawl_status status = trawl_word_witnesses(pattern, witnesses);
    if (status != TRAWL_OK)
        return status;
    size_t windows = text.length < pattern.length ? 0 : text.length - pattern.length + 1;
    tournament self = {pattern, text, witnesses, malloc((windows + 1) * sizeof(size_t)), 0, reply};
    if (!self.survivors)
        return TRAWL_NO_MEMORY;
    answer_begin_table(reply, "steps", "step\twindow\trival\toffset\tletter\twanted\tout");
    for (size_t window = 0; window < windows && !reply->failed; window++)
        challenge(&self, window);
    check_survivors(&self);
    answer_end_table(reply);
    free(self.survivors);
    return TRAWL_OK;
}
