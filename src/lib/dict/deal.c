/* The material for probes: the first bytes of the patterns, dealt into buckets. */
#include <utf8proc.h>

#include "base/growing.h"
#include "dict/frequency.h"
#include "dict/paths.h"
#include "dict/probe.h"

typedef struct {
    uint8_t length, bytes[PROBE_SPAN];
} head;

typedef struct {
    uint8_t bytes[UTF8_LONGEST], folded[UTF8_LONGEST], length;
} letter_case;

typedef struct {
    const trawl_allocator *allocator;
    size_t below;
    bool ignore_case;
    const fold_map *fold;
    bool by_halves;
    growing heads;
    growing cases; /* of letter_case: each letter that folding changes */
} collector;

/* A pattern stands for all that begin with it. */
static bool add_head(void *context, const tree_path *path, bool ends_pattern)
{
    collector *found = context;
    if (!ends_pattern && found->below <= PROBE_SPAN)
        return true;
    if (!make_room(found->allocator, &found->heads, 1, sizeof(head)))
        return false;
    head *added = (head *)found->heads.items + found->heads.count++;
    added->length = (uint8_t)path->length;
    memcpy(added->bytes, path->bytes, sizeof added->bytes);
    return true;
}

static bool collect_cases(collector *found)
{
    for (uint32_t letter = 0; (letter = trawl_next_change(found->fold, letter)) < CASED_LETTERS_END;
         letter++) {
        if (!make_room(found->allocator, &found->cases, 1, sizeof(letter_case)))
            return false;
        letter_case *one = (letter_case *)found->cases.items + found->cases.count++;
        one->length = (uint8_t)utf8proc_encode_char((utf8proc_int32_t)letter, one->bytes);
        fold_letter(found->fold, memcpy(one->folded, one->bytes, one->length), one->length);
    }
    return true;
}

/* How buckets are judged: by the parts of a byte that the processor looks up, at as many places as
 * a probe is likely to need. */
typedef struct {
    size_t places, parts, part_bits;
    float common[2][256]; /* the chance of each value of each part */
} yardstick;

static uint8_t part_of(const yardstick *measure, uint8_t byte, size_t part)
{
    return (uint8_t)(byte >> part * measure->part_bits & low_bits(measure->part_bits));
}

static void make_yardstick(yardstick *measure, bool by_halves)
{
    enum { WHOLE_PLACES = 4 }; /* whole bytes say more, so fewer will do */
    *measure =
        by_halves ? (yardstick){MOST_PLACES, 2, 4, {{0}}} : (yardstick){WHOLE_PLACES, 1, 8, {{0}}};
    for (unsigned byte = 0; byte < 256; byte++)
        for (size_t part = 0; part < measure->parts; part++)
            measure->common[part][part_of(measure, (uint8_t)byte, part)] +=
                byte_chance((uint8_t)byte);
}

/* The values that a bucket allows at its first places, and how common they are. */
typedef struct {
    size_t count;
    byte_set allowed[MOST_PLACES][2];
    float chances[MOST_PLACES][2];
    float passing; /* the chance that a start passes them all */
} bucket;

/* The chance that a start passes the bucket with the head in it. With `keep` it is put there. */
static float widen(bucket *one, const head *added, const yardstick *measure, bool keep)
{
    float passing = 1;
    for (size_t place = 0; place < measure->places; place++)
        for (size_t part = 0; part < measure->parts; part++) {
            uint8_t value = part_of(measure, added->bytes[place], part);
            float chance = one->chances[place][part];
            if (place >= added->length || chance >= 1)
                chance = 1;
            else if (!has_byte(&one->allowed[place][part], value))
                chance += measure->common[part][value];
            passing *= chance;
            if (keep) {
                add_byte(&one->allowed[place][part], value);
                one->chances[place][part] = chance;
            }
        }
    return passing;
}

/* While there are buckets for all, each has its own. Otherwise it goes where it adds least. */
static size_t choose_bucket(bucket *buckets, size_t count, size_t head_count, const head *added,
                            const yardstick *measure)
{
    size_t best = 0;
    float least = 2;
    for (size_t i = 0; i < count; i++) {
        float more = widen(&buckets[i], added, measure, false) - buckets[i].passing;
        if (more < least && (head_count > count || buckets[i].count == 0)) {
            least = more;
            best = i;
        }
    }
    buckets[best].passing = widen(&buckets[best], added, measure, true);
    buckets[best].count++;
    return best;
}

/* The other cases of the letter at an offset, of which the head may have only the start. */
static void allow_cases(bucket_table *table, size_t shuffles, size_t room, const uint8_t *letter,
                        uint8_t bit, const growing *cases)
{
    for (size_t i = 0; *letter >= 0xc0 && i < cases->count; i++) {
        const letter_case *one = (const letter_case *)cases->items + i;
        size_t length = min_size(one->length, room);
        for (size_t at = 0; at < length && memcmp(one->folded, letter, length) == 0; at++)
            allow_byte(table + at * shuffles, one->bytes[at], bit);
    }
}

static void allow_head(const dealing *dealt, size_t span, size_t number, const head *added,
                       const collector *found)
{
    uint8_t bit = (uint8_t)(1 << number % SHUFFLE_BUCKETS);
    for (size_t offset = 0; offset < span; offset++) {
        bucket_table *table = &dealt->tables[offset * dealt->shuffles + number / SHUFFLE_BUCKETS];
        if (offset < added->length) {
            uint8_t byte = added->bytes[offset];
            allow_byte(table, byte, bit);
            allow_byte(table, found->ignore_case && is_ascii_letter(byte) ? byte ^ 0x20 : byte,
                       bit);
            allow_cases(table, dealt->shuffles, min_size(added->length, span) - offset,
                        added->bytes + offset, bit, &found->cases);
            continue;
        }
        uint8_t *entries = (uint8_t *)table;
        for (size_t i = 0; i < sizeof *table; i++)
            entries[i] |= bit;
    }
}

/* The short ones choose first: they make a bucket allow anything at its last places. */
static void deal(const dealing *dealt, size_t span, const collector *found)
{
    const growing *heads = &found->heads;
    yardstick measure;
    make_yardstick(&measure, found->by_halves);
    bucket buckets[MOST_SHUFFLES * SHUFFLE_BUCKETS] = {{0}};
    const head *first = heads->items;
    for (size_t length = 1; length <= MOST_PLACES; length++)
        for (size_t i = 0; i < heads->count; i++)
            if (min_size(first[i].length, MOST_PLACES) == length)
                allow_head(dealt, span,
                           choose_bucket(buckets, dealt->shuffles * SHUFFLE_BUCKETS, heads->count,
                                         &first[i], &measure),
                           &first[i], found);
}

static probe_material *make_material(const collector *found, bool single)
{
    const growing *heads = &found->heads;
    const head *all = heads->items;
    size_t shortest = PROBE_SPAN, span = 1, dealings = single ? 0 : 1;
    for (size_t i = 0; i < heads->count; i++) {
        shortest = min_size(shortest, all[i].length);
        span = max_size(span, all[i].length);
    }
    shortest = min_size(shortest, span);
    span = single ? span : min_size(span, shortest + MOST_PLACES);
    while (!single && dealings < DEALINGS &&
           heads->count > (size_t)SHUFFLE_BUCKETS << (dealings - 1))
        dealings++;
    size_t size = sizeof(probe_material) + ((1U << dealings) - 1) * span * sizeof(bucket_table);
    probe_material *material = trawl_allocate_zeroed(found->allocator, 1, size);
    if (!material)
        return NULL;
    *material = (probe_material){.span = span, .shortest = shortest, .size = size};
    for (size_t offset = 0; single && heads->count > 0 && offset < min_size(span, PROBE_SPAN);
         offset++) {
        material->bytes[offset] = all->bytes[offset];
        material->folds[offset] =
            found->ignore_case && is_ascii_letter(all->bytes[offset]) ? 0x20 : 0;
        material->folded |= material->folds[offset];
    }
    for (size_t i = 0; i < dealings; i++) {
        material->dealings[i] = (dealing){1U << i, material->tables + ((1U << i) - 1) * span};
        deal(&material->dealings[i], span, found);
    }
    return material;
}

probe_material *trawl_probe_material(const prefix_tree *tree, size_t below, bool single,
                                     bool ignore_case, const fold_map *fold, trawl_isa isa,
                                     const trawl_allocator *allocator)
{
    collector found = {allocator, below, ignore_case, fold, looks_up_halves(isa), {0}, {0}};
    probe_material *material = NULL;
    if (trawl_visit_paths(tree, min_size(below - 1, PROBE_SPAN), add_head, &found) &&
        collect_cases(&found))
        material =
            make_material(&found, single && found.heads.count <= 1 && found.cases.count == 0);
    trawl_release(allocator, found.heads.items);
    trawl_release(allocator, found.cases.items);
    return material;
}

/* Sixteen letters in a row share a bucket, so that halves of bytes tell them apart. */
void trawl_allow_changes(const fold_map *fold, bucket_table tables[2])
{
    memset(tables, 0, 2 * sizeof *tables);
    for (uint32_t letter = 0; (letter = trawl_next_change(fold, letter)) < CASED_LETTERS_END;
         letter++) {
        uint8_t bytes[UTF8_LONGEST] = {0};
        utf8proc_encode_char((utf8proc_int32_t)letter, bytes);
        uint8_t bit = (uint8_t)(1 << (4 * bytes[0] + bytes[1] / 16) % SHUFFLE_BUCKETS);
        allow_byte(&tables[0], bytes[0], bit);
        allow_byte(&tables[1], bytes[1], bit);
    }
}
