#include "input/sequence/motif_columns.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <trawl/dna.h>

enum { TELLING_RUN = 5 }; /* of plain bases; hardly a word has so many in a row */

/* The words that mark a column of motifs, the surest first. */
static const char *const headings[] = {"seq",    "motif",   "pattern", "site",    "primer",
                                       "spacer", "adapter", "guide",   "barcode", "oligo",
                                       "probe",  "index",   "target"};
/* These are valid motifs too, so they count only as a whole cell, in just this case. */
static const char *const exact_headings[] = {"sgRNA", "gRNA", "crRNA"};

#define HEADING_COUNT (sizeof headings / sizeof *headings)
#define NO_RANK (HEADING_COUNT + 1)

list_span cell_at(const list_table *table, size_t column)
{
    return column < table->count ? list_trim(table->cells[column]) : (list_span){0};
}

size_t filled_cells(const list_table *table)
{
    size_t filled = 0;
    for (size_t column = 0; column < table->count; column++)
        filled += cell_at(table, column).length > 0;
    return filled;
}

list_span last_word(list_span cell)
{
    for (size_t start = cell.length; start > 0; start--)
        if (isblank((unsigned char)cell.bytes[start - 1]))
            return (list_span){cell.bytes + start, cell.length - start};
    return cell;
}

static bool holds_word(list_span cell, const char *word)
{
    size_t length = strlen(word);
    for (size_t at = 0; at + length <= cell.length; at++)
        if (strncasecmp(cell.bytes + at, word, length) == 0)
            return true;
    return false;
}

/* Lower for a surer heading. */
static size_t heading_rank(list_span cell)
{
    for (size_t rank = 0; rank < HEADING_COUNT; rank++)
        if (holds_word(cell, headings[rank]))
            return rank;
    for (size_t i = 0; i < sizeof exact_headings / sizeof *exact_headings; i++)
        if (cell.length > 0 && cell.length == strlen(exact_headings[i]) &&
            memcmp(cell.bytes, exact_headings[i], cell.length) == 0)
            return HEADING_COUNT;
    return NO_RANK;
}

bool heads_names(list_span cell)
{
    return holds_word(cell, "name") ||
           (cell.length >= 2 && strncasecmp(cell.bytes + cell.length - 2, "id", 2) == 0);
}

static bool is_plain_base(char letter)
{
    return letter && strchr("ACGTUNacgtun", letter);
}

static bool is_mostly_bases(list_span cell)
{
    size_t bases = 0;
    for (size_t at = 0; at < cell.length; at++)
        bases += is_plain_base(cell.bytes[at]);
    return bases > 0 && 3 * bases >= 2 * cell.length;
}

static bool has_run_of_bases(list_span cell)
{
    size_t run = 0;
    for (size_t at = 0; at < cell.length && run < TELLING_RUN; at++)
        run = is_plain_base(cell.bytes[at]) ? run + 1 : 0;
    return run == TELLING_RUN;
}

bool is_valid_motif(list_span cell)
{
    return cell.length > 0 && trawl_motif_valid_length(cell.bytes, cell.length) == cell.length;
}

bool looks_like_motif(list_span cell)
{
    return is_valid_motif(cell) && is_mostly_bases(cell);
}

bool could_be_motif(list_span cell)
{
    return has_run_of_bases(cell) ||
           ((is_valid_motif(cell) || is_mostly_bases(cell)) && heading_rank(cell) == NO_RANK);
}

/* The surest heading that has a motif below it, or else the surest of all; of equals, the last. */
static size_t best_heading(const list_table *table, const list_table *below)
{
    size_t best = NO_COLUMN, best_rank = SIZE_MAX;
    for (size_t column = 0; column < table->count; column++) {
        list_span cell = cell_at(table, column);
        size_t rank = heading_rank(cell);
        if (rank == NO_RANK || heads_names(cell))
            continue;
        rank += could_be_motif(cell_at(below, column)) ? 0 : NO_RANK;
        if (rank <= best_rank) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

/* "motif1,RGCY" and "sequence,strand" are alike, and only the row below tells them apart. A cell
 * that could be a motif is a mere heading if the motifs below are in another column. */
static size_t guess_from_two_rows(const list_table *table, const list_table *below)
{
    size_t best = best_heading(table, below);
    bool confirmed = could_be_motif(cell_at(below, best));
    for (size_t column = 0; column < table->count; column++)
        if (could_be_motif(cell_at(table, column)) &&
            (!confirmed || could_be_motif(cell_at(below, column))))
            return NO_COLUMN;
    return best;
}

size_t guess_from_header(const list_table *table)
{
    if (table->separator == '\n') {
        list_span line = cell_at(table, 0);
        bool has_motif = could_be_motif(line) || could_be_motif(last_word(line));
        return heading_rank(line) == NO_RANK || has_motif ? NO_COLUMN : 0;
    }
    if (filled_cells(table) < 2)
        return NO_COLUMN;
    list_table below = *table;
    below.looking = true;
    below.cells = NULL;
    below.capacity = 0;
    input_error met_again_later;
    if (list_table_next(&below, &met_again_later) != LIST_TABLE_ROW)
        below.count = 0;
    size_t column = guess_from_two_rows(table, &below);
    list_table_close(&below);
    return column;
}

size_t guess_from_motifs(const list_table *table)
{
    list_span second = cell_at(table, 1);
    if (is_mostly_bases(second))
        return 1;
    size_t rival_length = is_valid_motif(second) ? second.length : 0;
    for (size_t column = 0; column < table->count; column++) {
        list_span cell = cell_at(table, column);
        if (cell.length > rival_length && looks_like_motif(cell))
            return column;
    }
    return 1;
}
