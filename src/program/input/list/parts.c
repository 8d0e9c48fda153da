#include "input/list/parts.h"

#include <inttypes.h>
#include <stdlib.h>

#include "input/list/cells.h"
#include "input/list/xml.h"

enum { MOST_FORMATS = 1 << 16 }; /* their numbers have 16 bits in Excel */

static void end_string(string_table *table)
{
    buffer_add_byte(&table->bytes, '\0');
    buffer_add(&table->ends, &table->bytes.length, sizeof table->bytes.length);
}

size_t strings_count(const string_table *table)
{
    return table->ends.length / sizeof(size_t);
}

list_span strings_at(const string_table *table, size_t index)
{
    const size_t *ends = (const size_t *)table->ends.bytes, start = index > 0 ? ends[index - 1] : 0;
    return (list_span){table->bytes.bytes + start, ends[index] - 1 - start};
}

static void free_strings(string_table *table)
{
    buffer_free(&table->bytes);
    buffer_free(&table->ends);
}

void parts_free(shared_parts *shared)
{
    free_strings(&shared->strings);
    free_strings(&shared->formats);
}

bool part_check(part_reading *self, const buffer *out)
{
    if (out->failed)
        return input_fail_memory(self->error, self->name);
    return out->length <= LIST_MAX_FILE_SIZE ||
           input_fail(self->error, self->name, 0,
                      "the list is larger than the limit of %" PRIu64 " bytes", LIST_MAX_FILE_SIZE);
}

void part_note_element(part_reading *self, const char *element, bool opens)
{
    if (xml_is(element, "rPh"))
        self->in_aside = opens;
    self->in_value = opens && !self->in_aside && (xml_is(element, "t") || xml_is(element, "v"));
}

bool part_take_text(void *context, const char *text, size_t length)
{
    part_reading *self = context;
    buffer_add(&self->value, text, self->in_value ? length : 0);
    return part_check(self, &self->value);
}

typedef struct {
    part_reading part;
    string_table *strings;
} strings_reading;

static bool open_in_strings(void *context, const char *element, const char **attributes)
{
    (void)attributes;
    part_note_element(context, element, true);
    return true;
}

static bool close_in_strings(void *context, const char *element)
{
    strings_reading *self = context;
    part_note_element(context, element, false);
    if (!xml_is(element, "si"))
        return true;
    cell_add_string(&self->strings->bytes,
                    (list_span){self->part.value.bytes, self->part.value.length});
    self->part.value.length = 0;
    end_string(self->strings);
    return part_check(context, &self->strings->bytes) && part_check(context, &self->strings->ends);
}

bool parts_read_strings(shared_parts *shared, reader *part, input_error *error)
{
    strings_reading self = {{.name = reader_describe(part)->name, .error = error},
                            &shared->strings};
    bool fine = xml_read(part, &(xml_handlers){open_in_strings, close_in_strings, part_take_text},
                         &self, error);
    buffer_free(&self.part.value);
    return fine;
}

typedef struct {
    part_reading part;
    string_table *formats;
    string_table codes; /* of the workbook's own formats */
    uint32_t *places;   /* for each format's number, 1 more than its place among those, or 0 */
    bool in_cell_styles;
} styles_reading;

static bool open_in_styles(void *context, const char *element, const char **attributes)
{
    enum { LONGEST_CODE = 255 }; /* as in Excel */
    styles_reading *self = context;
    unsigned long number = strtoul(xml_attribute(attributes, "numFmtId"), NULL, 10) % MOST_FORMATS;
    self->in_cell_styles |= xml_is(element, "cellXfs");
    if (xml_is(element, "numFmt")) {
        const char *code = xml_attribute(attributes, "formatCode");
        buffer_add_string(&self->codes.bytes, strlen(code) <= LONGEST_CODE ? code : "");
        end_string(&self->codes);
        self->places[number] = (uint32_t)strings_count(&self->codes);
        return part_check(context, &self->codes.bytes) && part_check(context, &self->codes.ends);
    }
    if (!xml_is(element, "xf") || !self->in_cell_styles)
        return true;
    uint32_t place = self->places[number];
    buffer_add_string(&self->formats->bytes, place ? strings_at(&self->codes, place - 1).bytes
                                                   : cell_builtin_format(number));
    end_string(self->formats);
    return part_check(context, &self->formats->bytes) && part_check(context, &self->formats->ends);
}

static bool close_in_styles(void *context, const char *element)
{
    ((styles_reading *)context)->in_cell_styles &= !xml_is(element, "cellXfs");
    return true;
}

bool parts_read_styles(shared_parts *shared, reader *part, input_error *error)
{
    styles_reading self = {.part = {.name = reader_describe(part)->name, .error = error},
                           .formats = &shared->formats,
                           .places = calloc(MOST_FORMATS, sizeof *self.places)};
    bool fine = self.places ? xml_read(part, &(xml_handlers){open_in_styles, close_in_styles, NULL},
                                       &self, error)
                            : input_fail_memory(error, self.part.name);
    free_strings(&self.codes);
    free(self.places);
    return fine;
}
