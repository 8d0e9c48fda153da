#include "input/read/hidden_zip.h"

#include <ctype.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "input/read/path.h"
#include "input/read/plain.h"

void doubt_zip_tail(stage_context *context, const uint8_t tail[ZIP_END_LENGTH])
{
    zip_end end = zip_find_end(tail, ZIP_END_LENGTH, 0); /* one with no members seems whole */
    if (end == ZIP_SHIFTED || end == ZIP_SPLIT)
        stage_warn(context, "ends as a zip does, but was read as bytes; to search inside it, give "
                            "it as a file whose name ends in .zip");
}

/* The parts are NAME.z01, NAME.z02 and so on, and NAME.zip is the last. */
static bool follows_first_part(const char *name, const char *ending)
{
    size_t digits = strspn(ending + 2, "0123456789");
    char path[PATH_MAX], head[4];
    if (digits < 2 || ending[2 + digits] != '\0' ||
        snprintf(path, sizeof path, "%.*s01", (int)(ending + 2 - name), name) >= (int)sizeof path)
        return false;
    int first = path_open(path, O_NONBLOCK);
    if (first < 0)
        return false;
    bool split = pread(first, head, sizeof head, 0) == sizeof head &&
                 memcmp(head, "PK\7\x08", sizeof head) == 0;
    close(first);
    return split;
}

bool find_hidden_zip(const reader_source *file, bool binary, stage_context *context,
                     const input_format **format)
{
    const char *ending = strrchr(file->name, '.');
    if (ending && tolower((unsigned char)ending[1]) == 'z' &&
        follows_first_part(file->name, ending)) {
        *format = format_of_zip_end(ZIP_SPLIT);
        return true;
    }
    bool named = ending && (strcasecmp(ending, ".zip") == 0 || strcasecmp(ending, ".jar") == 0);
    if (!named && !binary)
        return true;
    uint8_t tail[ZIP_LONGEST_END];
    size_t length = named ? ZIP_LONGEST_END : ZIP_END_LENGTH;
    uint64_t offset = file->size > length ? file->size - length : 0;
    if (!plain_read(file, offset, tail, &length, &context->failure))
        return false;
    zip_end end = zip_find_end(tail, length, offset);
    if (named && end != ZIP_NO_END)
        *format = format_of_zip_end(end);
    else if (length == ZIP_END_LENGTH)
        doubt_zip_tail(context, tail);
    return true;
}
