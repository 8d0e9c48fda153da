#include "input/feed/table.h"

#include "input/feed/header.h"
#include "input/feed/record.h"
#include "input/feed/rules.h"
#include "input/feed/words.h"
#include "input/feed/zone.h"
#include "input/list/chosen.h"

enum { SURVEYED_ROWS = 200, MOST_TEXTS_PER_VALUE = 3 };

/* The columns */

typedef struct {
    feed_reading *feed;
    list_table *table;
    feed_field *fields; /* one for each column, with the latest row's cell */
    size_t width;
    list_columns labels; /* those that the user chose */
    bool guessed;        /* no header names the indicators, so the rows may be of any sort */
    size_t last_guessed; /* the last column that was then taken for indicators */
    list_span header;    /* its text, if there is one */
    size_t header_width;
    feed_zone zone;
} table_reading;

static bool is_of_values(const list_column *column)
{
    return column->cells[LIST_CELL_SURE] > column->cells[LIST_CELL_OTHER];
}

/* Whether one column is named for a kind and has its values, and none gives each row's type. */
static bool is_of_one_kind(const table_reading *reading, const list_survey *survey)
{
    bool found = false;
    for (size_t i = 0; i < survey->width; i++) {
        feed_role role = reading->fields[i].heading.role;
        if (role == ROLE_TYPE)
            return false;
        found |= role == ROLE_KIND && survey->columns[i].cells[LIST_CELL_SURE] > 0;
    }
    return found;
}

/* Under the header "ip,ioc", the second column may only say "Possible C2 server". */
static bool is_of_phrases(const list_column *column, list_span first_cell)
{
    return column->cells[LIST_CELL_SURE] == 0 && span_has_any(first_cell, " ") &&
           !span_has_any(first_cell, "./\\");
}

/* Returns whether the header is borne out by the cells. */
static bool weigh_headings(table_reading *reading, const list_survey *survey, const list_table *row)
{
    bool has_values = false, of_one_kind = is_of_one_kind(reading, survey);
    for (size_t i = 0; i < survey->width; i++) {
        const list_column *column = &survey->columns[i];
        feed_role *role = &reading->fields[i].heading.role;
        if (*role == ROLE_INDICATOR && of_one_kind && is_of_phrases(column, list_cell(row, i)))
            reading->fields[i].heading = (feed_heading){ROLE_LABEL, 1};
        if (*role == ROLE_UNKNOWN && survey->width == 2 && !is_of_values(column))
            reading->fields[i].heading.label_rank = 1;
        if (*role == ROLE_UNKNOWN)
            *role = is_of_values(column) ? ROLE_KIND : ROLE_CONTEXT;
        if (*role == ROLE_VALUE && column->cells[LIST_CELL_SURE] > 0)
            *role = ROLE_INDICATOR;
        has_values |= *role <= ROLE_LAST && column->cells[LIST_CELL_SURE] > 0;
    }
    return has_values || reading->table->even || (survey->rows == 0 && !reading->table->lone);
}

static bool is_range_of(list_span first, list_span last)
{
    return span_take_end(&first, ".0") && span_take_end(&last, ".255");
}

/* The first column of words is the best, but for one of types such as "domain". A number counts
 * only straight after the indicator. */
static size_t guess_label_rank(list_span cell, size_t column, bool follows)
{
    if (span_has_at(cell, 0, "0123456789"))
        return follows ? 2 * (size_t)LIST_MAX_COLUMNS : 0;
    bool is_type = cell.length > 0 && feed_cells.rank(cell) != LIST_NO_RANK;
    return is_type ? 0 : LIST_MAX_COLUMNS + column;
}

/* With only the cells to go by, the indicators are the first column of values and its neighbours,
 * and any later ones but URLs and e-mail addresses, which tend to be a report's or author's. */
static bool guess_roles(table_reading *reading, const list_survey *survey, const list_table *row)
{
    size_t last_taken = LIST_NO_COLUMN;
    if (row->count > 0 && feed_has_value(list_cell(row, 0)) && !is_of_values(survey->columns))
        return false; /* the separators are in the notes */
    for (size_t i = 0; i < survey->width; i++) {
        feed_heading *heading = &reading->fields[i].heading;
        list_span cell = list_cell(row, i);
        trawl_indicator_kind kind = feed_kind(cell);
        bool follows = last_taken != LIST_NO_COLUMN && last_taken + 1 == i;
        const size_t *cells = survey->columns[i].cells;
        bool is_mixed = last_taken == LIST_NO_COLUMN && cells[LIST_CELL_SURE] > 0 &&
                        MOST_TEXTS_PER_VALUE * cells[LIST_CELL_SURE] >= cells[LIST_CELL_OTHER];
        if (!(is_mixed || is_of_values(&survey->columns[i])) || heading->role == ROLE_CONTEXT) {
            if (heading->label_rank == 0)
                heading->label_rank = guess_label_rank(cell, i, follows);
            heading->role = ROLE_CONTEXT;
        } else if (follows && is_range_of(list_cell(row, i - 1), cell)) {
            heading[0].role = ROLE_LAST;
            reading->fields[i - 1].heading.role = ROLE_FIRST;
        } else if (last_taken == LIST_NO_COLUMN || follows ||
                   (kind != TRAWL_INDICATOR_URL && kind != TRAWL_INDICATOR_EMAIL)) {
            heading->role = ROLE_INDICATOR;
            last_taken = i;
        } else {
            heading->role = ROLE_CONTEXT;
        }
    }
    reading->last_guessed = last_taken;
    return last_taken != LIST_NO_COLUMN;
}

/* Makes the fields, with the headings of the latest row if `has_header`. */
static bool make_fields(table_reading *reading, size_t width, bool has_header)
{
    feed_reading *feed = reading->feed;
    reading->width = width;
    reading->fields = calloc(width + 1, sizeof *reading->fields);
    if (!reading->fields)
        feed->failed = !input_fail_memory(feed->error, feed->list->name);
    for (size_t i = 0; reading->fields && i < width; i++)
        reading->fields[i].heading =
            feed_heading_of(has_header ? list_cell(reading->table, i) : list_no_label);
    return reading->fields != NULL;
}

static bool find_roles(table_reading *reading, bool has_header)
{
    feed_reading *feed = reading->feed;
    list_survey survey;
    list_table first = list_table_look(reading->table);
    feed->failed = !list_survey_columns(reading->table, has_header, &feed_cells, SURVEYED_ROWS,
                                        &survey, feed->error);
    while (!feed->failed && !feed_row_has_value(&first)) {
        list_table_step step = list_table_next(&first, feed->error);
        feed->failed = step == LIST_TABLE_FAILED;
        if (step != LIST_TABLE_ROW || first.line > reading->table->next_line + SURVEYED_ROWS)
            break;
    }
    bool found = !feed->failed && make_fields(reading, survey.width, has_header) &&
                 (reading->guessed ? guess_roles(reading, &survey, &first)
                                   : weigh_headings(reading, &survey, &first));
    list_table_close(&first);
    free(survey.columns);
    return found;
}

static void find_chosen_labels(table_reading *reading)
{
    feed_reading *feed = reading->feed;
    const list_choice *choice = feed->choice;
    for (size_t i = choice->patterns; i < choice->count && !feed->failed; i++) {
        size_t place = list_chosen_column(reading->table, choice->names[i]);
        if (place < reading->width)
            reading->labels.places[reading->labels.count++] = place;
        else if (!choice->shared_labels)
            feed->failed = !input_fail(feed->error, feed->list->name, 0,
                                       "there is no column '%.100s'", choice->names[i]);
    }
}

/* The rows */

static feed_record take_row(table_reading *reading)
{
    for (size_t i = 0; i < reading->width; i++)
        reading->fields[i].value = list_cell(reading->table, i);
    feed_record record = {reading->fields, reading->width, list_no_label, false};
    if (reading->feed->list->options.labels)
        record.label = feed_record_label(&record);
    return record;
}

static list_span row_text(const list_table *row)
{
    list_span last = row->cells[row->count - 1];
    return list_trim(
        (list_span){row->cells[0].bytes, (size_t)(last.bytes + last.length - row->cells[0].bytes)});
}

/* As in "http://bad.example/x;id=1". */
static bool is_cut_url(const list_table *row, list_span text)
{
    list_span second = list_cell(row, 1);
    return span_has_any(second, "=&%") && !span_has_any(text, " \t\"") && !feed_is_value(second) &&
           feed_kind(text) == TRAWL_INDICATOR_URL;
}

/* A row that is not like the rest may be from another feed that was joined to this one. */
static bool read_stray_row(table_reading *reading)
{
    list_span text = row_text(reading->table);
    bool repeats_header = text.length == reading->header.length &&
                          memcmp(text.bytes, reading->header.bytes, text.length) == 0;
    if (repeats_header || span_begins(text, "```") ||
        (span_has_at(text, 0, ";!") && !feed_row_has_value(reading->table)))
        return true;
    if (!reading->guessed && reading->table->count > 1)
        return false;
    if (feed_read_zone_line(reading->feed, &reading->zone, text))
        return true;
    feed_rule rule = feed_rule_of(text);
    if (rule != RULE_NONE)
        feed_read_rule(reading->feed, rule, text);
    else if (reading->table->count == 1 ? reading->guessed || feed_has_value(text)
                                        : is_cut_url(reading->table, text))
        feed_read_words(reading->feed, text, list_no_label);
    else
        return false;
    return true;
}

static void read_row(table_reading *reading)
{
    feed_reading *feed = reading->feed;
    const list_table *row = reading->table;
    feed_record record = take_row(reading);
    if (reading->guessed && feed_is_sure_value(record.label))
        record.label = list_no_label;
    if (reading->labels.count > 0 &&
        !list_join_labels(feed->list, row, &reading->labels, &record.label, feed->error)) {
        feed->failed = true;
        return;
    }
    if (!feed_read_record(feed, &record))
        feed_leave_out(feed, row_text(row));
    else if (reading->header_width > 0 && row->count > reading->header_width &&
             list_cell(row, row->count - 1).length > 0)
        list_warn_of_entry(feed->list, WARNING_LONG_ROW, row->cells[row->count - 1],
                           LIST_PAST_LAST_COLUMN);
    /* Some lines may have more indicators than most. */
    for (size_t i = reading->last_guessed + 1;
         reading->guessed && feed_is_sure_value(list_cell(row, i)); i++) {
        if (i >= reading->width || reading->fields[i].heading.role == ROLE_CONTEXT)
            feed_add(feed, list_cell(row, i), record.label);
    }
}

static void read_rows(table_reading *reading)
{
    feed_reading *feed = reading->feed;
    list_table *table = reading->table;
    table->lenient = true;
    while (!feed->failed) {
        list_table_step step = list_table_next(table, feed->error);
        feed->failed = step == LIST_TABLE_FAILED;
        if (step != LIST_TABLE_ROW)
            break;
        feed->list->line = table->line;
        if (!read_stray_row(reading))
            read_row(reading);
    }
}

/* They could have been texts to find. */
static void leave_out_titles(feed_reading *feed, const list_table *start, uint64_t header_line)
{
    input_error met_again_later;
    list_table rows = list_table_look(start);
    while (list_table_next(&rows, &met_again_later) == LIST_TABLE_ROW && rows.line < header_line) {
        feed->list->line = rows.line;
        feed_leave_out(feed, row_text(&rows));
    }
    list_table_close(&rows);
}

bool feed_read_table(feed_reading *feed, list_table *table)
{
    list_table start = list_table_look(table);
    table_reading reading = {feed, table, .header = list_no_label,
                             .guessed = !feed_pass_named_header(table)};
    if (reading.guessed && !table->even && !table->declared)
        return false;
    bool has_header = !reading.guessed || feed_pass_other_header(table);
    bool found = find_roles(&reading, has_header);
    if (found) {
        list_check_encoding(feed->list);
        if (has_header) {
            leave_out_titles(feed, &start, table->line);
            reading.header = row_text(table);
            reading.header_width = table->count;
        }
        find_chosen_labels(&reading);
        read_rows(&reading);
    }
    free(reading.fields);
    return found || feed->failed;
}

static bool read_chosen_cell(void *context, list_span cell, list_span label, input_error *error)
{
    table_reading *reading = context;
    (void)error; /* it is the feed's */
    if (reading->labels.count == reading->labels.patterns)
        label = take_row(reading).label;
    feed_read_cell(reading->feed, list_trim(cell), label);
    return !reading->feed->failed;
}

void feed_read_chosen(feed_reading *feed, list_table *table)
{
    table_reading reading = {.feed = feed, .table = table};
    list_check_encoding(feed->list);
    feed->failed = !list_find_columns(table, feed->choice, &reading.labels, feed->error) ||
                   !make_fields(&reading, reading.labels.width, true) ||
                   !list_read_chosen(feed->list, table, &reading.labels, read_chosen_cell, &reading,
                                     feed->error);
    free(reading.fields);
}
