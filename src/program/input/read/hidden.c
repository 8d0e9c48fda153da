#include "input/read/hidden.h"

#include <ctype.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "input/read/path.h"
#include "input/read/plain.h"

static const input_format later_volume = {FORMAT_ARCHIVE, "split archive",
                                          .unpacker = "cat NAME.[0-9]* > NAME"};

void doubt_zip_tail(stage_context *context, const uint8_t tail[ZIP_END_LENGTH])
{
    zip_end end = zip_find_end(tail, ZIP_END_LENGTH, 0); /* one with no members seems whole */
    if (end == ZIP_SHIFTED || end == ZIP_SPLIT)
        stage_warn(context, "ends as a zip does, but was read as bytes; to search inside it, give "
                            "it as a file whose name ends in .zip");
}

/* The format of the file whose name has `first` in the place of `ending`. */
static const input_format *format_of_sibling(const char *name, const char *ending,
                                             const char *first)
{
    char path[PATH_MAX];
    bool fits =
        snprintf(path, sizeof path, "%.*s%s", (int)(ending - name), name, first) < (int)sizeof path;
    int sibling = fits ? path_open(path, O_NONBLOCK) : -1;
    uint8_t head[LONGEST_HEADER];
    ssize_t length = sibling >= 0 ? pread(sibling, head, sizeof head, 0) : 0;
    if (sibling >= 0)
        close(sibling);
    return format_detect(head, length > 0 ? (size_t)length : 0, true);
}

static bool is_number(const char *text)
{
    size_t digits = strspn(text, "0123456789");
    return digits >= 2 && text[digits] == '\0';
}

/* zip names its parts NAME.z01, NAME.z02 and so on, and the last NAME.zip. 7-Zip adds .001, .002
 * and so on to any name, as rotated logs may have too, but those are not `binary`. */
static const input_format *format_of_part(const char *name, const char *ending, bool binary)
{
    if (tolower((unsigned char)ending[1]) == 'z' && is_number(ending + 2) &&
        format_of_sibling(name, ending + 2, "01")->family == FAMILY_ZIP)
        return format_of_zip_end(ZIP_SPLIT);
    if (binary && is_number(ending + 1) &&
        format_is_opaque(format_of_sibling(name, ending + 1, "001")))
        return &later_volume;
    return NULL;
}

bool find_hidden_archive(const reader_source *file, bool binary, stage_context *context,
                         const input_format **format)
{
    const char *ending = strrchr(file->name, '.');
    *format = ending ? format_of_part(file->name, ending, binary) : NULL;
    if (*format)
        return true;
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
