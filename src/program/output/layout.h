/* Rows of results as tab-separated text, JSON Lines or CSV, valid and inert for any bytes. A layout
 * does not change once it is made, so threads share one and format into buffers of their own:
 *
 *     table_row row = row_begin(&layout, &out);
 *     row_text(&row, name, length);
 *     row_number(&row, count);
 *     row_end(&row);
 */
#ifndef OUTPUT_LAYOUT_H
#define OUTPUT_LAYOUT_H

#include "output/buffer.h"

typedef enum { TABLE_TSV, TABLE_JSON, TABLE_CSV } table_format;

typedef struct {
    table_format format;
    bool header;
} table_style;

enum { MAX_COLUMNS = 16, LEAD_ROOM = 32 };

/* What stands before a cell: a separator, or a JSON key. */
typedef struct {
    char bytes[LEAD_ROOM];
    size_t length;
} cell_lead;

typedef struct {
    table_style style;
    const char *const *names;
    size_t columns;
    cell_lead leads[MAX_COLUMNS + 1]; /* the one after the last column ends the row */
} row_layout;

/* The names are the program's own: plain ASCII, under 28 bytes. The layout points to them. */
void layout_init(row_layout *layout, table_style style, const char *const *names, size_t columns);

/* Adds the header, if the style has one. JSON never does. */
void layout_header(const row_layout *layout, buffer *out);

/* Adds a text as a cell would have it, for row_encoded to use many times. */
void layout_encode(const row_layout *layout, buffer *out, const void *bytes, size_t length);

typedef struct {
    const row_layout *layout;
    buffer *out;
    const cell_lead *lead;
} table_row;

/* Give a cell for each column, in order, and then call row_end. */
static inline table_row row_begin(const row_layout *layout, buffer *out)
{
    return (table_row){layout, out, layout->leads};
}

/* Starts a cell of up to `room` bytes and gives its place, or NULL. buffer_stop_at ends it. */
static inline char *row_cell(table_row *row, size_t room)
{
    const cell_lead *lead = row->lead++;
    char *at = buffer_room(row->out, LEAD_ROOM + room);
    if (!at)
        return NULL;
    memcpy(at, lead->bytes, LEAD_ROOM); /* a fixed size is two moves, not a call */
    return at + lead->length;
}

static inline void row_number(table_row *row, uint64_t number)
{
    char *at = row_cell(row, NUMBER_ROOM);
    if (at)
        buffer_stop_at(row->out, put_number(at, number));
}

/* Bytes that go in as they are: from layout_encode, a formatted number, or JSON's true. */
static inline void row_encoded(table_row *row, const void *bytes, size_t length)
{
    char *at = row_cell(row, length);
    if (!at)
        return;
    if (length)
        memcpy(at, bytes, length);
    buffer_stop_at(row->out, at + length);
}

static inline void row_text(table_row *row, const void *bytes, size_t length)
{
    row_encoded(row, "", 0);
    layout_encode(row->layout, row->out, bytes, length);
}

static inline void row_string(table_row *row, const char *string)
{
    row_text(row, string, strlen(string));
}

static inline void row_end(table_row *row)
{
    row_encoded(row, "", 0);
}

/* A number with a fixed count of decimals. One that is not finite is missing. */
void row_decimal(table_row *row, double number, int decimals);

/* A cell with no value: empty, or JSON's null. */
void row_missing(table_row *row);

#endif
