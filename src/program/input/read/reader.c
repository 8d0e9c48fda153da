#include "input/read/reader.h"

#include <errno.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input/read/decode.h"
#include "input/read/path.h"
#include "input/read/tar.h"
#include "input/read/unpack.h"

struct reader {
    stage bottom; /* reads the descriptor */
    stage *top;
    bool stacked; /* no more stages are needed */
    bool failed, lenient;
    unsigned nesting;
    const char *encoding;
    reader_source source;
    bool owns_descriptor;
    _Atomic uint64_t consumed;
    stage_context context;
    tar_watch tar;
};

/* An error counts as ready, so that the read reports it. */
static bool is_ready(int descriptor, bool wait)
{
    struct pollfd request = {.fd = descriptor, .events = POLLIN};
    int result;
    while ((result = poll(&request, 1, wait ? -1 : 0)) < 0 && errno == EINTR)
        continue;
    return result != 0;
}

static ssize_t read_descriptor(stage *base, uint8_t *out, size_t capacity)
{
    reader *input = (reader *)base;
    bool wait = input->context.wait;
    for (bool ask = !wait && !input->source.regular;;) {
        if (ask && !is_ready(input->source.descriptor, wait))
            return READER_NOT_YET;
        ssize_t count = read(input->source.descriptor, out, capacity);
        if (count >= 0) {
            atomic_fetch_add_explicit(&input->consumed, (uint64_t)count, memory_order_relaxed);
            return count;
        }
        if (errno != EINTR && errno != EAGAIN) {
            input_fail_system(&input->context.failure, input->source.name, errno);
            return READER_FAILED;
        }
        ask = ask || errno == EAGAIN; /* another program may have left it non-blocking */
    }
}

/* The encoding to decode from, or NULL if the bytes will do. */
static const char *choose_encoding(reader *input, const input_format *format, const uint8_t *head,
                                   size_t length)
{
    if (format->kind == FORMAT_PACKED)
        return NULL;
    const char *encoding = format->kind == FORMAT_MARKED ? format->name : input->encoding;
    if (encoding)
        return encoding_is_utf8(encoding) ? NULL : encoding;
    const wide_encoding *guess = format_guess_wide(head, length);
    if (guess)
        input_fail(&input->context.warning, input->source.name, 0,
                   "looks like %s without a mark, but was read as bytes; try --encoding %s",
                   guess->name, guess->name);
    return NULL;
}

/* Whether to unpack an input of this format, or at least to fail in trying. */
static bool choose_unpacking(reader *input, const input_format *format, const uint8_t *head,
                             size_t length)
{
    if (format->kind != FORMAT_PACKED)
        return false;
    if (!input->lenient || format_is_readable(format, head, length))
        return true;
    input_fail(&input->context.warning, input->source.name, 0,
               "looks like %s data, but was read as bytes; to search inside it, use '%s'",
               format->name, format->unpacker);
    return false;
}

/* Gives false on failure. */
static bool add_stage(reader *input, const input_format *format)
{
    stage *below = input->top, *added = NULL;
    if (!choose_unpacking(input, format, below->head, below->head_end)) {
        input->stacked = true;
        const char *encoding = choose_encoding(input, format, below->head, below->head_end);
        if (!encoding)
            return true;
        below->head_at = format->length;
        added = decode_open(below, encoding);
    } else if (input->nesting++ < READER_MAX_NESTING) {
        added = unpack_open(below);
    } else {
        input_fail(&input->context.failure, input->source.name, 0,
                   "compressed more than %d times over", READER_MAX_NESTING);
    }
    if (added)
        input->top = added;
    return added != NULL;
}

static ssize_t read_stack(reader *input, uint8_t *out, size_t capacity)
{
    while (!input->stacked) {
        stage *top = input->top;
        const input_format *format = format_detect(top->head, top->head_end, top->ended);
        if (format->kind != FORMAT_UNDECIDED) {
            if (!add_stage(input, format))
                return READER_FAILED;
        } else if (stage_look_ahead(top) == READER_NOT_YET) {
            return READER_NOT_YET;
        }
    }
    ssize_t count = stage_read(input->top, out, capacity);
    if (count > 0)
        tar_observe(&input->tar, out, (size_t)count);
    if (count != READER_END)
        return count;
    input_error *note = input->lenient ? &input->context.warning : &input->context.failure;
    return tar_check(&input->tar, input->source.name, note) || input->lenient ? READER_END
                                                                              : READER_FAILED;
}

static ssize_t read_input(reader *input, bool wait, void *buffer, size_t capacity,
                          input_error *error)
{
    input->context.wait = wait;
    ssize_t count = input->failed ? READER_FAILED : read_stack(input, buffer, capacity);
    input->failed = count == READER_FAILED;
    if (input->failed)
        *error = input->context.failure;
    return count;
}

ssize_t reader_read(reader *input, void *buffer, size_t capacity, input_error *error)
{
    return read_input(input, true, buffer, capacity, error);
}

ssize_t reader_try_read(reader *input, void *buffer, size_t capacity, input_error *error)
{
    return read_input(input, false, buffer, capacity, error);
}

/* Fewer than `length` bytes only at the end of the file, or -1 on failure. */
static ssize_t read_head(const reader_source *source, uint8_t *head, size_t length)
{
    size_t filled = 0;
    while (filled < length) {
        ssize_t count = pread(source->descriptor, head + filled, length - filled,
                              (off_t)(source->start + filled));
        if (count > 0)
            filled += (size_t)count;
        else if (count == 0 || errno == ESPIPE)
            break;
        else if (errno != EINTR)
            return -1;
    }
    return (ssize_t)filled;
}

/* Decides whether a regular file is plain, without moving in it; if not, reading starts as for a
 * pipe. A failed read must not pass for "not plain", on which a shard leaves the file to another.
 */
static bool examine_file(reader *input, bool raw, input_error *error)
{
    reader_source *source = &input->source;
    uint8_t head[STAGE_HEAD_SIZE];
    size_t length = source->size < sizeof head ? (size_t)source->size : sizeof head;
    ssize_t count = read_head(source, head, length);
    if (count < 0)
        return input_fail_system(error, source->name, errno);
    source->plain = length > 0 && (size_t)count == length;
    if (source->plain && !raw) {
        const input_format *format = format_detect(head, length, true);
        source->plain = !choose_unpacking(input, format, head, length) &&
                        !choose_encoding(input, format, head, length) &&
                        !tar_is_header(head, length);
    }
    return true;
}

static reader *open_at(int descriptor, off_t start, const char *name, const reader_options *options,
                       input_error *error)
{
    struct stat status;
    int problem = fstat(descriptor, &status) != 0 ? errno : S_ISDIR(status.st_mode) ? EISDIR : 0;
    reader *input = problem ? NULL : calloc(1, sizeof *input);
    if (!input) {
        input_fail_system(error, name, problem ? problem : ENOMEM);
        return NULL;
    }
    bool raw = options && options->raw;
    input->bottom.produce = read_descriptor;
    input->bottom.context = &input->context;
    input->top = &input->bottom;
    input->encoding = options ? options->encoding : NULL;
    input->lenient = options && options->lenient;
    input->context.name = name;
    input->context.threads = options ? options->threads : 1;
    input->source = (reader_source){.name = name,
                                    .descriptor = descriptor,
                                    .regular = S_ISREG(status.st_mode) && start >= 0,
                                    .device = status.st_dev,
                                    .inode = status.st_ino};
    if (input->source.regular) {
        input->source.start = (uint64_t)start;
        input->source.size = status.st_size > start ? (uint64_t)(status.st_size - start) : 0;
        if (!examine_file(input, raw, error)) {
            free(input);
            return NULL;
        }
    }
    input->stacked = input->tar.off = raw || input->source.plain;
    return input;
}

reader *reader_open_descriptor(int descriptor, const char *name, const reader_options *options,
                               input_error *error)
{
    return open_at(descriptor, lseek(descriptor, 0, SEEK_CUR), name, options, error);
}

reader *reader_open(const char *path, const reader_options *options, input_error *error)
{
    if (strcmp(path, "-") == 0)
        return reader_open_descriptor(STDIN_FILENO, path, options, error);
    int descriptor = path_open(path, 0);
    if (descriptor < 0) {
        input_fail_system(error, path, errno);
        return NULL;
    }
    reader *input = open_at(descriptor, 0, path, options, error);
    if (input)
        input->owns_descriptor = true;
    else
        close(descriptor);
    return input;
}

void reader_close(reader *input)
{
    if (!input)
        return;
    while (input->top != &input->bottom) {
        stage *top = input->top;
        input->top = top->below;
        top->release(top);
    }
    if (input->owns_descriptor)
        close(input->source.descriptor);
    free(input);
}

bool reader_wants_help(const reader *input)
{
    const piece_queue *pieces = input->context.pieces;
    return pieces && pieces_are_waiting(pieces);
}

void reader_help(reader *input)
{
    piece_queue *pieces = input->context.pieces;
    if (pieces)
        pieces_help(pieces);
}

const reader_source *reader_describe(const reader *input)
{
    return &input->source;
}

uint64_t reader_consumed(const reader *input)
{
    return atomic_load_explicit(&input->consumed, memory_order_relaxed);
}

const char *reader_warning(const reader *input)
{
    return input->context.warning.text[0] ? input->context.warning.text : NULL;
}
