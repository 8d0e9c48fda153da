#include "commands/dna/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "output/gzip.h"
#include "output/message.h"
#include "output/output.h"

static bool ends_in(const char *path, const char *suffix)
{
    size_t length = strlen(path), own = strlen(suffix);
    return length >= own && strcmp(path + length - own, suffix) == 0;
}

/* "-" is the descriptor `standard`. */
static bool describe(const char *path, int standard, struct stat *status)
{
    return (strcmp(path, "-") == 0 ? fstat(standard, status) : stat(path, status)) == 0;
}

static bool is_same_file(const struct stat *file, const char *path, int standard)
{
    struct stat other;
    return path && describe(path, standard, &other) && S_ISREG(other.st_mode) &&
           other.st_dev == file->st_dev && other.st_ino == file->st_ino;
}

static bool is_input(const dna_settings *settings, const char *path)
{
    const file_choice *files = &settings->reading.files;
    struct stat output;
    if (!describe(path, STDOUT_FILENO, &output))
        return false;
    bool same = is_same_file(&output, files->path_count ? settings->mates : "-", STDIN_FILENO);
    for (size_t i = 0; i < files->path_count; i++)
        same |= is_same_file(&output, files->paths[i], STDIN_FILENO);
    for (size_t i = 0; i < settings->list.file_count; i++)
        same |= is_same_file(&output, settings->list.files[i].name, STDIN_FILENO);
    return same;
}

static bool check_path(const dna_settings *settings, const char *path)
{
    static const char *const unwritten[] = {".xz", ".zst", ".bz2", ".lz4", ".bgz"};
    for (size_t i = 0; i < sizeof unwritten / sizeof *unwritten; i++)
        if (ends_in(path, unwritten[i]))
            return report_error("%s: only plain text and .gz can be written; use a pipe for %s",
                                path, unwritten[i]);
    return !is_input(settings, path) || report_error("%s: this output is also an input", path);
}

static bool open_sink(result_sink *sink, const char *path)
{
    *sink = (result_sink){path, .gzip = ends_in(path, ".gz")};
    sink->descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    return sink->descriptor >= 0 || report_error("%s: %s", path, strerror(errno));
}

static bool open_first(result_sink *sink, const char *path)
{
    if (!open_sink(sink, path))
        return false;
    int opened = sink->descriptor;
    sink->descriptor = dup2(opened, STDOUT_FILENO);
    if (sink->descriptor < 0)
        report_error("%s: %s", path, strerror(errno));
    if (opened != STDOUT_FILENO)
        close(opened);
    return sink->descriptor >= 0;
}

bool sinks_open(const dna_settings *settings, result_sink sinks[2])
{
    const char *first = settings->outputs[0], *second = settings->outputs[1];
    sinks[0] = (result_sink){.descriptor = STDOUT_FILENO};
    sinks[1] = (result_sink){.descriptor = -1};
    if ((first && !check_path(settings, first)) || (second && !check_path(settings, second)))
        return false;
    if (second && strcmp(second, "-") == 0)
        return report_error(
            "--out2 takes a file; leave out --out1 and --out2 to have the mates interleaved");
    if (first && strcmp(first, "-") != 0 && !open_first(&sinks[0], first))
        return false;
    struct stat output;
    if (second && describe("-", STDOUT_FILENO, &output) && is_same_file(&output, second, -1))
        return report_error("%s: --out1 and --out2 are the same file", second);
    return !second || open_sink(&sinks[1], second);
}

bool sinks_close(result_sink sinks[2])
{
    /* No results must still be a gzip stream, and a member with nothing in it harms no other. */
    static const uint8_t empty[] = {0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff,
                                    3,    0,    0, 0, 0, 0, 0, 0, 0, 0};
    for (size_t i = 0; i < 2; i++)
        if (sinks[i].gzip)
            sink_write(&sinks[i], NULL, empty, sizeof empty);
    result_sink *second = &sinks[1];
    if (second->descriptor >= 0 && close(second->descriptor) != 0 && errno != EINTR &&
        !second->failure)
        second->failure = errno;
    return !second->failure || report_error("%s: %s", second->path, strerror(second->failure));
}

void sink_pack(const result_sink *sink, buffer *bytes)
{
    if (!sink->gzip || bytes->failed || bytes->length == 0)
        return;
    buffer packed = {0};
    gzip_add(&packed, bytes->bytes, bytes->length);
    bytes->length = 0;
    if (packed.failed)
        bytes->failed = true;
    else
        buffer_add(bytes, packed.bytes, packed.length);
    buffer_free(&packed);
}

bool sink_write(result_sink *sink, chunk *text, const void *bytes, size_t length)
{
    if (length == 0)
        return true;
    if (sink->descriptor == STDOUT_FILENO)
        return text ? chunk_write(text, bytes, length) : output_write(bytes, length);
    if (!sink->failure && !write_fully(sink->descriptor, bytes, length))
        sink->failure = errno;
    if (sink->failure && text)
        chunk_stop(text, UINT64_MAX);
    return !sink->failure;
}

bool sink_send(result_sink *sink, chunk *text, buffer *bytes)
{
    sink_pack(sink, bytes);
    if (bytes->failed)
        return !text && output_buffer(bytes);
    size_t length = bytes->length;
    bytes->length = 0;
    return sink_write(sink, text, bytes->bytes, length);
}
