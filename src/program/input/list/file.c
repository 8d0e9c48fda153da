#include "input/list/file.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <trawl/saved.h>
#include <unistd.h>

#include "input/list/workbook.h"
#include "input/read/array.h"
#include "input/read/format.h"
#include "input/read/wide.h"
#include "system/calls.h"
#include "system/libc.h"

enum {
    FIRST_CAPACITY = 1 << 16,
    GUESSED_BYTES = 4096,
    /* A row of a table may be longer than its pattern. This is only to stop an endless line. */
    LONGEST_LINE = 4 * TRAWL_MAX_PATTERN_LENGTH
};

static bool begins_with(list_span text, const char *magic)
{
    return text.length >= strlen(magic) && memcmp(text.bytes, magic, strlen(magic)) == 0;
}

/* Also one that is cut or damaged within its magic, which as a list would miss in silence. */
static bool is_saved(list_span text)
{
    enum { FEWEST_AGREEING = 6, HEADER_WITH_ZEROS = 32 };
    if (text.length <= TRAWL_SAVED_MAGIC_LENGTH)
        return text.length > 0 && memcmp(text.bytes, TRAWL_SAVED_MAGIC, text.length) == 0;
    size_t agreeing = 0;
    for (size_t i = 0; i < TRAWL_SAVED_MAGIC_LENGTH; i++)
        agreeing += text.bytes[i] == TRAWL_SAVED_MAGIC[i];
    return agreeing == TRAWL_SAVED_MAGIC_LENGTH ||
           (agreeing >= FEWEST_AGREEING &&
            memchr(text.bytes, 0,
                   text.length < HEADER_WITH_ZEROS ? text.length : HEADER_WITH_ZEROS));
}

/* Cut to nothing, it can be told from an empty list only by its name. */
static bool is_emptied_saved(const list_file *file)
{
    const char *suffix = strrchr(file->name, '.');
    return file->text.length == 0 && suffix && strcmp(suffix, ".trawl") == 0;
}

/* Returns whether the source is a saved dictionary that could be mapped. */
static bool map_saved(list_file *file, const reader_source *source)
{
    char head[TRAWL_SAVED_MAGIC_LENGTH];
    if (!source->regular || source->start != 0 || source->size > SIZE_MAX ||
        pread(source->descriptor, head, sizeof head, 0) != sizeof head ||
        !begins_with((list_span){head, sizeof head}, TRAWL_SAVED_MAGIC))
        return false;
    struct stat status;
    if (fstat(source->descriptor, &status) != 0)
        return false;
    size_t size = (size_t)source->size;
    void *block = system_map_whole(source->descriptor, size); /* the checksum reads it all */
    if (block == MAP_FAILED)
        return false;
    file->descriptor = fcntl(source->descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (file->descriptor < 0) {
        munmap(block, size);
        return false;
    }
    file->times = system_file_times(&status);
    file->block = block;
    file->mapped = size;
    file->text = (list_span){block, size};
    return true;
}

static bool fail_for_size(const list_file *file, input_error *error)
{
    return input_fail(error, file->name, 0,
                      "the list is larger than the limit of %" PRIu64 " bytes", LIST_MAX_FILE_SIZE);
}

static bool check_size(const list_file *file, input_error *error)
{
    list_span text = file->text;
    if (text.length > LIST_MAX_FILE_SIZE)
        return fail_for_size(file, error);
    if (text.length <= LONGEST_LINE || begins_with(text, TRAWL_SAVED_MAGIC))
        return true;
    const char *tail = text.bytes + text.length - LONGEST_LINE;
    if (memchr(tail, '\n', LONGEST_LINE) || memchr(tail, '\r', LONGEST_LINE))
        return true;
    return input_fail(error, file->name, list_line_of(text, tail),
                      "the line is longer than the limit of %u bytes for a pattern",
                      TRAWL_MAX_PATTERN_LENGTH);
}

static bool read_all(list_file *file, reader *input, input_error *error)
{
    const reader_source *source = reader_describe(input);
    if (source->plain && source->size > LIST_MAX_FILE_SIZE)
        return fail_for_size(file, error);
    /* One byte to spare lets the read that finds the end do without a larger block. */
    uint64_t next = source->plain ? source->size + 1 : FIRST_CAPACITY;
    for (size_t capacity = 0;;) {
        if (file->text.length == capacity) {
            if (!check_size(file, error))
                return false;
            capacity = (size_t)(next > LIST_MAX_FILE_SIZE ? LIST_MAX_FILE_SIZE + 1 : next);
            next = (uint64_t)capacity * 2;
            char *block = grow_block(file->block, file->text.length, capacity);
            if (!block)
                return input_fail_memory(error, file->name);
            file->block = file->text.bytes = block;
        }
        ssize_t count = reader_read(input, file->text.bytes + file->text.length,
                                    capacity - file->text.length, error);
        if (count <= 0)
            return count == READER_END;
        file->text.length += (size_t)count;
    }
}

/* Text that does not decode whole stays as it is. Returns false if there is no memory. */
static bool decode_unmarked(list_file *file)
{
    uint8_t *bytes = (uint8_t *)file->text.bytes;
    size_t length = file->text.length;
    const wide_encoding *guess =
        format_guess_wide(bytes, length < GUESSED_BYTES ? length : GUESSED_BYTES);
    if (!guess)
        return true;
    size_t capacity = length / 2 * 3 + 4;
    uint8_t *block = malloc(capacity);
    if (!block)
        return false;
    codec_buffers buffers = {bytes, bytes + length, block, block + capacity};
    if (!wide_convert(guess->form, &buffers) || buffers.in != buffers.in_end) {
        free(block);
        return true;
    }
    free(file->block);
    file->block = block;
    file->text = (list_span){(char *)block, (size_t)(buffers.out - block)};
    input_fail(&file->warning, file->name, 0,
               "read as %s, though it has no mark; --list-encoding settles it", guess->name);
    return true;
}

static bool prepare_text(list_file *file, bool may_guess, input_error *error)
{
    if (begins_with(file->text, "\xd0\xcf\x11\xe0") || begins_with(file->text, "{\\rtf1"))
        return input_fail(error, file->name, 0, "this is %s; save it as plain text or CSV",
                          file->text.bytes[0] == '{' ? "rich text (RTF)"
                                                     : "an old or encrypted Office document");
    if (may_guess && !decode_unmarked(file))
        return input_fail_memory(error, file->name);
    size_t marks = list_marks(file->text);
    file->text.bytes += marks;
    file->text.length -= marks;
    return true;
}

/* A Mac adds files of its own to an archive that it makes. */
static bool is_mac_extra(const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    return strncmp(name, "._", 2) == 0 || strcmp(name, ".DS_Store") == 0;
}

static bool read_input(list_file *file, reader *input, const char *sheet, input_error *error);

static bool read_archive(list_file *file, reader *archive, const char *sheet, input_error *error)
{
    size_t count = 0;
    bool open_document = false, fine;
    const char *path;
    while ((fine = reader_next_member(archive, &path, error)) && path) {
        if (strcasecmp(path, WORKBOOK_ROOT) == 0)
            return workbook_read(file, archive, sheet, error);
        open_document |= strcmp(path, "content.xml") == 0;
        count += !is_mac_extra(path);
    }
    if (fine && open_document && count > 1)
        return input_fail(error, file->name, 0,
                          "this is an OpenDocument file; save it as CSV or .xlsx");
    if (fine && count != 1)
        return input_fail(error, file->name, 0,
                          "this %s archive holds %zu files, and a list is one; unpack it first",
                          reader_archive_format(archive), count);
    reader_rewind_members(archive);
    while (fine && (fine = reader_next_member(archive, &path, error)) && path && is_mac_extra(path))
        continue;
    if (fine && !path)
        return input_fail(error, file->name, 0, "the file changed while it was being read");
    reader *member = fine ? reader_open_member(archive, file->name, NULL, error) : NULL;
    fine = member && read_input(file, member, sheet, error);
    reader_close(member);
    return fine;
}

static bool read_input(list_file *file, reader *input, const char *sheet, input_error *error)
{
    bool loaded = reader_archive_format(input) ? read_archive(file, input, sheet, error)
                                               : read_all(file, input, error);
    if (reader_warning(input))
        input_fail(&file->warning, NULL, 0, "%s", reader_warning(input));
    return loaded;
}

bool list_file_load(list_file *file, const char *path, const reader_options *options,
                    input_error *error)
{
    return list_file_load_sheet(file, path, options, NULL, error);
}

bool list_file_load_sheet(list_file *file, const char *path, const reader_options *options,
                          const char *sheet, input_error *error)
{
    reader_options given = options ? *options : (reader_options){0};
    reader_options used = {.encoding = given.encoding ? given.encoding : "UTF-8",
                           .raw = given.raw,
                           .opens_archives = true,
                           .rewinds = true};
    *file = (list_file){.name = path};
    reader *input = reader_open(path, &used, error);
    if (!input)
        return false;
    bool loaded = map_saved(file, reader_describe(input)) || read_input(file, input, sheet, error);
    reader_close(input);
    file->saved = loaded && !file->is_sheet &&
                  (file->mapped > 0 || is_saved(file->text) || is_emptied_saved(file));
    if (loaded &&
        (file->saved || file->is_sheet || given.raw || prepare_text(file, !given.encoding, error)))
        return true;
    list_file_free(file);
    return false;
}

void list_file_free(list_file *file)
{
    if (file->mapped > 0) {
        munmap(file->block, file->mapped);
        close(file->descriptor);
    } else {
        free(file->block);
    }
    file->block = NULL;
    file->mapped = 0;
    file->text = (list_span){0};
}
