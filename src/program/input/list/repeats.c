#include "input/list/repeats.h"

#include <string.h>
#define XXH_INLINE_ALL
#include <xxhash.h>

#include "input/read/array.h"
#include "system/libc.h"

enum { BATCH = 32 }; /* hashes made ahead, so that their slots are fetched side by side */

/* A set of the patterns kept so far, by open addressing. */
typedef struct {
    uint32_t check; /* the half of the hash that did not choose the slot */
    uint32_t entry; /* the pattern's place plus 1, or 0 if the slot is free */
} slot;

/* A note that came with a repeat, and the first one's note, which it is to join. */
typedef struct {
    trawl_pattern *owner;
    size_t order;
    trawl_pattern text;
} extra_note;

typedef struct {
    trawl_pattern *patterns, *const *notes;
    size_t kept;
    slot *slots;
    size_t slot_count;
    extra_note *extras;
    size_t extra_count, extra_capacity;
} kept_set;

static slot *first_slot(const kept_set *self, uint64_t hash)
{
    return self->slots + ((hash >> 32) * self->slot_count >> 32);
}

static bool add_extras(kept_set *self, size_t first, size_t repeat)
{
    for (size_t i = 0; i < LIST_NOTES; i++) {
        trawl_pattern *notes = self->notes[i];
        if (!notes || notes[repeat].length == 0 || list_same_text(notes[repeat], notes[first]))
            continue;
        extra_note *extras =
            make_room(self->extras, self->extra_count + 1, &self->extra_capacity, sizeof *extras);
        if (!extras)
            return false;
        self->extras = extras;
        extras[self->extra_count] = (extra_note){notes + first, self->extra_count, notes[repeat]};
        self->extra_count++;
    }
    return true;
}

static bool keep_if_first(kept_set *self, size_t place, uint64_t hash)
{
    slot *at = first_slot(self, hash);
    while (at->entry != 0) {
        if (at->check == (uint32_t)hash &&
            list_same_text(self->patterns[at->entry - 1], self->patterns[place]))
            return add_extras(self, at->entry - 1, place);
        if (++at == self->slots + self->slot_count)
            at = self->slots;
    }
    self->patterns[self->kept] = self->patterns[place];
    for (size_t i = 0; i < LIST_NOTES; i++) {
        if (self->notes[i])
            self->notes[i][self->kept] = self->notes[i][place];
    }
    *at = (slot){(uint32_t)hash, (uint32_t)++self->kept};
    return true;
}

static bool keep_firsts(kept_set *self, size_t count)
{
    /* No list can be made to collide on purpose, as the seed is wherever the memory lies. */
    uint64_t seed = (uintptr_t)self->slots;
    for (size_t first = 0; first < count; first += BATCH) {
        size_t size = count - first < BATCH ? count - first : BATCH;
        uint64_t hashes[BATCH];
        for (size_t i = 0; i < size; i++) {
            trawl_pattern pattern = self->patterns[first + i];
            hashes[i] = XXH3_64bits_withSeed(pattern.bytes, pattern.length, seed);
            __builtin_prefetch(first_slot(self, hashes[i]), 1);
        }
        for (size_t i = 0; i < size; i++) {
            if (!keep_if_first(self, first + i, hashes[i]))
                return false;
        }
    }
    return true;
}

static int compare(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int by_owner_and_order(const void *left, const void *right)
{
    const extra_note *a = left, *b = right;
    return a->owner != b->owner ? compare((uintptr_t)a->owner, (uintptr_t)b->owner)
                                : compare(a->order, b->order);
}

static int by_text(const void *left, const void *right)
{
    const extra_note *a = left, *b = right;
    int order = a->text.length != b->text.length
                    ? compare(a->text.length, b->text.length)
                    : memcmp(a->text.bytes, b->text.bytes, a->text.length);
    return order != 0 ? order : by_owner_and_order(a, b);
}

static bool join_notes(kept_set *self, char **joined)
{
    static const char between[] = "; ";
    extra_note *extras = self->extras;
    size_t count = 1, size = 0;
    qsort(extras, self->extra_count, sizeof *extras, by_text);
    for (size_t i = 1; i < self->extra_count; i++) {
        if (extras[i].owner != extras[count - 1].owner ||
            !list_same_text(extras[i].text, extras[count - 1].text))
            extras[count++] = extras[i];
    }
    qsort(extras, count, sizeof *extras, by_owner_and_order);
    for (size_t i = 0; i < count; i++) {
        bool first = i == 0 || extras[i].owner != extras[i - 1].owner;
        size += (first ? extras[i].owner->length : 0) + strlen(between) + extras[i].text.length;
    }
    char *out = *joined = malloc(size);
    for (size_t i = 0; out && i < count;) {
        trawl_pattern *owner = extras[i].owner;
        char *start = out;
        out = mempcpy(out, owner->bytes, owner->length);
        for (; i < count && extras[i].owner == owner; i++) {
            out = mempcpy(out, between, out > start ? strlen(between) : 0);
            out = mempcpy(out, extras[i].text.bytes, extras[i].text.length);
        }
        *owner = (trawl_pattern){start, (size_t)(out - start)};
    }
    return out != NULL;
}

bool list_drop_repeats(trawl_pattern *patterns, trawl_pattern *const notes[LIST_NOTES],
                       size_t *count, char **joined)
{
    kept_set self = {.patterns = patterns, .notes = notes, .slot_count = *count * 2 + 1};
    self.slots = calloc(self.slot_count, sizeof *self.slots);
    prefer_huge_pages(self.slots, self.slot_count * sizeof *self.slots);
    bool done = self.slots && keep_firsts(&self, *count) &&
                (self.extra_count == 0 || join_notes(&self, joined));
    free(self.slots);
    free(self.extras);
    *count = self.kept;
    return done;
}
