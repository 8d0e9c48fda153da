#include "input/read/reader.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input/read/hidden.h"
#include "input/read/member.h"
#include "input/read/path.h"
#include "input/read/stack.h"

struct reader {
    member_stage bottom; /* if it reads a descriptor, only the base is used */
    stage_stack stack;
    stage_context context;
    bool failed;
    reader_source source;
    bool owns_descriptor;
    _Atomic uint64_t consumed;
    archive_walk *members; /* once the first has been asked for */
};

static ssize_t read_descriptor(stage *base, uint8_t *out, size_t capacity)
{
    reader *input = (reader *)base;
    bool wait = input->context.wait;
    for (bool ask = !wait;;) {
        if (ask && !stage_source_is_ready(&input->context, wait))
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

static ssize_t read_input(reader *input, bool wait, void *buffer, size_t capacity,
                          input_error *error)
{
    input->context.wait = wait;
    ssize_t count = input->failed ? READER_FAILED : stack_read(&input->stack, buffer, capacity);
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
 * pipe. A failed read must not pass for "not plain", which a shard leaves to another. */
static bool examine_file(reader *input, input_error *error)
{
    reader_source *source = &input->source;
    uint8_t head[STACK_SAMPLE];
    size_t length = source->size < sizeof head ? (size_t)source->size : sizeof head;
    ssize_t count = read_head(source, head, length);
    if (count < 0)
        return input_fail_system(error, source->name, errno);
    /* A file in /sys claims a page, and has less. */
    size_t needed = length < LONGEST_HEADER ? length : LONGEST_HEADER;
    if (count == 0 || (size_t)count < needed)
        return true;
    length = (size_t)count;
    stage_stack *stack = &input->stack;
    if (!stack->options.raw && format_detect(head, length, true)->kind == FORMAT_BYTES &&
        !find_hidden_archive(source, memchr(head, 0, length), &input->context, &stack->hidden)) {
        *error = input->context.failure;
        return false;
    }
    source->plain = stack_is_plain(stack, head, length);
    return true;
}

static reader *make_reader(const char *name, const reader_options *options, input_error *error)
{
    reader *input = calloc(1, sizeof *input);
    if (!input) {
        input_fail_memory(error, name);
        return NULL;
    }
    input->stack.bottom = input->stack.top = &input->bottom.base;
    if (options)
        input->stack.options = *options;
    input->context.name = name;
    input->context.threads = input->stack.options.threads;
    return input;
}

static reader *open_at(int descriptor, off_t start, const char *name, const reader_options *options,
                       input_error *error)
{
    struct stat status;
    int problem = fstat(descriptor, &status) != 0 ? errno : S_ISDIR(status.st_mode) ? EISDIR : 0;
    if (problem) {
        input_fail_system(error, name, problem);
        return NULL;
    }
    reader *input = make_reader(name, options, error);
    if (!input)
        return NULL;
    input->bottom.base.produce = read_descriptor;
    input->bottom.base.context = &input->context;
    input->source = (reader_source){.name = name,
                                    .descriptor = descriptor,
                                    .regular = S_ISREG(status.st_mode) && start >= 0,
                                    .device = status.st_dev,
                                    .inode = status.st_ino};
    input->context.live = input->source.regular ? -1 : descriptor;
    input->context.consumed = &input->consumed;
    if (input->source.regular) {
        input->source.start = (uint64_t)start;
        input->source.size = status.st_size > start ? (uint64_t)(status.st_size - start) : 0;
        if (!examine_file(input, error)) {
            free(input);
            return NULL;
        }
    }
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
    archive_close(input->members);
    stack_close(&input->stack);
    if (input->owns_descriptor)
        close(input->source.descriptor);
    free(input);
}

const char *reader_archive_format(reader *input)
{
    input->context.wait = true;
    input->failed = input->failed || stack_build(&input->stack) == READER_FAILED;
    return input->stack.archive ? input->stack.archive->name : NULL;
}

bool reader_next_member(reader *archive, const char **path, input_error *error)
{
    const stage_stack *stack = &archive->stack;
    if (!archive->members) {
        bool is_file = stack->top == stack->bottom && archive->source.size > 0;
        archive->members = archive_open(
            stack->top, (archive_options){stack->archive, is_file ? &archive->source : NULL,
                                          stack->options.rewinds});
    }
    walk_step step = archive->members ? WALK_ON : WALK_FAILED;
    while (step == WALK_ON)
        step = archive_step(archive->members);
    *path = step == WALK_MEMBER ? archive_member_path(archive->members) : NULL;
    if (step == WALK_MEMBER || step == WALK_END)
        return true;
    *error = archive->context.failure;
    return false;
}

void reader_rewind_members(reader *archive)
{
    if (archive->members)
        archive_rewind(archive->members);
}

reader *reader_open_member(reader *archive, const char *name, const reader_options *options,
                           input_error *error)
{
    if (archive_member_is_encrypted(archive->members)) {
        input_fail(error, name, 0, "the member is encrypted; unpack it first, as with '%s'",
                   archive->stack.archive->unpacker);
        return NULL;
    }
    reader *input = make_reader(name, options ? options : &archive->stack.options, error);
    if (!input)
        return NULL;
    member_stage_open(&input->bottom, archive->members, &input->context);
    input->stack.archives = archive->stack.archives + 1;
    input->source =
        (reader_source){.name = name, .descriptor = -1, .regular = archive->source.regular};
    input->context.live = archive->context.live;
    input->context.consumed = archive->context.consumed;
    return input;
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
    return atomic_load_explicit(input->context.consumed, memory_order_relaxed);
}

const char *reader_warning(const reader *input)
{
    return input->context.warning.text[0] ? input->context.warning.text : NULL;
}
