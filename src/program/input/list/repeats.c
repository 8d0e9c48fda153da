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

/* A label that came with a repeat of the pattern `owner`. */
typedef struct {
    uint32_t owner, order;
    trawl_pattern text;
} extra_label;

typedef struct {
    trawl_pattern *patterns, *labels;
    size_t kept;
    slot *slots;
    size_t slot_count;
    extra_label *extras;
    size_t extra_count, extra_capacity;
} kept_set;

static bool same_text(trawl_pattern a, trawl_pattern b)
{
    return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
}

static slot *first_slot(const kept_set *self, uint64_t hash)
{
    return self->slots + ((hash >> 32) * self->slot_count >> 32);
}

static bool add_extra(kept_set *self, uint32_t owner, trawl_pattern label)
{
    if (label.length == 0 || same_text(label, self->labels[owner]))
        return true;
    extra_label *extras =
        make_room(self->extras, self->extra_count + 1, &self->extra_capacity, sizeof *extras);
    if (!extras)
        return false;
    self->extras = extras;
    extras[self->extra_count] = (extra_label){owner, (uint32_t)self->extra_count, label};
    self->extra_count++;
    return true;
}

static bool keep_if_first(kept_set *self, size_t place, uint64_t hash)
{
    slot *at = first_slot(self, hash);
    while (at->entry != 0) {
        if (at->check == (uint32_t)hash &&
            same_text(self->patterns[at->entry - 1], self->patterns[place]))
            return !self->labels || add_extra(self, at->entry - 1, self->labels[place]);
        if (++at == self->slots + self->slot_count)
            at = self->slots;
    }
    self->patterns[self->kept] = self->patterns[place];
    if (self->labels)
        self->labels[self->kept] = self->labels[place];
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
    const extra_label *a = left, *b = right;
    return a->owner != b->owner ? compare(a->owner, b->owner) : compare(a->order, b->order);
}

static int by_text(const void *left, const void *right)
{
    const extra_label *a = left, *b = right;
    int order = a->text.length != b->text.length
                    ? compare(a->text.length, b->text.length)
                    : memcmp(a->text.bytes, b->text.bytes, a->text.length);
    return order != 0 ? order : by_owner_and_order(a, b);
}

static bool join_labels(kept_set *self, char **joined)
{
    static const char between[] = "; ";
    extra_label *extras = self->extras;
    size_t count = 1, size = 0;
    qsort(extras, self->extra_count, sizeof *extras, by_text);
    for (size_t i = 1; i < self->extra_count; i++) {
        if (extras[i].owner != extras[count - 1].owner ||
            !same_text(extras[i].text, extras[count - 1].text))
            extras[count++] = extras[i];
    }
    qsort(extras, count, sizeof *extras, by_owner_and_order);
    for (size_t i = 0; i < count; i++) {
        bool first = i == 0 || extras[i].owner != extras[i - 1].owner;
        size += (first ? self->labels[extras[i].owner].length : 0) + strlen(between) +
                extras[i].text.length;
    }
    char *out = *joined = malloc(size);
    for (size_t i = 0; out && i < count;) {
        uint32_t owner = extras[i].owner;
        char *start = out;
        out = mempcpy(out, self->labels[owner].bytes, self->labels[owner].length);
        for (; i < count && extras[i].owner == owner; i++) {
            out = mempcpy(out, between, out > start ? strlen(between) : 0);
            out = mempcpy(out, extras[i].text.bytes, extras[i].text.length);
        }
        self->labels[owner] = (trawl_pattern){start, (size_t)(out - start)};
    }
    return out != NULL;
}

bool list_drop_repeats(trawl_pattern *patterns, trawl_pattern *labels, size_t *count, char **joined)
{
    kept_set self = {.patterns = patterns, .labels = labels, .slot_count = *count * 2 + 1};
    self.slots = calloc(self.slot_count, sizeof *self.slots);
    prefer_huge_pages(self.slots, self.slot_count * sizeof *self.slots);
    bool done = self.slots && keep_firsts(&self, *count) &&
                (self.extra_count == 0 || join_labels(&self, joined));
    free(self.slots);
    free(self.extras);
    *count = self.kept;
    return done;
}
