/* A row for each hit: seqkit's table, BED or GTF. */
#include <stdatomic.h>
#include <stdlib.h>

#include "commands/dna/search.h"
#include "output/message.h"

enum { WRITE_SIZE = 64 << 10 };

/* All that is the same from row to row is encoded once: "+", "-", and then the name and the
 * letters of each motif. Cell n runs from ends[n] to ends[n + 1]. */
enum { FIRST_MOTIF_CELL = 2 };

typedef struct {
    const dna_settings *settings;
    result_sink *sink;
    const char *columns[MAX_COLUMNS];
    row_layout layout;
    atomic_bool passed_origin; /* some hit ends past its record */
    buffer cells;
    size_t *ends;
    uint8_t complements[2][256]; /* in DNA and in RNA */
} row_writer;

typedef struct {
    row_writer *writer;
    buffer out, reversed;
    const record_part *part; /* which the next two describe */
    buffer name;
    const uint8_t *complements;
} row_worker;

static void add_cell(table_row *row, const row_writer *writer, size_t cell)
{
    row_encoded(row, writer->cells.bytes + writer->ends[cell],
                writer->ends[cell + 1] - writer->ends[cell]);
}

static void add_matched(row_worker *worker, table_row *row, const uint8_t *bases,
                        const trawl_hit *hit)
{
    size_t length = (size_t)(hit->end - hit->start);
    /* Without a mismatch there are only letters, which a plain table takes as they are. */
    bool plain = hit->mismatches == 0 && worker->writer->layout.style.format == TABLE_TSV;
    char *matched = plain ? row_cell(row, length) : buffer_room(&worker->reversed, length);
    if (!matched) {
        worker->out.failed = true;
        return;
    }
    if (hit->minus)
        for (size_t at = 0; at < length; at++)
            matched[at] = (char)worker->complements[bases[hit->end - 1 - at]];
    else
        memcpy(matched, bases + hit->start, length);
    if (plain)
        buffer_stop_at(row->out, matched + length);
    else
        row_text(row, matched, length);
}

static void add_pam(row_worker *worker, table_row *row, const uint8_t *bases, const trawl_hit *hit)
{
    const dna_settings *settings = worker->writer->settings;
    uint64_t start = pam_is_before(settings, hit) ? hit->start - settings->pam_length : hit->end;
    add_matched(worker, row, bases,
                &(trawl_hit){start, start + settings->pam_length, .minus = hit->minus});
}

static void add_row(row_worker *worker, const sequence_batch *batch, const trawl_hit *hit)
{
    const row_writer *writer = worker->writer;
    uint64_t start = position_in_record(batch, worker->part, hit->start);
    uint64_t end = start + (hit->end - hit->start);
    size_t name = FIRST_MOTIF_CELL + 2 * (size_t)hit->motif;
    table_row row = row_begin(&writer->layout, &worker->out);
    row_encoded(&row, worker->name.bytes, worker->name.length);
    switch (writer->settings->form) {
    default:
        add_cell(&row, writer, name);
        add_cell(&row, writer, name + 1);
        add_cell(&row, writer, hit->minus);
        row_number(&row, start + 1);
        row_number(&row, end);
        add_matched(worker, &row, batch->bases.bytes, hit);
        if (writer->settings->changes)
            row_number(&row, hit->mismatches);
        if (writer->settings->pam_length)
            add_pam(worker, &row, batch->bases.bytes, hit);
        break;
    case FORM_BED:
        row_number(&row, start);
        row_number(&row, end);
        add_cell(&row, writer, name);
        row_number(&row, hit->mismatches);
        add_cell(&row, writer, hit->minus);
        break;
    case FORM_GTF:
        row_string(&row, "trawl");
        row_string(&row, "location");
        row_number(&row, start + 1);
        row_number(&row, end);
        row_number(&row, hit->mismatches);
        add_cell(&row, writer, hit->minus);
        row_string(&row, ".");
        add_cell(&row, writer, name);
        break;
    }
    row_end(&row);
    if (worker->part->circular && hit->start < worker->part->owned &&
        hit->end > worker->part->owned)
        worker->writer->passed_origin = true;
}

static report_status write_rows(row_worker *worker, chunk *text)
{
    if (worker->name.failed)
        return REPORT_NO_MEMORY;
    if (sink_send(worker->writer->sink, text, &worker->out))
        return REPORT_GOES_ON;
    return worker->out.failed ? REPORT_NO_MEMORY : REPORT_UNWANTED;
}

static report_status add_hits(void *context, dna_chunk *source, const record_part *part,
                              const trawl_hit *hits, size_t count)
{
    row_worker *worker = context;
    if (worker->part != part) {
        worker->part = part;
        worker->complements = worker->writer->complements[part_is_rna(&source->batch, part)];
        worker->name.length = 0;
        layout_encode(&worker->writer->layout, &worker->name, part->header,
                      name_length(part->header, part->header_length));
    }
    report_status status = REPORT_GOES_ON;
    for (size_t i = 0; i < count && status == REPORT_GOES_ON; i++) {
        add_row(worker, &source->batch, &hits[i]);
        if (worker->out.length >= WRITE_SIZE)
            status = write_rows(worker, source->text);
    }
    return status;
}

static report_status end_chunk(void *context, dna_chunk *source)
{
    row_worker *worker = context;
    worker->part = NULL;
    return write_rows(worker, source->text);
}

static void *open_worker(void *report)
{
    row_worker *worker = calloc(1, sizeof *worker);
    if (worker)
        worker->writer = report;
    return worker;
}

static void close_worker(void *report, void *closing)
{
    (void)report;
    row_worker *worker = closing;
    buffer_free(&worker->out);
    buffer_free(&worker->reversed);
    buffer_free(&worker->name);
    free(worker);
}

/* Codes in the text are complemented too, in their own case. Other bytes stay as they are. */
static void fill_complements(uint8_t *complements, const char *pairs)
{
    for (size_t byte = 0; byte < 256; byte++)
        complements[byte] = (uint8_t)byte;
    for (; *pairs; pairs += 2) {
        complements[(uint8_t)pairs[0]] = (uint8_t)pairs[1];
        complements[pairs[0] | 0x20] = (uint8_t)(pairs[1] | 0x20);
    }
}

/* A quote in the name would end the value. */
static void encode_attribute(row_writer *writer, const char *key, trawl_pattern name)
{
    const char *at = name.bytes, *end = at + name.length, *quote;
    buffer_printf(&writer->cells, "%s \"", key);
    for (; (quote = memchr(at, '"', (size_t)(end - at))); at = quote + 1) {
        layout_encode(&writer->layout, &writer->cells, at, (size_t)(quote - at));
        buffer_add_string(&writer->cells, "\\x22");
    }
    layout_encode(&writer->layout, &writer->cells, at, (size_t)(end - at));
    buffer_add_string(&writer->cells, "\"; ");
}

static bool encode_cells(row_writer *writer)
{
    const motif_list *list = &writer->settings->list;
    size_t count = FIRST_MOTIF_CELL + 2 * list->count;
    writer->ends = calloc(count + 1, sizeof *writer->ends);
    if (!writer->ends)
        return false;
    for (size_t cell = 0; cell < count; cell++) {
        const trawl_pattern *texts = cell % 2 ? list->motifs : list->names;
        trawl_pattern text = cell < FIRST_MOTIF_CELL ? (trawl_pattern){&"+-"[cell], 1}
                                                     : texts[(cell - FIRST_MOTIF_CELL) / 2];
        if (writer->settings->form == FORM_GTF && cell >= FIRST_MOTIF_CELL &&
            texts == list->names) {
            encode_attribute(writer, "gene_id", text);
            encode_attribute(writer, "transcript_id", text);
        } else {
            layout_encode(&writer->layout, &writer->cells, text.bytes, text.length);
        }
        writer->ends[cell + 1] = writer->cells.length;
    }
    return !writer->cells.failed;
}

static void lay_out(row_writer *writer)
{
    static const char *const own[] = {"seqID", "patternName", "pattern", "strand",
                                      "start", "end",         "matched"};
    static const char *const bed[] = {"chrom", "chromStart", "chromEnd", "name", "score", "strand"};
    static const char *const gtf[] = {"seqname", "source", "feature", "start",    "end",
                                      "score",   "strand", "frame",   "attribute"};
    const dna_settings *settings = writer->settings;
    row_layout *layout = &writer->layout;
    size_t count = sizeof own / sizeof *own;
    memcpy(writer->columns, own, sizeof own);
    if (settings->changes)
        writer->columns[count++] = settings->changes;
    if (settings->pam_length)
        writer->columns[count++] = "pam";
    table_style style = settings->style;
    style.header &= settings->form == FORM_TABLE;
    if (settings->form == FORM_BED)
        layout_init(layout, style, bed, sizeof bed / sizeof *bed);
    else if (settings->form == FORM_GTF)
        layout_init(layout, style, gtf, sizeof gtf / sizeof *gtf);
    else
        layout_init(layout, style, writer->columns, count);
}

static void close_report(void *report, bool complete)
{
    (void)complete;
    row_writer *writer = report;
    if (writer->passed_origin && writer->settings->form == FORM_BED)
        report_warning("a hit across an origin ends past its record; bedtools drops such rows");
    buffer_free(&writer->cells);
    free(writer->ends);
    free(writer);
}

static void *open_report(const dna_settings *settings, result_sink *sinks)
{
    row_writer *writer = calloc(1, sizeof *writer);
    if (!writer)
        return NULL;
    writer->settings = settings;
    writer->sink = sinks;
    lay_out(writer);
    fill_complements(writer->complements[false], "ATTAUACGGCRYYRKMMKBVVBDHHD");
    fill_complements(writer->complements[true], "AUTAUACGGCRYYRKMMKBVVBDHHD");
    if (!encode_cells(writer)) {
        close_report(writer, false);
        return NULL;
    }
    buffer header = {0};
    layout_header(&writer->layout, &header);
    sink_send(writer->sink, NULL, &header);
    buffer_free(&header);
    return writer;
}

const report_steps row_report = {open_report,  close_report, open_worker,
                                 close_worker, add_hits,     end_chunk};
