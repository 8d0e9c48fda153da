/* Chooses a probe a place at a time: always the one that turns most starts away, for as long as
 * that pays. Counting real starts sees that bytes come together, as "qu" does, which frequencies
 * cannot. */
#include "dict/probe.h"

#include "dict/frequency.h"

enum {
    MOST_BUCKETS = MOST_SHUFFLES * SHUFFLE_BUCKETS,
    GUESS_WEIGHT = 8 /* the guess counts as this part of a trial, which sees one block only */
};

size_t trawl_place_cost(const probe *chosen, trawl_isa isa)
{
    enum { VECTORS = PRICED_BYTES / 32, PLAIN_LOOKUP = 24 };
    size_t shuffles = chosen->dealt.shuffles;
    if (chosen->form <= PROBE_BYTES)
        return 3 * VECTORS;
    if (chosen->form >= PROBE_FEW_ASCII)
        return (chosen->form == PROBE_FEW ? 5 : 3) * VECTORS;
    if (isa == TRAWL_ISA_PORTABLE)
        return PLAIN_LOOKUP * shuffles * VECTORS;
    return (chosen->form == PROBE_LOW || isa == TRAWL_ISA_AVX512 ? 1 + 2 * shuffles
                                                                 : 3 + 4 * shuffles) *
           VECTORS;
}

typedef struct {
    probe_choice how;
    probe chosen;
    size_t span, buckets;
    float chances[PROBE_SPAN][MOST_BUCKETS]; /* that a byte of the guessed text passes */
    float passing[MOST_BUCKETS];             /* that a start passes the places chosen so far */
    float first_waste;                       /* what false starts cost with the first alone */
} chooser;

static float chance_in_bucket(const bucket_table *table, probe_form form, bool by_halves,
                              unsigned bit, const half_chances *common)
{
    unsigned lows = 0, highs = 0;
    for (unsigned half = 0; half < 16; half++) {
        lows |= (table->low[half] >> bit & 1U) << half;
        highs |= (table->high[half] >> bit & 1U) << half;
    }
    float chance = 0;
    for (; lows; lows &= lows - 1)
        if (form == PROBE_LOW || highs == UINT16_MAX)
            chance += common->of[0][lowest_bit(lows)];
        else
            for (unsigned left = highs; left; left &= left - 1) {
                uint8_t byte = (uint8_t)(16 * lowest_bit(left) + lowest_bit(lows));
                chance += by_halves || table->whole[byte % 128] >> bit & 1 ? byte_chance(byte) : 0;
            }
    return chance;
}

static void guess_chances(chooser *choice)
{
    const half_chances common = chances_of_halves();
    const probe *chosen = &choice->chosen;
    const probe_material *material = chosen->material;
    choice->buckets = max_size(chosen->dealt.shuffles * SHUFFLE_BUCKETS, 1);
    for (size_t i = 0; i < choice->buckets; i++) {
        choice->passing[i] = 1;
        for (size_t offset = 0; offset < choice->span; offset++)
            choice->chances[offset][i] =
                chosen->form <= PROBE_BYTES
                    ? byte_chance(material->bytes[offset])
                    : chance_in_bucket(&chosen->dealt.tables[offset * chosen->dealt.shuffles +
                                                             i / SHUFFLE_BUCKETS],
                                       chosen->form, looks_up_halves(choice->how.isa),
                                       i % SHUFFLE_BUCKETS, &common);
    }
}

/* Bytes that are neighbours, or that follow others of one word, say less than their frequencies. */
static float chance_beside(const chooser *choice, size_t offset, size_t bucket)
{
    float chance = choice->chances[offset][bucket], factor = choice->chosen.most > 0 ? 1.5F : 1;
    for (size_t i = 0; i < choice->chosen.most; i++)
        if (choice->chosen.offsets[i] + 1U == offset || choice->chosen.offsets[i] == offset + 1)
            factor = 2.5F;
    return chance * factor / (1 + chance * (factor - 1));
}

static float starts_with(chooser *choice, size_t offset, bool tries)
{
    float guessed = 0;
    for (size_t i = 0; i < choice->buckets; i++)
        guessed += choice->passing[i] * chance_beside(choice, offset, i);
    guessed = PRICED_BYTES * guessed / (1 + guessed);
    if (!tries)
        return guessed;
    probe tried = choice->chosen;
    tried.offsets[tried.most] = (uint8_t)offset;
    tried.width = tried.most + 1;
    return (float)choice->how.trial(choice->how.context, &tried) + guessed / GUESS_WEIGHT;
}

/* Adds the best place that is left, and returns how many starts then pass. */
static float add_place(chooser *choice, bool tries)
{
    probe *chosen = &choice->chosen;
    size_t best = PROBE_SPAN;
    float least = 0;
    for (size_t offset = 0; offset < choice->span; offset++) {
        if (memchr(chosen->offsets, (int)offset, chosen->most))
            continue;
        float starts = starts_with(choice, offset, tries);
        if (best == PROBE_SPAN || starts < least) {
            best = offset;
            least = starts;
        }
    }
    for (size_t i = 0; i < choice->buckets; i++)
        choice->passing[i] *= chance_beside(choice, best, i);
    chosen->offsets[chosen->most++] = (uint8_t)best;
    return least;
}

static float cost_of_places(const chooser *choice, const probe *tried, size_t width)
{
    enum {
        HIDDEN_PART = 8
    }; /* while the scan waits for its text, work costs one part in so many */
    size_t cost = width * trawl_place_cost(tried, choice->how.isa);
    size_t hidden = min_size(cost, choice->how.fetch_cost);
    return (float)(cost - hidden) + (float)hidden / HIDDEN_PART;
}

/* Orders the places, and returns the cost at the best width. No trial is spent on a width that
 * costs more than `bound` by itself. */
static float choose_places(chooser *choice, float bound)
{
    probe *chosen = &choice->chosen;
    float least = bound;
    float start_cost = FALSE_START_COST * (float)choice->how.caution;
    guess_chances(choice);
    while (chosen->most < min_size(choice->span, MOST_PLACES)) {
        float cost = cost_of_places(choice, chosen, chosen->most + 1);
        bool hopeful = cost < least;
        float waste = start_cost * add_place(choice, hopeful && choice->how.trial);
        choice->first_waste = chosen->most == 1 ? waste : choice->first_waste;
        cost += waste;
        if (hopeful && cost < least) {
            least = cost;
            chosen->width = chosen->most;
        }
    }
    return least;
}

/* Whether the bits from `shift` on tell apart all the bytes that the table allows. An entry that
 * none takes holds a byte that does not lead to it. */
static bool find_few(probe *made, const bucket_table *table, unsigned shift)
{
    unsigned taken = 0, all = 0;
    for (unsigned entry = 0; entry < 16; entry++)
        made->few[entry] = (uint8_t)((entry ^ 1) << shift);
    for (unsigned byte = 0; byte < 256; byte++) {
        unsigned entry = byte >> shift & 15;
        if (!(table->low[byte % 16] & table->high[byte / 16] & table->whole[byte % 128]))
            continue;
        if (taken >> entry & 1)
            return false;
        taken |= 1U << entry;
        all |= made->few[entry] = (uint8_t)byte;
    }
    made->shift = (uint8_t)shift;
    made->form = shift == 0 && all < 0x80 ? PROBE_FEW_ASCII : PROBE_FEW;
    made->most = 1;
    return true;
}

/* The same test as the first place of a whole probe, in fewer instructions if that can be. */
static void offer_few(const chooser *whole, probe *best, float *least)
{
    probe made = whole->chosen;
    made.width = 1;
    for (unsigned shift = 0; shift <= 4; shift++) {
        if (!find_few(&made, &made.dealt.tables[made.offsets[0]], shift))
            continue;
        float cost = cost_of_places(whole, &made, 1) + whole->first_waste;
        *best = cost < *least ? made : *best;
        *least = cost < *least ? cost : *least;
        return;
    }
}

static void offer_form(chooser *choice, probe blank, probe *best, float *least)
{
    choice->chosen = blank;
    *least = choose_places(choice, *least);
    *best = choice->chosen.width > 0 ? choice->chosen : *best;
}

probe trawl_choose_probe(const probe_material *material, probe_choice how)
{
    bool has_halves = looks_up_halves(how.isa);
    chooser choice = {how, .span = how.within_shortest ? material->shortest : material->span};
    probe best = {0};
    float least = 1e30F;
    if (material->dealings[0].shuffles == 0)
        offer_form(&choice, (probe){material, .form = material->folded ? PROBE_BYTES : PROBE_EXACT},
                   &best, &least);
    for (size_t i = 0; i < DEALINGS && material->dealings[i].shuffles > 0; i++) {
        offer_form(&choice, (probe){material, material->dealings[i], .form = PROBE_WHOLE}, &best,
                   &least);
        if (has_halves && i == 0)
            offer_few(&choice, &best, &least);
        if (has_halves)
            offer_form(&choice, (probe){material, material->dealings[i], .form = PROBE_LOW}, &best,
                       &least);
    }
    return best;
}
