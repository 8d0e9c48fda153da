#include "commands/compare/figures.h"

#include <inttypes.h>
#include <stdio.h>

#include "output/message.h"
#include "output/output.h"

/* Only a sweep has the first. Only JSON has the last two, as its numbers cannot carry a mark. */
static const char *const column_names[] = {"patterns", "engine",   "build_ms",     "memory",
                                           "scan_ms",  "mb_per_s", "comparisons",  "matches",
                                           "digest",   "estimate", "scanned_bytes"};

void figures_init(figure_table *figures, table_style style, bool sweeps)
{
    size_t first = sweeps ? 0 : 1;
    size_t end = sizeof column_names / sizeof *column_names - (style.format == TABLE_JSON ? 0 : 2);
    *figures = (figure_table){.sweeps = sweeps};
    layout_init(&figures->layout, style, column_names + first, end - first);
}

/* A figure for the whole text, marked if it is an estimate. */
static void add_figure(table_row *row, const trial *result, double figure, int decimals)
{
    char text[64];
    if (is_estimate(result) && row->layout->style.format != TABLE_JSON)
        row_encoded(row, text, snprintf(text, sizeof text, "~%.*f", decimals, figure));
    else
        row_decimal(row, figure, decimals);
}

static void add_row(const figure_table *figures, const workload *work, const trial *result,
                    size_t checkpoint, buffer *out)
{
    table_row row = row_begin(&figures->layout, out);
    if (figures->sweeps)
        row_number(&row, work->count);
    row_string(&row, engine_label(result->engine));
    row_decimal(&row, result->build_seconds * 1e3, 3);
    row_number(&row, result->memory);
    add_figure(&row, result, result->scan_seconds * result->scale * 1e3, 3);
    double speed = (double)result->scanned / result->scan_seconds / 1e6;
    add_figure(&row, result, speed, speed < 10 ? 3 : 1);
    if (is_dictionary(result->engine) && figures->layout.style.format == TABLE_TSV)
        row_string(&row, "-"); /* awk and column would close up an empty cell */
    else if (is_dictionary(result->engine))
        row_missing(&row);
    else
        add_figure(&row, result, (double)result->comparisons * result->scale, 0);
    add_figure(&row, result, (double)result->matches * result->scale, 0);
    char digest[sizeof "0123456789abcdef"];
    (void)snprintf(digest, sizeof digest, "%016" PRIx64, result->digests[checkpoint]);
    row_string(&row, digest);
    if (figures->layout.style.format == TABLE_JSON) {
        const char *estimate = is_estimate(result) ? "true" : "false";
        row_encoded(&row, estimate, strlen(estimate));
        row_number(&row, result->scanned);
    }
    row_end(&row);
}

static void state_estimates(const workload *work, const trial *trials, size_t count,
                            const trial *shortest)
{
    char parts[ENGINE_COUNT * 32] = "";
    size_t used = 0;
    for (const trial *result = trials; result < trials + count; result++)
        if (is_estimate(result))
            used += snprintf(parts + used, sizeof parts - used, "%s%s %s", used ? ", " : "",
                             engine_label(result->engine), describe_size(result->scanned).text);
    report_warning(
        "estimates (~) for %zu patterns are scaled from the start of the text: %s of %s; "
        "the digests shown are of the first %s",
        work->count, parts, describe_size(work->length).text,
        describe_size(shortest->scanned).text);
}

/* The digests shown are of the part that every engine ran, so that they can be compared by eye. */
bool print_round(figure_table *figures, const workload *work, const trial *trials, size_t count)
{
    const trial *shortest = trials;
    for (size_t i = 1; i < count; i++)
        if (trials[i].scanned < shortest->scanned)
            shortest = &trials[i];
    buffer out = {0};
    if (!figures->begun)
        layout_header(&figures->layout, &out);
    figures->begun = true;
    for (size_t i = 0; i < count; i++)
        add_row(figures, work, &trials[i], shortest->checkpoints - 1, &out);
    bool printed = output_buffer(&out) && output_flush();
    buffer_free(&out);
    if (printed && is_estimate(shortest))
        state_estimates(work, trials, count, shortest);
    return printed;
}
