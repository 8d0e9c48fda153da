#include "program/input/list/load.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "input/feed/feed.h"
#include "input/list/pairs.h"

static void note_warning(void *context, const char *text)
{
    input_error_append(&((loaded_list *)context)->warnings, "%s\n", text);
}

bool open_list(list_setup setup, loaded_list *result)
{
    result->list =
        list_new(&(list_options){.raw = setup.raw,
                                 .trim = setup.trim,
                                 .comments = setup.comments,
                                 .ignore_case = setup.ignore_case,
                                 .indicators = setup.indicators,
                                 .may_repeat = setup.may_repeat,
                                 .labels = setup.labels || setup.label_column || setup.partners,
                                 .partners = setup.partners,
                                 .warn = note_warning,
                                 .context = result});
    return result->list || input_fail_memory(&result->error, NULL);
}

void load_list(const void *bytes, size_t length, list_setup setup, const char *encoding,
               loaded_list *result)
{
    char path[64];
    int descriptor = memfd_create("list", 0);
    if (write(descriptor, bytes, length) != (ssize_t)length)
        abort();
    snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    *result = (loaded_list){0};
    list_choice choice = {{setup.column, setup.label_column},
                          .patterns = setup.column != NULL,
                          .count = (setup.column != NULL) + (setup.label_column != NULL)};
    list_file file;
    reader_options reading = {.encoding = encoding, .raw = setup.raw};
    if (list_file_load(&file, path, &reading, &result->error)) {
        file.name = "list";
        if (file.saved)
            input_fail(&result->error, NULL, 0, "saved");
        result->loaded = !file.saved && open_list(setup, result) &&
                         (setup.partners ? list_add_pairs : feed_add_file)(
                             result->list, &file, &choice, &result->error) &&
                         list_finish(result->list, &result->entries, &result->error);
        list_file_free(&file);
    }
    close(descriptor);
}
