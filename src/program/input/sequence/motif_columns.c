#include "input/sequence/motif_columns.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "input/sequence/motif_cells.h"
#include "system/libc.h"

enum {
    LONGEST_OLIGO = 100, /* beside a primer, more are its product */
    BED_NAME = 3
};

typedef struct {
    const list_column *columns;
    size_t width;
    const list_table *first; /* its latest row is the first of motifs */
    motif_columns *chosen;
} judging;

static size_t likely_cells(const list_column *column)
{
    return column->cells[LIST_CELL_POSSIBLE] + column->cells[LIST_CELL_SURE];
}

static bool is_likely(const list_column *column)
{
    return likely_cells(column) > 0 && likely_cells(column) >= column->cells[LIST_CELL_OTHER];
}

static bool is_sure(const list_column *column)
{
    return 2 * column->cells[LIST_CELL_SURE] >
               likely_cells(column) + column->cells[LIST_CELL_OTHER] &&
           !heads_pams(column->heading);
}

static bool is_chosen(const motif_columns *chosen, size_t column)
{
    for (size_t i = 0; i < chosen->count; i++)
        if (chosen->motifs[i] == column)
            return true;
    return false;
}

static void choose(motif_columns *chosen, size_t column)
{
    if (chosen->count < MAX_MOTIF_COLUMNS)
        chosen->motifs[chosen->count++] = column;
}

/* The surest heading over likely cells; of equals, the last. */
static size_t by_heading(const judging *table, bool only_likely)
{
    size_t best = LIST_NO_COLUMN, best_rank = LIST_NO_RANK - 1;
    for (size_t i = 0; i < table->width; i++)
        if (table->columns[i].rank <= best_rank &&
            (!only_likely || is_likely(&table->columns[i]))) {
            best = i;
            best_rank = table->columns[i].rank;
        }
    return best;
}

/* Whether `other` is a PAM beside the guides, or holds what they do, and more. */
static bool only_goes_with(const list_column *other, const list_column *motifs)
{
    list_span own = motifs->first_sure, beside = other->first_sure;
    return heads_context(other->heading) ||
           (is_as_short_as_a_pam(beside, own) && other->heading.length == 0) ||
           (own.length && memmem(beside.bytes, beside.length, own.bytes, own.length));
}

/* The first sure column that does not only go with another. */
static size_t by_sure_cells(const judging *table)
{
    size_t best = LIST_NO_COLUMN;
    for (size_t i = 0; i < table->width; i++)
        if (is_sure(&table->columns[i]) &&
            (best == LIST_NO_COLUMN || only_goes_with(&table->columns[best], &table->columns[i]) ||
             (table->columns[best].first_sure.length > LONGEST_OLIGO &&
              table->columns[i].first_sure.length <= LONGEST_OLIGO)))
            best = i;
    return best;
}

/* Short motifs are in the second column, unless another has more likely cells, or as many that are
 * longer and plainer. The first column is taken for names sooner than the rest. */
static size_t by_likely_cells(const judging *table)
{
    size_t best = table->width > 1;
    for (size_t i = 0; i < table->width; i++) {
        list_span own = list_cell(table->first, i), rival = list_cell(table->first, best);
        size_t cells = likely_cells(&table->columns[i]),
               rivals = likely_cells(&table->columns[best]);
        bool plainer =
            own.length > rival.length && is_mostly_bases(own) && (i > 0 || !is_mostly_bases(rival));
        if (is_likely(&table->columns[i]) && !heads_pams(table->columns[i].heading) &&
            (is_likely(&table->columns[best]) ? cells >= rivals && plainer
                                              : is_mostly_bases(own) || cells > 1))
            best = i;
    }
    return best;
}

/* As "barcode1" and "barcode2" do. */
static bool differ_in_number(list_span one, list_span other)
{
    size_t same = 0;
    while (same < one.length && same < other.length && one.bytes[same] == other.bytes[same])
        same++;
    return same > 0 && same < other.length && isdigit((uint8_t)other.bytes[same]) &&
           (same == one.length || isdigit((uint8_t)one.bytes[same]));
}

static bool is_of_set(const judging *table, const list_column *column, const list_column *main)
{
    if (!is_likely(column) || heads_pams(column->heading) || heads_context(column->heading))
        return false;
    if (heads_one_of_a_set(column->heading))
        return column->rank != LIST_NO_RANK && (column->cells[LIST_CELL_SURE] || !is_sure(main));
    for (size_t i = 0; is_sure(column) && i < table->width; i++)
        if (is_sure(&table->columns[i]) &&
            (differ_in_number(column->heading, table->columns[i].heading) ||
             differ_in_number(table->columns[i].heading, column->heading)))
            return true;
    return false;
}

/* Primers, with their probe, or indexes: by their headings, or else by their cells. */
static void choose_set(const judging *table, bool has_header, const list_column *main)
{
    for (size_t i = 0; i < table->width; i++) {
        const list_column *column = &table->columns[i];
        if (has_header ? is_of_set(table, column, main)
                       : column == main || (is_sure(column) && !only_goes_with(column, main) &&
                                            column->first_sure.length <= LONGEST_OLIGO))
            choose(table->chosen, i);
    }
    if (table->chosen->count < 2)
        table->chosen->count = 0;
    for (size_t i = 0; table->chosen->count && i < table->width; i++)
        if (is_sure(&table->columns[i]) && holds_word(table->columns[i].heading, "probe") &&
            !is_chosen(table->chosen, i))
            choose(table->chosen, i);
}

static bool is_rival(const list_column *other, const list_column *motifs)
{
    list_span bases = other->first_sure;
    return !only_goes_with(other, motifs) ||
           (other->heading.length == 0 && is_as_short_as_a_pam(bases, motifs->first_sure) &&
            !is_usual_pam(bases));
}

static void guess_columns(const judging *table, bool has_header, bool protein)
{
    motif_columns *chosen = table->chosen;
    size_t main = by_heading(table, true);
    if (main == LIST_NO_COLUMN)
        main = by_sure_cells(table);
    if (main == LIST_NO_COLUMN)
        main = by_heading(table, false);
    if (main == LIST_NO_COLUMN)
        main = by_likely_cells(table);
    if (!protein && main < table->width)
        choose_set(table, has_header, &table->columns[main]);
    if (chosen->count == 0)
        choose(chosen, main);
    for (size_t i = table->width; !(protein && has_header) && i-- > 0;)
        if (is_sure(&table->columns[i]) && !is_chosen(chosen, i) &&
            is_rival(&table->columns[i], &table->columns[*chosen->motifs]))
            chosen->rival = i;
}

static bool is_number(list_span cell)
{
    size_t digits = 0;
    while (digits < cell.length && isdigit((uint8_t)cell.bytes[digits]))
        digits++;
    return digits > 0 && digits == cell.length;
}

static bool is_bed(const list_table *first)
{
    return first->count > BED_NAME && is_number(list_cell(first, 1)) &&
           is_number(list_cell(first, 2));
}

static size_t guess_names(const list_table *header, const list_table *first,
                          const motif_columns *chosen, const list_kind *kind)
{
    size_t names = header ? list_label_column(header, kind, *chosen->motifs) : LIST_NO_COLUMN;
    if (names != LIST_NO_COLUMN) {
        /* Controls have no number of a gene, and a symbol says more. */
        for (size_t i = 0; holds_word(list_cell(header, names), "gene id") && i < header->count;
             i++)
            if (holds_word(list_cell(header, i), "gene symbol"))
                return i;
        return names;
    }
    if (!header && is_bed(first) && *chosen->motifs > BED_NAME)
        return BED_NAME;
    for (names = 0; is_chosen(chosen, names) || (header && heads_pams(list_cell(header, names)));)
        names++;
    return names;
}

static bool find_column(const list_table *table, const char *choice, size_t *column,
                        input_error *error)
{
    *column = list_chosen_column(table, choice);
    return *column != LIST_NO_COLUMN ||
           input_fail(error, table->name, 0, "there is no column \"%s\"", choice);
}

static bool guess_from_cells(const list_table *table, bool has_header, const list_table *first,
                             bool protein, motif_columns *chosen, input_error *error)
{
    list_survey survey;
    bool fine =
        list_survey_columns(table, has_header, motif_cells(protein), SIZE_MAX, &survey, error);
    if (fine) {
        guess_columns(&(judging){survey.columns, survey.width, first, chosen}, has_header, protein);
        if (!has_header && is_bed(first) && !is_likely(&survey.columns[*chosen->motifs]))
            fine = input_fail(error, table->name, first->line,
                              "this BED file has places, but no sequences; get those with bedtools "
                              "getfasta -s -name");
    }
    free(survey.columns);
    return fine;
}

/* Motifs with no name may come before the first row that has columns. Gives a table that looks on
 * from there. */
static list_table pass_lone_cells(const list_table *table)
{
    list_table rows = list_table_look(table), before = rows;
    input_error met_again_later;
    list_table_step step;
    while ((step = list_table_next(&rows, &met_again_later)) == LIST_TABLE_ROW &&
           list_filled_cells(&rows) == 1)
        before = list_table_look(&rows);
    list_table_close(&rows);
    return step == LIST_TABLE_ROW ? before : list_table_look(table);
}

bool choose_motif_columns(const list_table *table, bool has_header,
                          const motif_list_options *options, motif_columns *chosen,
                          input_error *error)
{
    *chosen = (motif_columns){.count = options->column_count, .rival = LIST_NO_COLUMN};
    list_table rows = pass_lone_cells(table), first = list_table_look(has_header ? table : &rows);
    bool fine = list_table_next(&first, error) != LIST_TABLE_FAILED;
    for (size_t i = 0; fine && i < options->column_count; i++)
        fine = find_column(table, options->columns[i], &chosen->motifs[i], error);
    if (fine && !options->column_count)
        fine = guess_from_cells(has_header ? table : &rows, has_header, &first, options->protein,
                                chosen, error);
    if (fine && options->label_column)
        fine = find_column(table, options->label_column, &chosen->names, error);
    else if (fine)
        chosen->names =
            guess_names(has_header ? table : NULL, &first, chosen, motif_cells(options->protein));
    for (size_t i = 0; fine && has_header && i < chosen->count; i++)
        chosen->headings[i] = list_cell(table, chosen->motifs[i]);
    list_table_close(&first);
    return fine;
}
