/* The parts of a workbook that the cells of its sheets refer to: strings and styles. */
#ifndef INPUT_LIST_PARTS_H
#define INPUT_LIST_PARTS_H

#include "input/list/file.h"
#include "output/buffer.h"

/* Strings end to end, each with a NUL after it. */
typedef struct {
    buffer bytes;
    buffer ends; /* a size_t for each */
} string_table;

size_t strings_count(const string_table *table);
list_span strings_at(const string_table *table, size_t index);

/* Start from zeros. */
typedef struct {
    string_table strings;
    string_table formats; /* the code of each style's number format */
    bool from_1904;
} shared_parts;

bool parts_read_strings(shared_parts *shared, reader *part, input_error *error);
bool parts_read_styles(shared_parts *shared, reader *part, input_error *error);
void parts_free(shared_parts *shared);

/* What the reader of any part, a sheet too, has first. */
typedef struct {
    const char *name;
    input_error *error;
    buffer value;  /* of the string or cell so far */
    bool in_value; /* text is part of that */
    bool in_aside; /* within a guide to pronunciation, which is not */
} part_reading;

/* Fails if memory has run out for the buffer, or it is past the limit for a list. */
bool part_check(part_reading *self, const buffer *out);

/* Between them these gather the value, from all its runs of text. */
void part_note_element(part_reading *self, const char *element, bool opens);
bool part_take_text(void *context, const char *text, size_t length);

#endif
