#include "dna/edits.h"

#include "base/memory.h"

enum {
    MAX_WORDS = (TRAWL_MAX_EDITED_LENGTH + 63) / 64,
    SWEPT_ENDS = 256 /* at a time: a lane that passes has all of them checked again */
};

static size_t words_for(size_t length)
{
    return (length + 63) / 64;
}

/* Each word of a target has a mask for each kind of base: the letters that accept it. First come
 * those of the target read forwards, and then those of it read backwards. */
static uint64_t *masks_of(const trawl_motifs *motifs, const motif_probe *probe, bool backwards)
{
    size_t first = motifs->first_mask[probe->target];
    return motifs->masks + (first + (backwards ? words_for(probe->length) : 0)) * BASE_KINDS;
}

static void write_masks(const trawl_motifs *motifs, const motif_probe *probe, bool backwards)
{
    uint64_t *masks = masks_of(motifs, probe, backwards);
    const uint8_t *sets = motifs->sets + probe->letters;
    for (size_t at = 0; at < probe->length; at++)
        for (unsigned base = BASE_A; base <= BASE_T; base *= 2)
            if (sets[backwards ? probe->length - 1 - at : at] & base)
                masks[at / 64 * BASE_KINDS + kind_of_base(base)] |= UINT64_C(1) << at % 64;
}

/* The target's last letters take the lane's highest bits. Any below them accept everything. */
static void write_lane(const trawl_motifs *motifs, size_t number)
{
    const motif_probe *probe = &motifs->probes[number];
    edit_lanes *lanes = &motifs->lanes[number / SWEPT_LANES];
    size_t lane = number % SWEPT_LANES, letters = min_size(probe->length, LANE_LETTERS);
    const uint8_t *sets = motifs->sets + probe->letters + probe->length - letters;
    lanes->letters[lane] = (uint32_t)letters;
    lanes->used[lane] = ~(uint32_t)low_bits(LANE_LETTERS - letters);
    for (size_t kind = 0; kind < BASE_KINDS; kind++)
        lanes->masks[kind][lane] = ~lanes->used[lane];
    for (size_t at = 0; at < letters; at++)
        for (unsigned base = BASE_A; base <= BASE_T; base *= 2)
            if (sets[at] & base)
                lanes->masks[kind_of_base(base)][lane] |= 1U << (LANE_LETTERS - letters + at);
}

trawl_status trawl_motifs_prepare_edits(trawl_motifs *motifs)
{
    const trawl_allocator *allocator = &motifs->allocator;
    motifs->first_mask = trawl_allocate(allocator, 2 * motifs->count, sizeof *motifs->first_mask);
    if (!motifs->first_mask)
        return TRAWL_NO_MEMORY;
    size_t words = 0;
    for (size_t target = 0; target < 2 * motifs->count; target++) {
        motifs->first_mask[target] = (uint32_t)words;
        words += 2 * words_for(motifs->lengths[target / 2]);
    }
    motifs->masks = trawl_allocate_zeroed(allocator, words, BASE_KINDS * sizeof *motifs->masks);
    if (!motifs->masks)
        return TRAWL_NO_MEMORY;
    motifs->lanes = trawl_allocate_zeroed(allocator, motifs->sliding_count / SWEPT_LANES + 1,
                                          sizeof *motifs->lanes);
    if (!motifs->lanes)
        return TRAWL_NO_MEMORY;
    for (size_t i = 0; i < motifs->probe_count; i++) {
        write_masks(motifs, &motifs->probes[i], false);
        write_masks(motifs, &motifs->probes[i], true);
        if (i < motifs->sliding_count)
            write_lane(motifs, i);
    }
    return TRAWL_OK;
}

typedef struct {
    uint64_t rises[MAX_WORDS], falls[MAX_WORDS];
    size_t cost; /* at the target's last letter */
} column;

static ALWAYS_INLINE void begin_column(column *table, size_t length, size_t words)
{
    for (size_t word = 0; word < words; word++) {
        table->rises[word] = UINT64_MAX;
        table->falls[word] = 0;
    }
    table->cost = length;
}

/* Moves on by one base. If the stretch is `pinned` to where the reading began, each base before the
 * target's first letter costs an edit; if not, it may begin anywhere. */
static ALWAYS_INLINE void advance(column *table, const uint64_t *masks, size_t length, size_t words,
                                  uint8_t base, bool pinned)
{
    uint64_t gain_in = pinned, loss_in = 0, gains = 0, losses = 0;
    for (size_t word = 0; word < words; word++) {
        uint64_t accepted = masks[word * BASE_KINDS + kind_of_base(base)] | loss_in;
        uint64_t rises = table->rises[word], falls = table->falls[word];
        uint64_t level = (((accepted & rises) + rises) ^ rises) | accepted | falls;
        gains = falls | ~(level | rises);
        losses = rises & level;
        uint64_t gains_above = gains << 1 | gain_in, losses_above = losses << 1 | loss_in;
        table->rises[word] = losses_above | ~(level | gains_above);
        table->falls[word] = gains_above & level;
        gain_in = gains >> 63;
        loss_in = losses >> 63;
    }
    table->cost += (gains >> (length - 1) % 64 & 1) - (losses >> (length - 1) % 64 & 1);
}

typedef struct {
    size_t start, end, cost;
    size_t misfit; /* how far its length is from the target's */
} stretch;

/* Of the cheapest stretches that end at `end`, the one that fits best, and then the leftmost. A
 * cost above the allowed edits may not be the least. */
static ALWAYS_INLINE stretch read_back(const motif_search *search, const motif_probe *probe,
                                       size_t end, size_t words)
{
    const uint64_t *masks = masks_of(search->motifs, probe, true);
    size_t length = probe->length, longest = min_size(end, length + search->motifs->edits);
    stretch best = {end, end, length, length};
    column table;
    begin_column(&table, length, words);
    for (size_t taken = 1; taken <= longest; taken++) {
        advance(&table, masks, length, words, search->window->sets[end - taken], true);
        size_t misfit = taken > length ? taken - length : length - taken;
        if (table.cost < best.cost || (table.cost == best.cost && misfit <= best.misfit))
            best = (stretch){end - taken, end, table.cost, misfit};
    }
    return best;
}

static stretch best_stretch(const motif_search *search, const motif_probe *probe, size_t end)
{
    size_t words = words_for(probe->length);
    return words == 1 ? read_back(search, probe, end, 1) : read_back(search, probe, end, words);
}

static bool is_preferred(stretch one, stretch other)
{
    if (one.cost != other.cost)
        return one.cost < other.cost;
    if (one.misfit != other.misfit)
        return one.misfit < other.misfit;
    return one.start != other.start ? one.start < other.start : one.end < other.end;
}

/* Whether the run of ends of this cost has, on one side, a better stretch or a lower neighbour. */
static bool has_rival(const motif_search *search, const motif_probe *probe, stretch own, bool right)
{
    size_t ends = min_size(TRAWL_EDIT_HORIZON, right ? search->window->length - own.end : own.end);
    for (size_t step = 1; step <= ends; step++) {
        stretch other = best_stretch(search, probe, right ? own.end + step : own.end - step);
        if (other.cost > own.cost)
            return false;
        if (is_preferred(other, own))
            return true;
    }
    return false;
}

/* Keeps a key if a hit ends at `end`. */
static bool settle(motif_search *search, const motif_probe *probe, size_t end)
{
    if (search->settled_end == end && search->settled_target == probe->target)
        return true;
    search->settled_end = end;
    search->settled_target = probe->target;
    stretch own = best_stretch(search, probe, end);
    if (own.start < search->begin || own.start >= search->end ||
        (own.cost && (has_rival(search, probe, own, false) || has_rival(search, probe, own, true))))
        return true;
    return keep_key(search, probe, own.start, end, own.cost);
}

/* A stretch that begins before `from` is not seen, so a cost may be too high. That of a hit inside
 * is not, so its neighbours' are no lower than its own. */
static ALWAYS_INLINE bool read_forward(motif_search *search, const motif_probe *probe, size_t from,
                                       size_t to, size_t words)
{
    const uint64_t *masks = masks_of(search->motifs, probe, false);
    const uint8_t *text = search->window->sets;
    size_t length = probe->length, allowed = search->motifs->edits, before = length;
    column table;
    begin_column(&table, length, words);
    for (size_t end = from; end < to; end++) {
        size_t cost = table.cost;
        advance(&table, masks, length, words, text[end], false);
        if (cost <= allowed && cost <= before && cost <= table.cost && !settle(search, probe, end))
            return false;
        if (table.cost >= allowed + (to - end)) /* it falls by at most one a base */
            return true;
        before = cost;
    }
    return table.cost > allowed || table.cost > before || settle(search, probe, to);
}

bool trawl_check_edits(motif_search *search, const motif_probe *probe, ptrdiff_t from, ptrdiff_t to)
{
    size_t first = from > 0 ? (size_t)from : 0, words = words_for(probe->length);
    size_t last = min_size(search->window->length, (size_t)to);
    return words == 1 ? read_forward(search, probe, first, last, 1)
                      : read_forward(search, probe, first, last, words);
}

bool trawl_sweep_block(motif_search *search)
{
    const trawl_motifs *motifs = search->motifs;
    size_t last = min_size(search->window->length, search->end + motifs->longest + motifs->edits);
    for (size_t at = search->begin; motifs->sliding_count && at < last; at += SWEPT_ENDS) {
        size_t from = at - min_size(at, LANE_LETTERS + motifs->edits);
        size_t to = min_size(last, at + SWEPT_ENDS);
        for (size_t first = 0; first < motifs->sliding_count; first += SWEPT_LANES) {
            uint64_t passed =
                motifs->kernels->sweep(search->window->sets + from, to - from,
                                       &motifs->lanes[first / SWEPT_LANES], motifs->edits) &
                low_bits(min_size(motifs->sliding_count - first, SWEPT_LANES));
            for (; passed; passed &= passed - 1) {
                const motif_probe *probe = &motifs->probes[first + lowest_bit(passed)];
                ptrdiff_t longest = (ptrdiff_t)probe->length + motifs->edits;
                if (!trawl_check_edits(search, probe, (ptrdiff_t)at - longest, (ptrdiff_t)to))
                    return false;
            }
        }
    }
    return true;
}
