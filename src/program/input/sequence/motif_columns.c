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
    return LIST_NO_RANK;
}

static bool heads_names(list_span cell)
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
           ((is_valid_motif(cell) || is_mostly_bases(cell)) && heading_rank(cell) == LIST_NO_RANK);
}

static list_grade grade(list_span cell)
{
    if (!could_be_motif(cell))
        return LIST_CELL_OTHER;
    return looks_like_motif(cell) ? LIST_CELL_SURE : LIST_CELL_POSSIBLE;
}

const list_kind motif_cells = {grade, heading_rank, heads_names};

size_t guess_from_header(const list_table *table)
{
    if (table->separator == '\n') {
        list_span line = list_cell(table, 0);
        bool has_motif = could_be_motif(line) || could_be_motif(last_word(line));
        return heading_rank(line) == LIST_NO_RANK || has_motif ? LIST_NO_COLUMN : 0;
    }
    return list_header_column(table, &motif_cells);
}

size_t guess_from_motifs(const list_table *table)
{
    list_span second = list_cell(table, 1);
    if (is_mostly_bases(second))
        return 1;
    size_t rival_length = is_valid_motif(second) ? second.length : 0;
    for (size_t column = 0; column < table->count; column++) {
        list_span cell = list_cell(table, column);
        if (cell.length > rival_length && looks_like_motif(cell))
            return column;
    }
    return 1;
}
