#include "input/list/sheet.h"

#include <stdio.h>
#include <stdlib.h>

#include "input/list/cells.h"
#include "input/list/xml.h"

enum { MOST_ROWS = 1 << 20, MOST_COLUMNS = 1 << 14 }; /* as in Excel */

/* Where a row that has text ends in the table, and its cells up to the last with any. */
typedef struct {
    size_t end, width;
} row_end;

typedef struct {
    part_reading part;
    const shared_parts *shared;
    list_file *file;
    buffer table, row_ends, text;
    size_t row, column;     /* of the latest cell, from 1 */
    size_t lines, filled;   /* of the table; the cells of its last line */
    size_t leftmost, width; /* of the columns that have text */
    char type[sizeof "inlineStr"];
    size_t style;
    bool has_formula;
} sheet_reading;

static bool fail_in_sheet(sheet_reading *self, const char *cause)
{
    return input_fail(self->part.error, self->part.name, self->row, "the sheet is damaged (%s)",
                      cause);
}

/* A row or a cell that does not say where it is follows the one before. */
static bool open_in_sheet(void *context, const char *element, const char **attributes)
{
    sheet_reading *self = context;
    part_note_element(context, element, true);
    self->has_formula |= xml_is(element, "f");
    if (xml_is(element, "row")) {
        const char *place = xml_attribute(attributes, "r");
        size_t row = *place ? strtoul(place, NULL, 10) : self->row + 1;
        self->row = row;
        self->column = 0;
        return (row > self->lines && row <= MOST_ROWS) ||
               fail_in_sheet(self, "a row is out of place");
    }
    if (!xml_is(element, "c"))
        return true;
    size_t column = 0;
    for (const char *at = xml_attribute(attributes, "r");
         *at >= 'A' && *at <= 'Z' && column <= MOST_COLUMNS; at++)
        column = column * 26 + (size_t)(*at - 'A') + 1;
    size_t before = self->column;
    self->column = column ? column : before + 1;
    snprintf(self->type, sizeof self->type, "%s", xml_attribute(attributes, "t"));
    self->style = strtoul(xml_attribute(attributes, "s"), NULL, 10);
    self->part.value.length = 0;
    self->has_formula = false;
    return (self->row > self->lines && self->column > before && self->column <= MOST_COLUMNS) ||
           fail_in_sheet(self, "a cell is out of place");
}

static void doubt_cell(sheet_reading *self, const char *doubt)
{
    if (!self->file->warning.text[0])
        input_fail(&self->file->warning, self->file->name, self->row, "column %zu %s", self->column,
                   doubt);
}

/* Puts what the cell shows in `text`. */
static bool show_cell(sheet_reading *self)
{
    const shared_parts *shared = self->shared;
    list_span value = {NULL, self->part.value.length};
    buffer_add_byte(&self->part.value, '\0');
    if (!part_check(&self->part, &self->part.value))
        return false;
    value.bytes = self->part.value.bytes;
    self->text.length = 0;
    if (value.length == 0) {
        if (self->has_formula && !xml_is(self->type, "str"))
            doubt_cell(
                self,
                "has a formula with no result, and counts as empty; open the workbook and save it");
    } else if (xml_is(self->type, "s")) {
        size_t index = strtoul(value.bytes, NULL, 10);
        if (index >= strings_count(&shared->strings))
            return fail_in_sheet(self, "a cell's string is missing");
        list_span string = strings_at(&shared->strings, index);
        buffer_add(&self->text, string.bytes, string.length);
    } else if (xml_is(self->type, "b")) {
        buffer_add_string(&self->text, xml_is(value.bytes, "0") ? "FALSE" : "TRUE");
    } else if (self->type[0] && !xml_is(self->type, "n")) {
        cell_add_string(&self->text, value);
    } else {
        bool styled = self->style < strings_count(&shared->formats);
        if (!cell_add_number(&self->text, value.bytes,
                             styled ? strings_at(&shared->formats, self->style).bytes : "",
                             shared->from_1904))
            doubt_cell(self, "has a number of more than 15 digits, whose last ones a spreadsheet "
                             "makes zeros; store it as text");
    }
    return part_check(&self->part, &self->text);
}

/* Whatever could pass for a separator is quoted, so that the tab is the only one. */
static void add_cell(sheet_reading *self)
{
    const char *text = self->text.bytes;
    bool quoted = false;
    for (size_t i = 0; i < self->text.length; i++)
        quoted |= text[i] && strchr("\t\n\r\",;", text[i]);
    buffer_repeat(&self->table, '\n', self->row - 1 - self->lines);
    buffer_repeat(&self->table, '\t', self->column - (self->filled ? self->filled : 1));
    buffer_repeat(&self->table, '"', quoted);
    for (size_t i = 0; quoted && i < self->text.length; i++)
        buffer_repeat(&self->table, text[i], 1 + (text[i] == '"'));
    buffer_add(&self->table, quoted ? "\"" : text, quoted ? 1 : self->text.length);
    self->lines = self->row - 1;
    self->filled = self->column;
    self->width = self->column > self->width ? self->column : self->width;
    self->leftmost =
        self->leftmost && self->leftmost < self->column ? self->leftmost : self->column;
}

static bool close_in_sheet(void *context, const char *element)
{
    sheet_reading *self = context;
    part_note_element(context, element, false);
    if (xml_is(element, "c")) {
        if (!show_cell(self))
            return false;
        if (self->text.length > 0)
            add_cell(self);
    } else if (xml_is(element, "row") && self->filled > 0) {
        buffer_add(&self->row_ends, &(row_end){self->table.length, self->filled}, sizeof(row_end));
        buffer_add_byte(&self->table, '\n');
        self->lines = self->row;
        self->filled = 0;
    }
    return part_check(context, &self->table) && part_check(context, &self->row_ends);
}

/* Gives each row as many cells as the widest, by moving the rows apart, the last first. */
static bool pad_rows(sheet_reading *self)
{
    const row_end *rows = (const row_end *)self->row_ends.bytes;
    size_t count = self->row_ends.length / sizeof *rows, padding = 0, end = self->table.length;
    for (size_t i = 0; i < count; i++)
        padding += self->width - rows[i].width;
    if (!part_check(&self->part, &(buffer){.length = end + padding}))
        return false;
    if (!buffer_room(&self->table, padding + 1))
        return input_fail_memory(self->part.error, self->part.name);
    self->table.length += padding;
    while (padding > 0) {
        const row_end *row = &rows[--count];
        memmove(self->table.bytes + row->end + padding, self->table.bytes + row->end,
                end - row->end);
        padding -= self->width - row->width;
        memset(self->table.bytes + row->end + padding, '\t', self->width - row->width);
        end = row->end;
    }
    return true;
}

bool sheet_read(list_file *file, const shared_parts *shared, reader *part, input_error *error)
{
    sheet_reading self = {
        .part = {.name = file->name, .error = error}, .shared = shared, .file = file};
    bool fine = xml_read(part, &(xml_handlers){open_in_sheet, close_in_sheet, part_take_text},
                         &self, error) &&
                pad_rows(&self);
    file->block = self.table.bytes;
    file->text = (list_span){self.table.bytes, self.table.length};
    file->is_sheet = true;
    file->lone_column = self.leftmost == self.width ? self.width : 0;
    buffer_free(&self.part.value);
    buffer_free(&self.row_ends);
    buffer_free(&self.text);
    return fine;
}
