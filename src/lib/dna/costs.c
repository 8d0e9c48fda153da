#include "dna/costs.h"

#include "dna/partners.h"

/* Nanoseconds for one of each. */
static const double BUILD_BASE = 40;   /* a base of a seed in the dictionary */
static const double BUILD_LEAD = 60;   /* spelling, sorting and storing it */
static const double BUILD_BIT = 0.1;   /* a spelling that an index has room for */
static const double REPORT_SEED = 12;  /* an occurrence, with a branch that was not foreseen */
static const double FOLLOW_LEAD = 2.5; /* a lead of that occurrence */
static const double CHECK_START = 3;   /* a start that passed a slide */
static const double ALIGN_BASE = 3;    /* a base of the text, against a word of a target */

/* These are ratios. A look beside a PAM, on both strands, costs as much as so many scanned bases.
 */
static const double LOOK_AT_PAM = 2;
static const double SWEEP_LANE = 25;    /* a lane costs as much as so many slid letters */
static const double SLIDE_OVERHEAD = 4; /* a slide costs as much as so many letters more */

/* The dictionary samples the text more sparsely the longer its seeds are, and has to look at every
 * base once they are short. */
static double dictionary_scan(size_t span)
{
    return span >= 19 ? 0.15 : span >= 16 ? 0.2 : span >= 12 ? 0.4 : 0.6;
}

/* How much each seed slows it, by pushing it out of the cache. */
static double dictionary_crowding(size_t span)
{
    return span >= 19 ? 5e-6 : span >= 16 ? 1e-5 : 1e-4;
}

static double index_scan(size_t span)
{
    return span <= 10 ? 1 : span == 11 ? 1.3 : span == 12 ? 2.5 : 5;
}

piece_price trawl_price_piece(const cost_basis *basis, size_t span, double seeds, double part)
{
    double spellings = (double)(UINT64_C(1) << 2 * span);
    /* If every target had such a piece, they would share seeds as random ones do. */
    double distinct = seeds / (1 + basis->targets * seeds / spellings);
    double building = seeds * BUILD_LEAD / basis->bases;
    double found = (seeds * (FOLLOW_LEAD + basis->check) + distinct * REPORT_SEED) / spellings;

    double in_dictionary =
        building + found +
        distinct * (BUILD_BASE * (double)span / basis->bases + dictionary_crowding(span)) +
        dictionary_scan(span) * part / basis->targets;
    if (span > LONGEST_INDEXED || basis->index_users[span] == 0)
        return (piece_price){in_dictionary, false};
    double scan = index_scan(span) * (basis->looked < 1 ? basis->looked * LOOK_AT_PAM : 1);
    double in_index = building + found * basis->looked +
                      (scan + BUILD_BIT * spellings / basis->bases) / basis->index_users[span];
    return in_index < in_dictionary ? (piece_price){in_index, true}
                                    : (piece_price){in_dictionary, false};
}

static double price_alignment(const trawl_motifs *motifs, size_t length)
{
    size_t words = (length + 63) / 64;
    return ALIGN_BASE * (double)(words * (length + motifs->edits));
}

/* About nine spellings for each letter are within one edit of a partner. */
double trawl_price_edited_lead(const trawl_motifs *motifs)
{
    if (!motifs->edits)
        return 0;
    size_t pieces = motifs->edits + 1,
           letters = min_size(motifs->longest / pieces, PARTNER_LETTERS);
    double near = letters < 3 ? 1 : 9.0 * (double)letters / (double)(1U << 2 * letters);
    double alone = (double)(pieces % 2) / (double)pieces;
    return FOLLOW_LEAD + (alone + (1 - alone) * near) * price_alignment(motifs, motifs->longest);
}

double trawl_least_slide_cost(const trawl_motifs *motifs)
{
    if (!motifs->edits)
        return SLIDE_OVERHEAD * motifs->kernels->slide_cost;
    /* Lanes cost the same whether or not they are filled. */
    size_t filled = min_size(SWEPT_LANES, 2 * motifs->count);
    return SWEEP_LANE * motifs->kernels->slide_cost * SWEPT_LANES / (double)filled;
}

double trawl_price_slide(const trawl_motifs *motifs, motif_probe *probe)
{
    if (motifs->edits) {
        /* Within a quarter of its letters, a lane seldom passes by chance. */
        bool selects = 4 * (size_t)motifs->edits <= min_size(probe->length, LANE_LETTERS);
        return trawl_least_slide_cost(motifs) +
               (selects ? 0 : price_alignment(motifs, probe->length) / probe->length);
    }
    const uint8_t *sets = motifs->sets + probe->letters;
    size_t allowed = motifs->substitutions;
    double chance[TRAWL_MAX_SUBSTITUTIONS + 1]; /* of each number of mismatches so far */
    for (size_t made = 0; made <= allowed; made++)
        chance[made] = made == 0;
    double letters_cost = trawl_least_slide_cost(motifs);
    double best = letters_cost + CHECK_START;
    probe->end = 0;
    for (size_t at = 0; at < min_size(probe->length, MAX_SLIDE_LETTERS); at++) {
        if (sets[at] == BASE_ANY)
            continue;
        double match = count_bases(sets[at]) / 4.0, passing = 0;
        for (size_t made = allowed + 1; made-- > 0;) {
            chance[made] = chance[made] * match + (made ? chance[made - 1] * (1 - match) : 0);
            passing += chance[made];
        }
        letters_cost += motifs->kernels->slide_cost;
        /* A start that passes now and then also costs a branch that was not foreseen. */
        double cost = letters_cost + passing * CHECK_START * (passing < 0.01 ? 8 : 1);
        if (cost < best) {
            best = cost;
            probe->end = at + 1;
        }
    }
    return best;
}
