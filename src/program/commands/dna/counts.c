/* --count: a row for each motif. Workers count on their own. Only a record that lies in several
 * chunks needs more, so that it is counted once: the input carries, for each motif, the number of
 * the last such record that had it. */
#include <stdlib.h>

#include "commands/dna/search.h"
#include "pipeline/results.h"

typedef struct {
    uint64_t hits[2]; /* plus and minus */
    uint64_t records;
    uint64_t last_part; /* in which it was seen */
} motif_tally;

typedef struct {
    const dna_settings *settings;
    result_sink *sink;
    motif_tally totals[];
} counter;

typedef struct {
    uint64_t record;
    uint32_t motif;
} sighting;

typedef struct {
    size_t motifs;
    uint64_t earlier_parts; /* in this worker's earlier chunks */
    sighting *unsettled;    /* in the chunk's first and last parts */
    size_t unsettled_count;
    motif_tally tallies[];
} count_worker;

static report_status add_hits(void *context, dna_chunk *source, const record_part *part,
                              const trawl_hit *hits, size_t count)
{
    count_worker *worker = context;
    const sequence_batch *batch = &source->batch;
    size_t index = (size_t)(part - batch->parts);
    uint64_t serial = worker->earlier_parts + index + 1;
    bool split =
        (index == 0 && batch->continued) || (index + 1 == batch->count && batch->unfinished);
    for (size_t i = 0; i < count; i++) {
        motif_tally *tally = &worker->tallies[hits[i].motif];
        tally->hits[hits[i].minus]++;
        if (tally->last_part == serial)
            continue;
        tally->last_part = serial;
        if (split)
            worker->unsettled[worker->unsettled_count++] =
                (sighting){batch->first_record + index, hits[i].motif};
        else
            tally->records++;
    }
    return REPORT_GOES_ON;
}

static report_status end_chunk(void *context, dna_chunk *source)
{
    count_worker *worker = context;
    size_t count = worker->unsettled_count, size = worker->motifs * sizeof(uint64_t);
    worker->earlier_parts += source->batch.count;
    worker->unsettled_count = 0;
    if (count == 0)
        return REPORT_GOES_ON;
    if (!chunk_take_last_turn(source->text))
        return REPORT_UNWANTED;
    if (source->carried->length == 0) {
        if (!byte_run_reserve(source->carried, size))
            return REPORT_NO_MEMORY;
        memset(source->carried->bytes, 0, size);
        source->carried->length = size;
    }
    uint64_t *last_record = (uint64_t *)(void *)source->carried->bytes;
    for (size_t i = 0; i < count; i++) {
        sighting seen = worker->unsettled[i];
        worker->tallies[seen.motif].records += last_record[seen.motif] != seen.record;
        last_record[seen.motif] = seen.record;
    }
    return REPORT_GOES_ON;
}

static void *open_worker(void *report)
{
    size_t motifs = ((const counter *)report)->settings->list.count;
    count_worker *worker = calloc(1, sizeof *worker + motifs * sizeof *worker->tallies);
    if (!worker)
        return NULL;
    worker->motifs = motifs;
    worker->unsettled = calloc(2 * motifs, sizeof *worker->unsettled);
    if (worker->unsettled)
        return worker;
    free(worker);
    return NULL;
}

static void close_worker(void *report, void *closing)
{
    motif_tally *totals = ((counter *)report)->totals;
    count_worker *worker = closing;
    for (size_t motif = 0; motif < worker->motifs; motif++) {
        totals[motif].hits[false] += worker->tallies[motif].hits[false];
        totals[motif].hits[true] += worker->tallies[motif].hits[true];
        totals[motif].records += worker->tallies[motif].records;
    }
    free(worker->unsettled);
    free(worker);
}

static void *open_report(const dna_settings *settings, result_sink *sinks)
{
    counter *counts = calloc(1, sizeof *counts + settings->list.count * sizeof *counts->totals);
    if (counts) {
        counts->settings = settings;
        counts->sink = sinks;
    }
    return counts;
}

static void write_totals(const counter *counts)
{
    static const char *const columns[] = {"patternName", "pattern", "plus", "minus", "records"};
    const motif_list *list = &counts->settings->list;
    row_layout layout;
    layout_init(&layout, counts->settings->style, columns, sizeof columns / sizeof *columns);
    buffer out = {0};
    layout_header(&layout, &out);
    for (size_t motif = 0; motif < list->count; motif++) {
        table_row row = row_begin(&layout, &out);
        row_text(&row, list->names[motif].bytes, list->names[motif].length);
        row_text(&row, list->motifs[motif].bytes, list->motifs[motif].length);
        row_number(&row, counts->totals[motif].hits[false]);
        row_number(&row, counts->totals[motif].hits[true]);
        row_number(&row, counts->totals[motif].records);
        row_end(&row);
        if ((out.length >= RESULTS_BATCH || motif + 1 == list->count) &&
            !sink_send(counts->sink, NULL, &out))
            break;
    }
    buffer_free(&out);
}

static void close_report(void *report, bool complete)
{
    if (complete)
        write_totals(report);
    free(report);
}

const report_steps count_report = {open_report,  close_report, open_worker,
                                   close_worker, add_hits,     end_chunk};
