/* Long pieces have many spellings, and short ones many occurrences. The cheapest way to cut a
 * target into pieces is found by dynamic programming, and is then weighed against a slide. */
#include "dna/plan.h"

#include <math.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "base/memory.h"
#include "dna/anchors.h"
#include "dna/costs.h"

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
    bool indexed;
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
    piece last; /* which ends the prefix; its span is 0 if none does */
} placement;

typedef struct {
    trawl_motifs *motifs;
    size_t longest_seed;
    cost_basis basis;
    segment_plan cache[CACHED_SEGMENTS];
    placement best[SEGMENT_LETTERS + 1][SEGMENT_SHARES + 1];
} planner;

/* Tries each piece that ends at `end` as the last one. */
static void place_last_piece(planner *plan, const segment_plan *segment, size_t end)
{
    spellings spelled = SPELLINGS_OF_NOTHING;
    double all_shares = allowed_changes(plan->motifs) + 1;
    size_t most_taken = plan->motifs->edits ? 1 : min_size(segment->shares, MAX_ALLOWANCE + 1);
    for (size_t span = 1; span <= min_size(end, plan->longest_seed); span++) {
        lengthen_spellings(&spelled, segment->accepted[end - span]);
        double seeds = 0;
        for (size_t taken = 1; taken <= most_taken; taken++) {
            seeds += spelled.with[taken - 1];
            piece_price price =
                trawl_price_piece(&plan->basis, span, seeds, (double)taken / all_shares);
            piece last = {end, span, taken - 1, price.indexed};
            for (size_t shares = taken; shares <= segment->shares; shares++) {
                const placement *before = &plan->best[end - span][shares - taken];
                if (before->cost + price.cost < plan->best[end][shares].cost)
                    plan->best[end][shares] =
                        (placement){before->cost + price.cost, before->seeds + seeds, last};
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
            plan->best[end][shares].last.span = 0;
        }
        place_last_piece(plan, segment, end);
    }
    size_t end = segment->length, shares = segment->shares;
    segment->cost = plan->best[end][shares].cost;
    segment->seeds = plan->best[end][shares].seeds;
    segment->piece_count = 0;
    while (end > 0 && shares > 0) {
        piece last = plan->best[end][shares].last;
        if (last.span) {
            segment->pieces[segment->piece_count++] = last;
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
    size_t shares = allowed_changes(plan->motifs) + 1;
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
            probe->indexed = segment->pieces[i].indexed;
        }
    }
    return total;
}

/* Gives each target the cheaper of a slide and seeds. Sliding probes fill the array from its start,
 * and the others from its end until all are known. */
static estimate plan_targets(planner *plan, const motif_probe *targets, size_t count, size_t room)
{
    trawl_motifs *motifs = plan->motifs;
    double cheapest_slide = trawl_least_slide_cost(motifs);
    estimate total = {0};
    memset(plan->cache, 0, sizeof plan->cache);
    motifs->sliding_count = 0;
    for (size_t i = 0; i < count; i++) {
        motif_probe pieces[TRAWL_MAX_SUBSTITUTIONS + 1], sliding = targets[i];
        estimate seeding = plan_seeding(plan, &targets[i], pieces);
        if (seeding.cost > cheapest_slide && trawl_price_slide(motifs, &sliding) < seeding.cost) {
            motifs->probes[motifs->sliding_count++] = sliding;
            continue;
        }
        total.seeds += seeding.seeds;
        total.probes += seeding.probes;
        memcpy(motifs->probes + room - total.probes, pieces, seeding.probes * sizeof *pieces);
    }
    memmove(motifs->probes + motifs->sliding_count, motifs->probes + room - total.probes,
            total.probes * sizeof *motifs->probes);
    motifs->probe_count = motifs->sliding_count + total.probes;
    return total;
}

/* An index is first priced as if every target used it. Returns whether far fewer do, in which case
 * the plan is to be made again at the true price. */
static bool reprice_indexes(planner *plan)
{
    trawl_motifs *motifs = plan->motifs;
    size_t users[LONGEST_INDEXED + 1] = {0};
    motifs->indexed_spans = 0;
    for (size_t i = motifs->sliding_count; i < motifs->probe_count; i++)
        if (motifs->probes[i].indexed) {
            users[motifs->probes[i].span]++;
            motifs->indexed_spans |= 1U << motifs->probes[i].span;
        }
    bool changed = false;
    for (size_t span = SHORTEST_INDEXED; span <= LONGEST_INDEXED; span++)
        if (users[span] && 2 * (double)users[span] < plan->basis.index_users[span]) {
            plan->basis.index_users[span] = (double)users[span];
            changed = true;
        }
    return changed;
}

/* Gives the indexes their shapes. False if they would be too many. */
static bool shape_indexes(trawl_motifs *motifs)
{
    motifs->index_count = 0;
    for (size_t i = motifs->sliding_count; i < motifs->probe_count; i++) {
        if (!(motifs->indexed_spans >> motifs->probes[i].span & 1))
            continue;
        index_shape shape = shape_for(motifs, &motifs->probes[i]);
        size_t number = 0;
        while (number < motifs->index_count && !same_shape(motifs->indexes[number].shape, shape))
            number++;
        if (number == MAX_INDEXES)
            return false;
        if (number == motifs->index_count)
            motifs->indexes[motifs->index_count++].shape = shape;
    }
    return true;
}

/* Without anchors there is an index at most for each span, so the plan is never refused. */
static bool try_plan(planner *plan, const motif_probe *targets, size_t count, size_t room,
                     uint64_t expected_bases)
{
    trawl_motifs *motifs = plan->motifs;
    plan->basis = (cost_basis){expected_bases ? (double)expected_bases : USUAL_BASES,
                               .targets = (double)count, .check = trawl_price_edited_lead(motifs),
                               .looked = motifs->anchored ? pam_chance(motifs->pams) : 1};
    if (plan->basis.bases > MOST_BASES)
        plan->basis.bases = MOST_BASES;
    for (size_t span = SHORTEST_INDEXED; span <= LONGEST_INDEXED; span++)
        plan->basis.index_users[span] = (double)count;
    do {
        while (plan_targets(plan, targets, count, room).seeds > (double)room + MOST_ADDED_SEEDS)
            plan->basis.bases /= 2;
    } while (reprice_indexes(plan));
    return shape_indexes(motifs);
}

trawl_status trawl_motifs_plan(trawl_motifs *motifs, const motif_probe *targets, size_t count,
                               uint64_t expected_bases)
{
    size_t shares = allowed_changes(motifs) + 1, room = 0;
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
    plan->longest_seed = longest_seed(room);
    motifs->anchored = trawl_can_anchor(motifs);
    while (!try_plan(plan, targets, count, room, expected_bases))
        motifs->anchored = false;
    trawl_release(&motifs->allocator, plan);
    return TRAWL_OK;
}
