#include "program/input/list/load.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

void note_warning(void *context, const char *text)
{
    input_error_append(&((loaded_list *)context)->warnings, "%s\n", text);
}

void load_list(const void *bytes, size_t length, list_options options, const char *encoding,
               loaded_list *result)
{
    char path[64];
    int descriptor = memfd_create("list", 0);
    if (write(descriptor, bytes, length) != (ssize_t)length)
        abort();
    snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    *result = (loaded_list){0};
    options.warn = note_warning;
    options.context = result;
    list_file file;
    reader_options reading = {.encoding = encoding, .raw = options.raw};
    if (list_file_load(&file, path, &reading, &result->error)) {
        file.name = "list";
        result->list = list_new(&options);
        if (!result->list)
            input_fail_memory(&result->error, NULL);
        result->loaded = result->list && !file.saved &&
                         list_add_file(result->list, &file, &result->error) &&
                         list_finish(result->list, &result->entries, &result->error);
        list_file_free(&file);
    }
    close(descriptor);
}
