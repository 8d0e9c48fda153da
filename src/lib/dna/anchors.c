#include "dna/anchors.h"

static const double COMMONEST_ANCHOR = 0.13; /* NRG */

enum {
    LONGEST_ANCHORED = 128,
    /* No seed begins or ends further than this from its PAM's start. */
    AROUND = LONGEST_ANCHORED + TRAWL_MAX_PAM_LENGTH + 32,
    STRIP_STARTS = 8192,
    SITE_BATCH = 256 /* enough for the cache misses of their seeds to overlap */
};

/* A part of the block. Its places count from AROUND bases before the first PAM that it may have. */
typedef struct {
    ptrdiff_t origin; /* of place 0, from the block's start */
    size_t starts;
    size_t length; /* of the block's bases that may hold a seed */
    uint8_t digits[(STRIP_STARTS + SLIDE_STARTS + 2 * AROUND) /
                   4]; /* four bases a byte, the first highest */
} strip;

bool trawl_can_anchor(const trawl_motifs *motifs)
{
    return pam_chance(motifs->pams) < COMMONEST_ANCHOR && motifs->longest <= LONGEST_ANCHORED;
}

static void pack_strip(strip *part, const uint8_t *text)
{
    for (size_t at = 0; at < part->starts + 2 * (size_t)AROUND; at += 8) {
        uint64_t digits = digits_of(text + part->origin + at);
        part->digits[at / 4] = (uint8_t)(digits >> 8);
        part->digits[at / 4 + 1] = (uint8_t)digits;
    }
}

/* Sixteen bases or more, of which the last is that before `end`. */
static uint64_t digits_before(const strip *part, size_t end)
{
    return __builtin_bswap64(load64(part->digits + end / 4 - 7)) >> 2 * (4 - end % 4);
}

/* No branch and no store's address depends on a bit until 64 are loaded, so the loads overlap. */
static bool look_at_sites(motif_search *search, const seed_index *index, const strip *part,
                          const uint16_t *sites, size_t count)
{
    const uint64_t *present = index->present;
    uint64_t mask = low_bits(2 * index->shape.span);
    size_t distance = (size_t)index->shape.distance, inside = 0;
    trawl_match matches[SITE_BATCH + SLIDE_STARTS];
    for (size_t first = 0; first < count; first += 64) {
        uint64_t found = 0;
        for (size_t i = min_size(count, first + 64); i-- > first;) {
            uint64_t spelling = digits_before(part, sites[i] + distance) & mask;
            found = 2 * found + (present[spelling / 64] >> spelling % 64 & 1);
        }
        for (; found; found &= found - 1) {
            size_t place = sites[first + lowest_bit(found)] + distance,
                   end = (size_t)part->origin + place;
            matches[inside] =
                (trawl_match){0, end, seed_number(index, digits_before(part, place) & mask)};
            inside += end - 1 < part->length;
        }
    }
    return search->check(search, matches, inside);
}

static bool look_on_strand(motif_search *search, const strip *part, bool minus)
{
    const trawl_motifs *motifs = search->motifs;
    const strand_pam *pam = &motifs->pams[minus];
    const uint8_t *text = search->window->sets + search->begin + part->origin;
    for (size_t at = AROUND, last = AROUND + part->starts; at < last;) {
        uint16_t sites[SITE_BATCH + SLIDE_STARTS];
        size_t count = 0;
        for (; count < SITE_BATCH && at < last; at += SLIDE_STARTS) {
            uint8_t starts[SLIDE_STARTS];
            size_t passed = motifs->kernels->slide(text + at, pam->sets, pam->length, 0, starts);
            for (size_t i = 0; i < passed; i++)
                sites[count++] = (uint16_t)(at + starts[i]);
        }
        while (count > 0 && sites[count - 1] >= last)
            count--;
        for (size_t i = 0; i < motifs->index_count; i++)
            if (motifs->indexes[i].shape.minus == minus &&
                !look_at_sites(search, &motifs->indexes[i], part, sites, count))
                return false;
    }
    return true;
}

bool trawl_look_beside_pams(motif_search *search, size_t length)
{
    size_t pam_length = search->motifs->pams[0].length;
    size_t last = min_size(search->window->length, search->end + search->motifs->longest);
    size_t starts = pam_length + last - search->begin;
    strip part = {.length = length};
    for (size_t at = 0; at < starts; at += STRIP_STARTS) {
        part.origin = (ptrdiff_t)at - (ptrdiff_t)pam_length - AROUND;
        part.starts = min_size(starts - at, STRIP_STARTS);
        pack_strip(&part, search->window->sets + search->begin);
        if (!look_on_strand(search, &part, false) || !look_on_strand(search, &part, true))
            return false;
    }
    return true;
}
