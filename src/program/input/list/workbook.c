#include "input/list/workbook.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "input/list/columns.h"
#include "input/list/sheet.h"
#include "input/list/xml.h"

enum { LONGEST_PATH = 512, LONGEST_NAMES = 300 };

/* Empty if there is no such part. */
typedef char part_path[LONGEST_PATH];

typedef struct {
    reader *zip;
    const char *name;
    input_error *error;
    char part_name[INPUT_ERROR_SIZE];
    part_path book, sheet, strings, styles;

    const char *wanted;
    size_t sheets;
    char names[LONGEST_NAMES];       /* of the first sheets, for a message */
    char relationship[LONGEST_PATH]; /* of the sheet that is chosen so far */
    bool named;                      /* by its name, which goes before a number */
    shared_parts shared;
} workbook;

/* Gives NULL on failure. */
static reader *open_part(workbook *self, const char *path)
{
    reader_rewind_members(self->zip);
    const char *member;
    do {
        if (!reader_next_member(self->zip, &member, self->error))
            return NULL;
    } while (member && strcasecmp(member + (*member == '/'), path) != 0);
    if (!member) {
        input_fail(self->error, self->name, 0, "the workbook is damaged (it lacks the part '%s')",
                   path);
        return NULL;
    }
    snprintf(self->part_name, sizeof self->part_name, "%s{%s}", self->name, path);
    return reader_open_member(self->zip, self->part_name, &(reader_options){0}, self->error);
}

static bool read_elements(workbook *self, const char *path,
                          bool take(void *, const char *, const char **))
{
    reader *part = open_part(self, path);
    bool fine = part && xml_read(part, &(xml_handlers){.open = take}, self, self->error);
    reader_close(part);
    return fine;
}

static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* A target is a path from the root, or from the folder of the part that refers to it. */
static void resolve(part_path path, const char *from, const char *target)
{
    size_t kept = *target == '/' ? 0 : folder_length(from);
    for (target += *target == '/'; strncmp(target, "./", 2) == 0 || strncmp(target, "../", 3) == 0;
         target = strchr(target, '/') + 1) {
        kept -= target[1] == '.' && kept > 0;
        while (kept > 0 && from[kept - 1] != '/')
            kept--;
    }
    snprintf(path, LONGEST_PATH, "%.*s%s", (int)kept, from, target);
}

/* The types begin differently in the strict form of the format. */
static bool has_type(const char **attributes, const char *ending)
{
    const char *type = xml_attribute(attributes, "Type");
    return strcmp(type + folder_length(type), ending) == 0;
}

static bool take_root_relationship(void *context, const char *element, const char **attributes)
{
    (void)element;
    workbook *self = context;
    if (has_type(attributes, "officeDocument"))
        resolve(self->book, "", xml_attribute(attributes, "Target"));
    return true;
}

static bool take_book_relationship(void *context, const char *element, const char **attributes)
{
    (void)element;
    workbook *self = context;
    char *path = strcmp(xml_attribute(attributes, "Id"), self->relationship) == 0 ? self->sheet
                 : has_type(attributes, "sharedStrings")                          ? self->strings
                 : has_type(attributes, "styles")                                 ? self->styles
                                                                                  : NULL;
    if (path)
        resolve(path, self->book, xml_attribute(attributes, "Target"));
    return true;
}

static bool is_chosen(workbook *self, const char *name, const char *state)
{
    if (!self->wanted)
        return !self->relationship[0] && (!*state || strcmp(state, "visible") == 0);
    if (self->named)
        return false;
    self->named = strcasecmp(name, self->wanted) == 0;
    return self->named ||
           (list_is_column_number(self->wanted) && strtoul(self->wanted, NULL, 10) == self->sheets);
}

static bool take_book_element(void *context, const char *element, const char **attributes)
{
    workbook *self = context;
    if (xml_is(element, "workbookPr")) {
        const char *epoch = xml_attribute(attributes, "date1904");
        self->shared.from_1904 |= strcmp(epoch, "1") == 0 || strcmp(epoch, "true") == 0;
    }
    if (!xml_is(element, "sheet"))
        return true;
    const char *name = xml_attribute(attributes, "name");
    size_t used = strlen(self->names);
    snprintf(self->names + used, sizeof self->names - used, "%s'%s'", self->sheets++ ? ", " : "",
             name);
    if (is_chosen(self, name, xml_attribute(attributes, "state")))
        snprintf(self->relationship, sizeof self->relationship, "%s",
                 xml_attribute(attributes, "id"));
    return true;
}

static bool find_parts(workbook *self)
{
    if (!read_elements(self, WORKBOOK_ROOT, take_root_relationship))
        return false;
    const char *ending = strrchr(self->book, '.');
    if (ending && strcasecmp(ending, ".xml") == 0 &&
        !read_elements(self, self->book, take_book_element))
        return false;
    if (self->sheets == 0)
        return input_fail(self->error, self->name, 0,
                          "this is an Office document, but no .xlsx workbook; save it as that, as "
                          "CSV or as plain text");
    if (!self->relationship[0])
        return input_fail(self->error, self->name, 0, "no sheet is %s%s%s; --sheet takes one of %s",
                          self->wanted ? "named '" : "visible", self->wanted ? self->wanted : "",
                          self->wanted ? "'" : "", self->names);
    char path[2 * LONGEST_PATH];
    size_t folder = folder_length(self->book);
    snprintf(path, sizeof path, "%.*s_rels/%s.rels", (int)folder, self->book, self->book + folder);
    return read_elements(self, path, take_book_relationship);
}

static bool read_shared(workbook *self, const char *path,
                        bool read_part(shared_parts *, reader *, input_error *))
{
    if (!*path)
        return true;
    reader *part = open_part(self, path);
    bool fine = part && read_part(&self->shared, part, self->error);
    reader_close(part);
    return fine;
}

bool workbook_read(list_file *file, reader *zip, const char *sheet, input_error *error)
{
    workbook self = {.zip = zip, .name = file->name, .error = error, .wanted = sheet};
    bool ready = find_parts(&self) && read_shared(&self, self.strings, parts_read_strings) &&
                 read_shared(&self, self.styles, parts_read_styles);
    reader *part = ready ? open_part(&self, self.sheet) : NULL;
    bool fine = part && sheet_read(file, &self.shared, part, error);
    reader_close(part);
    parts_free(&self.shared);
    return fine;
}
