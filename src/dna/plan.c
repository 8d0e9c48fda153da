/* Costs are nanoseconds for each base of the text. A seed costs its building, spread over the
 * bases that are expected, and a check wherever it occurs. So long pieces with many spellings are
 * weighed against short ones with many occurrences, and both against a sweep. */
#include "dna/plan.h"

#include <math.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "base/memory.h"

static const double BUILD_COST = 50;   /* for each base of a seed */
static const double SEED_COST = 8;     /* to report an occurrence of a seed and check its target */
static const double CHECK_COST = 3;    /* to check a start that passed a sweep */
static const double SWEEP_SETUP = 4;   /* a sweep costs as much as this many more letters */
static const double USUAL_BASES = 1e8; /* expected of a text of unknown length */
/* Seeds also cost memory and cache misses, so no text is taken to pay for more than this. */
static const double MOST_BASES = 5e8;
/* Spelling out may add this many seeds, some 1 GB while building, to one for each piece. */
static const double MOST_ADDED_SEEDS = 12e6;

enum {
    /* A target with more substitutions is cut into even segments that are planned apart. */
    SEGMENT_SHARES = 8,
    SEGMENT_LETTERS = 256, /* only so many are looked at */
    CACHED_SEGMENTS = 64
};

typedef struct {
    uint16_t end;
    uint8_t span, allowance;
} piece;

/* The plan of a segment depends only on how many bases each letter accepts, so a list of plain
 * motifs has few different ones. A piece with allowance a takes a + 1 shares. */
typedef struct {
    uint8_t accepted[SEGMENT_LETTERS];
    size_t length, shares;
    piece pieces[SEGMENT_SHARES];
    size_t piece_count;
    double cost, seeds;
} segment_plan;

/* The cheapest way to place some shares in a prefix of a segment. */
typedef struct {
    double cost, seeds;
    uint8_t span, allowance; /* of the piece that ends the prefix; span 0 if none does */
} placement;

typedef struct {
    trawl_motifs *motifs;
    double bases;       /* over which building is spread */
    double scan_weight; /* each share's part of the cost of scanning with the dictionary */
    segment_plan cache[CACHED_SEGMENTS];
    placement best[SEGMENT_LETTERS + 1][SEGMENT_SHARES + 1];
} planner;

/* The dictionary samples the text more sparsely the longer its seeds are, and has to look at every
 * base once they are short. */
static double scan_cost(size_t span)
{
    return span >= 19 ? 0.1 : span >= 16 ? 0.13 : span >= 12 ? 0.3 : 0.45;
}

/* Tries each piece that ends at `end` as the last one. */
static void place_last_piece(planner *plan, const segment_plan *segment, size_t end)
{
    spellings spelled = SPELLINGS_OF_NOTHING;
    double chance = 1; /* of one seed at one place */
    for (size_t span = 1; span <= min_size(end, MAX_SEED); span++) {
        lengthen_spellings(&spelled, segment->accepted[end - span]);
        chance /= 4;
        double each = BUILD_COST * (double)span / plan->bases + SEED_COST * chance;
        double seeds = 0;
        for (size_t taken = 1; taken <= min_size(segment->shares, MAX_ALLOWANCE + 1); taken++) {
            seeds += spelled.with[taken - 1];
            double cost = seeds * each + scan_cost(span) * plan->scan_weight * (double)taken;
            for (size_t shares = taken; shares <= segment->shares; shares++) {
                const placement *before = &plan->best[end - span][shares - taken];
                if (before->cost + cost < plan->best[end][shares].cost)
                    plan->best[end][shares] =
                        (placement){before->cost + cost, before->seeds + seeds, span, taken - 1};
            }
        }
    }
}

static void place_pieces(planner *plan, segment_plan *segment)
{
    for (size_t shares = 0; shares <= segment->shares; shares++)
        plan->best[0][shares] = (placement){.cost = shares ? INFINITY : 0};
    for (size_t end = 1; end <= segment->length; end++) {
        for (size_t shares = 0; shares <= segment->shares; shares++) {
            plan->best[end][shares] = plan->best[end - 1][shares];
            plan->best[end][shares].span = 0;
        }
        place_last_piece(plan, segment, end);
    }
    size_t end = segment->length, shares = segment->shares;
    segment->cost = plan->best[end][shares].cost;
    segment->seeds = plan->best[end][shares].seeds;
    segment->piece_count = 0;
    while (end > 0 && shares > 0) {
        placement last = plan->best[end][shares];
        if (last.span) {
            segment->pieces[segment->piece_count++] = (piece){end, last.span, last.allowance};
            shares -= last.allowance + 1U;
        }
        end -= last.span ? last.span : 1;
    }
}

static const segment_plan *plan_segment(planner *plan, const uint8_t *sets, size_t length,
                                        size_t shares)
{
    uint8_t accepted[SEGMENT_LETTERS];
    size_t looked = 0;
    /* Room for each share to have a plain seed of full length is enough. */
    for (size_t plain = 0; looked < min_size(length, SEGMENT_LETTERS); looked++) {
        if (plain == shares * MAX_SEED)
            break;
        accepted[looked] = count_bases(sets[looked]);
        plain = accepted[looked] == 1 ? plain + 1 : 0;
    }
    segment_plan *segment =
        &plan->cache[(XXH3_64bits(accepted, looked) + shares) % CACHED_SEGMENTS];
    if (segment->length != looked || segment->shares != shares ||
        memcmp(segment->accepted, accepted, looked) != 0) {
        memcpy(segment->accepted, accepted, looked);
        segment->length = looked;
        segment->shares = shares;
        place_pieces(plan, segment);
    }
    return segment;
}

typedef struct {
    double cost, seeds;
    size_t probes;
} estimate;

/* Writes the probes that would seed a target. The cost is infinite if it is too short for them. */
static estimate plan_seeding(planner *plan, const motif_probe *target, motif_probe *probes)
{
    const uint8_t *sets = plan->motifs->sets + target->letters;
    size_t shares = plan->motifs->substitutions + 1;
    if (target->length < shares)
        return (estimate){.cost = INFINITY};
    estimate total = {0};
    for (size_t placed = 0; placed < shares; placed += SEGMENT_SHARES) {
        size_t own = min_size(shares - placed, SEGMENT_SHARES);
        size_t begin = target->length * placed / shares;
        size_t end = target->length * (placed + own) / shares;
        while (end - begin > SEGMENT_LETTERS && sets[begin] == BASE_ANY)
            begin++;
        const segment_plan *segment = plan_segment(plan, sets + begin, end - begin, own);
        total.cost += segment->cost;
        total.seeds += segment->seeds;
        for (size_t i = 0; i < segment->piece_count; i++) {
            motif_probe *probe = &probes[total.probes++];
            *probe = *target;
            probe->end = begin + segment->pieces[i].end;
            probe->span = segment->pieces[i].span;
            probe->allowance = segment->pieces[i].allowance;
        }
    }
    return total;
}

/* Finds how many of a target's first letters are worth sweeping, and returns the cost. */
static double plan_sweep(const trawl_motifs *motifs, motif_probe *probe)
{
    const uint8_t *sets = motifs->sets + probe->letters;
    size_t allowed = motifs->substitutions;
    double chance[TRAWL_MAX_SUBSTITUTIONS + 1]; /* of each number of mismatches so far */
    for (size_t made = 0; made <= allowed; made++)
        chance[made] = made == 0;
    double letters_cost = SWEEP_SETUP * motifs->kernels->sweep_cost;
    double best = letters_cost + CHECK_COST;
    probe->end = 0;
    for (size_t at = 0; at < min_size(probe->length, MAX_SWEEP_LETTERS); at++) {
        if (sets[at] == BASE_ANY)
            continue;
        double match = count_bases(sets[at]) / 4.0, passing = 0;
        for (size_t made = allowed + 1; made-- > 0;) {
            chance[made] = chance[made] * match + (made ? chance[made - 1] * (1 - match) : 0);
            passing += chance[made];
        }
        letters_cost += motifs->kernels->sweep_cost;
        /* A start that passes now and then also costs a branch that was not foreseen. */
        double cost = letters_cost + passing * CHECK_COST * (passing < 0.01 ? 8 : 1);
        if (cost < best) {
            best = cost;
            probe->end = at + 1;
        }
    }
    return best;
}

/* Gives each target the cheaper of a sweep and seeds. Swept probes fill the array from its start,
 * and the others from its end until all are known. */
static estimate plan_targets(planner *plan, const motif_probe *targets, size_t count, size_t room)
{
    trawl_motifs *motifs = plan->motifs;
    double cheapest_sweep = SWEEP_SETUP * motifs->kernels->sweep_cost;
    estimate total = {0};
    memset(plan->cache, 0, sizeof plan->cache);
    motifs->swept_count = 0;
    for (size_t i = 0; i < count; i++) {
        motif_probe pieces[TRAWL_MAX_SUBSTITUTIONS + 1], swept = targets[i];
        estimate seeding = plan_seeding(plan, &targets[i], pieces);
        if (seeding.cost > cheapest_sweep && plan_sweep(motifs, &swept) < seeding.cost) {
            motifs->probes[motifs->swept_count++] = swept;
            continue;
        }
        total.seeds += seeding.seeds;
        total.probes += seeding.probes;
        memcpy(motifs->probes + room - total.probes, pieces, seeding.probes * sizeof *pieces);
    }
    memmove(motifs->probes + motifs->swept_count, motifs->probes + room - total.probes,
            total.probes * sizeof *motifs->probes);
    motifs->probe_count = motifs->swept_count + total.probes;
    return total;
}

trawl_status trawl_motifs_plan(trawl_motifs *motifs, const motif_probe *targets, size_t count,
                               uint64_t expected_bases)
{
    size_t shares = motifs->substitutions + 1, room = 0;
    for (size_t i = 0; i < count; i++)
        room += targets[i].length < shares ? 1 : shares;
    motifs->probes = trawl_allocate(&motifs->allocator, room, sizeof *motifs->probes);
    if (!motifs->probes)
        return TRAWL_NO_MEMORY;
    if (count == 0)
        return TRAWL_OK;
    planner *plan = trawl_allocate(&motifs->allocator, 1, sizeof *plan);
    if (!plan)
        return TRAWL_NO_MEMORY;
    plan->motifs = motifs;
    plan->bases = expected_bases ? (double)expected_bases : USUAL_BASES;
    if (plan->bases > MOST_BASES)
        plan->bases = MOST_BASES;
    /* A large dictionary is out of the cache, where to look at every base costs the more. */
    plan->scan_weight = (1 / (double)count + 1 / 20000.0) / (double)shares;
    while (plan_targets(plan, targets, count, room).seeds > (double)room + MOST_ADDED_SEEDS)
        plan->bases /= 2;
    trawl_release(&motifs->allocator, plan);
    return TRAWL_OK;
}
