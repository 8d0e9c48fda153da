#include "output/layout.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>

#include "output/escape.h"

void layout_init(row_layout *layout, table_style style, const char *const *names, size_t columns)
{
    assert(columns > 0 && columns <= MAX_COLUMNS);
    *layout = (row_layout){.style = style, .names = names, .columns = columns};
    bool json = style.format == TABLE_JSON;
    for (size_t column = 0; column <= columns; column++) {
        cell_lead *lead = &layout->leads[column];
        if (column == columns)
            snprintf(lead->bytes, LEAD_ROOM, "%s\n", json ? "}" : "");
        else if (json)
            snprintf(lead->bytes, LEAD_ROOM, "%c\"%s\":", column ? ',' : '{', names[column]);
        else if (column > 0)
            lead->bytes[0] = style.format == TABLE_CSV ? ',' : '\t';
        lead->length = strlen(lead->bytes);
    }
}

void layout_header(const row_layout *layout, buffer *out)
{
    if (!layout->style.header || layout->style.format == TABLE_JSON)
        return;
    table_row row = row_begin(layout, out);
    for (size_t column = 0; column < layout->columns; column++)
        row_encoded(&row, layout->names[column], strlen(layout->names[column]));
    row_end(&row);
}

void layout_encode(const row_layout *layout, buffer *out, const void *bytes, size_t length)
{
    if (layout->style.format == TABLE_TSV)
        escape_field(out, bytes, length);
    else if (layout->style.format == TABLE_JSON)
        escape_json(out, bytes, length);
    else
        escape_csv(out, bytes, length);
}

void row_decimal(table_row *row, double number, int decimals)
{
    if (!isfinite(number)) {
        row_missing(row);
        return;
    }
    row_encoded(row, "", 0);
    buffer_printf(row->out, "%.*f", decimals, number);
}

void row_missing(table_row *row)
{
    const char *nothing = row->layout->style.format == TABLE_JSON ? "null" : "";
    row_encoded(row, nothing, strlen(nothing));
}
