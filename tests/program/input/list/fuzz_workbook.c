/* Any bytes, as the styles, strings and sheet of a workbook, with a form feed between each two.
 * A sheet that is read must be a table whose rows are all of one width. */
#include <stdio.h>
#include <stdlib.h>

#include "fuzz/target.h"
#include "input/list/csv.h"
#include "input/list/sheet.h"

typedef struct {
    FILE *file;
    reader *input;
} part;

static part next_part(const uint8_t **data, size_t *size)
{
    const uint8_t *end = *size > 0 ? memchr(*data, '\f', *size) : NULL;
    size_t length = end ? (size_t)(end - *data) : *size;
    part made = {.file = tmpfile()};
    if (!made.file || fwrite(*data, 1, length, made.file) != length ||
        fseek(made.file, 0, SEEK_SET) != 0)
        abort();
    input_error error;
    made.input =
        reader_open_descriptor(fileno(made.file), "part", &(reader_options){.raw = true}, &error);
    if (!made.input)
        abort();
    *data += length + (end != NULL);
    *size -= length + (end != NULL);
    return made;
}

static void check_table(const list_file *file)
{
    list_table table = list_table_open(file->text, file->name, false);
    table.separator = '\t';
    input_error error;
    list_table_step step;
    for (size_t width = 0; (step = list_table_next(&table, &error)) == LIST_TABLE_ROW;
         width = table.count) {
        if (width > 0 && table.count != width)
            abort();
    }
    if (step != LIST_TABLE_END)
        abort();
    list_table_close(&table);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { STYLES, STRINGS, SHEET, PARTS };
    shared_parts shared = {.from_1904 = size % 2};
    part parts[PARTS];
    for (size_t i = 0; i < PARTS; i++)
        parts[i] = next_part(&data, &size);

    list_file file = {.name = "workbook"};
    input_error error;
    if (parts_read_styles(&shared, parts[STYLES].input, &error) &&
        parts_read_strings(&shared, parts[STRINGS].input, &error) &&
        sheet_read(&file, &shared, parts[SHEET].input, &error))
        check_table(&file);
    list_file_free(&file);
    parts_free(&shared);
    for (size_t i = 0; i < PARTS; i++) {
        reader_close(parts[i].input);
        fclose(parts[i].file);
    }
    return 0;
}
