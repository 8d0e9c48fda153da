#include "input/read/tar.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input/read/array.h"
#include "input/read/decode.h"
#include "input/read/libarchive.h"
#include "input/read/member.h"

/* libarchive must be given what it asks for, even if that means waiting for a pipe. It stays this
 * far behind, so that it does not have to. */
enum { STRIDE = 1 << 16, LAG = 2 * STRIDE };

/* The tar, or a tar or cpio that is a member of the one before. */
typedef struct {
    archive_walk *walk;
    member_stage member;
    bool in_member;
} tar_level;

typedef struct {
    stage base;
    const char *encoding;
    bool lenient;
    bool done; /* nothing is watched any more */

    stage copy;           /* gives libarchive the bytes from `watched` to `end` */
    stage_context behind; /* of all that follows behind, whose failures wait for the end */
    uint8_t *bytes;
    size_t watched, passed, end, capacity;
    uint64_t skipped; /* bytes after `end` that libarchive has passed over, and need no copy */

    size_t depth;
    tar_level levels[READER_MAX_NESTING];
    bool failed;
    uint64_t hidden; /* members whose text is not in the bytes; `first` tells of one */
    input_error first;
} tar_watch;

/* Reads more onto the end. Gives what the read gave. */
static ssize_t read_more(tar_watch *self)
{
    size_t dropped = self->watched < self->passed ? self->watched : self->passed;
    if (dropped >= 2 * LAG) {
        memmove(self->bytes, self->bytes + dropped, self->end - dropped);
        self->watched -= dropped;
        self->passed -= dropped;
        self->end -= dropped;
    }
    uint8_t *bytes = make_room(self->bytes, self->end + STRIDE, &self->capacity, 1);
    if (!bytes)
        return stage_fail_memory(&self->base);
    self->bytes = bytes;
    ssize_t count = stage_read(self->base.below, bytes + self->end, STRIDE);
    size_t added = count > 0 ? (size_t)count : 0;
    size_t unwatched = added < self->skipped ? added : (size_t)self->skipped;
    self->end += added;
    self->watched += unwatched;
    self->skipped -= unwatched;
    return count;
}

static size_t give(const tar_watch *self, size_t *from, uint8_t *out, size_t capacity)
{
    size_t count = self->end - *from < capacity ? self->end - *from : capacity;
    memcpy(out, self->bytes + *from, count);
    *from += count;
    return count;
}

static ssize_t produce_copy(stage *copy, uint8_t *out, size_t capacity)
{
    tar_watch *self = (tar_watch *)copy->below;
    stage_context *context = self->base.context;
    while (self->watched == self->end) {
        bool wait = context->wait;
        context->wait = true;
        ssize_t count = read_more(self);
        context->wait = wait;
        if (count == READER_FAILED)
            self->behind.failure = context->failure;
        if (count == READER_END && self->skipped > 0) {
            input_fail(&self->behind.failure, context->name, 0, "the tar archive ends early");
            return READER_FAILED;
        }
        if (count <= 0)
            return count;
    }
    return (ssize_t)give(self, &self->watched, out, capacity < STRIDE ? capacity : STRIDE);
}

static void skip_copy(stage *copy, uint64_t length)
{
    tar_watch *self = (tar_watch *)copy->below;
    size_t held = self->end - self->watched < length ? self->end - self->watched : (size_t)length;
    self->watched += held;
    self->skipped += length - held;
}

static void enter_level(tar_watch *self, stage *bytes, const input_format *format)
{
    archive_walk *walk = archive_open(bytes, (archive_options){.format = format});
    if (walk)
        self->levels[self->depth++] = (tar_level){.walk = walk};
    else
        self->done = self->failed = true;
}

static bool hides_text(const tar_watch *self, const input_format *format)
{
    if (format->kind != FORMAT_MARKED)
        return format->kind == FORMAT_PACKED || format->kind == FORMAT_ARCHIVE;
    return self->encoding ? !encoding_takes_mark(self->encoding, format->name)
                          : !encoding_is_utf8(format->name);
}

/* As a file of its own would be warned of. One such warning is enough for a tar. */
static void doubt_member(tar_watch *self, const tar_level *level, const input_format *format)
{
    stage_context *context = self->base.context;
    const stage *member = &level->member.base;
    const char *path = archive_member_path(level->walk);
    if (context->warning.text[0])
        return;
    size_t length = member->head_end < LONGEST_HEADER ? member->head_end : LONGEST_HEADER;
    const wide_encoding *guess =
        format->kind == FORMAT_BYTES ? format_guess_wide(member->head, length) : NULL;
    if (format->kind == FORMAT_VEILED)
        stage_warn(context, "the tar member '%.200s' is %s, %s", path, format->name, format->veil);
    else if (guess && !(self->encoding && encoding_takes_mark(self->encoding, guess->name)))
        stage_warn(context,
                   "the tar member '%.200s' looks like %s without a mark, but was not read so; "
                   "try --members --encoding %s",
                   path, guess->name, guess->name);
}

static void look_at_member(tar_watch *self, tar_level *level)
{
    member_stage_open(&level->member, level->walk, &self->behind);
    stage *member = &level->member.base;
    while (member->head_end < LONGEST_HEADER && stage_look_ahead(member) > 0)
        continue;
    level->in_member = true;
    const input_format *format = format_detect(member->head, member->head_end, true);
    const char *path = archive_member_path(level->walk);
    bool stores_plainly = format->family == FAMILY_TAR || format->family == FAMILY_CPIO;
    if (stores_plainly && self->depth < READER_MAX_NESTING)
        enter_level(self, member, format);
    else if (!hides_text(self, format))
        doubt_member(self, level, format);
    else if (self->hidden++ == 0)
        input_fail(&self->first, NULL, 0, "the tar member '%.200s' is %s", path, format->name);
}

/* Goes a header or a block on. Text after a tar's end is searched like the rest. */
static void follow(tar_watch *self)
{
    tar_level *level = &self->levels[self->depth - 1];
    if (level->in_member) {
        level->in_member = archive_drain(level->walk);
        return;
    }
    walk_step step = archive_step(level->walk);
    if (step == WALK_MEMBER)
        look_at_member(self, level);
    if (step == WALK_MEMBER || step == WALK_ON)
        return;
    /* A cut in an archive within is one in the outer too, or else has hidden nothing. */
    self->failed = self->depth == 1 &&
                   (step == WALK_FAILED ||
                    (step == WALK_FOLLOWED && hides_text(self, archive_rest(level->walk))));
    archive_close(level->walk);
    self->done = --self->depth == 0;
}

static void begin(tar_watch *self)
{
    const input_format *format = format_detect(self->bytes, self->end, true);
    const char *missing = format->family == FAMILY_TAR ? libarchive_missing(format) : NULL;
    if (missing)
        stage_warn(self->base.context,
                   "without libarchive (%s), a tar is not checked for cuts or compressed members",
                   missing);
    self->done = format->family != FAMILY_TAR || missing;
    if (!self->done)
        enter_level(self, &self->copy, format);
}

static ssize_t conclude(tar_watch *self)
{
    stage_context *context = self->base.context;
    if (self->failed) {
        context->failure = self->behind.failure;
        return READER_FAILED;
    }
    if (!context->warning.text[0])
        context->warning = self->behind.warning;
    if (self->hidden == 0)
        return READER_END;
    if (self->hidden > 1)
        input_error_append(&self->first, ", and it and %" PRIu64 " more were", self->hidden - 1);
    else
        input_error_append(&self->first, ", and was");
    input_error_append(&self->first, " not searched (--members opens each)");
    if (self->lenient)
        stage_warn(context, "%s", self->first.text);
    else
        input_fail(&context->failure, context->name, 0, "%s", self->first.text);
    return self->lenient ? READER_END : READER_FAILED;
}

static ssize_t produce(stage *base, uint8_t *out, size_t capacity)
{
    tar_watch *self = (tar_watch *)base;
    while (self->passed == self->end) {
        if (self->done) {
            ssize_t count = stage_read(base->below, out, capacity);
            return count == READER_END ? conclude(self) : count;
        }
        bool ended = base->below->ended && base->below->head_at == base->below->head_end;
        if (self->skipped > 0 && !ended) {
            ssize_t count = stage_read(base->below, out,
                                       capacity < self->skipped ? capacity : (size_t)self->skipped);
            self->skipped -= count > 0 ? (uint64_t)count : 0;
            if (count == READER_END)
                continue;
            return count;
        }
        size_t wanted = self->depth > 0 ? LAG : LONGEST_HEADER;
        if (self->end - self->watched >= wanted || ended) {
            (self->depth > 0 ? follow : begin)(self);
            continue;
        }
        ssize_t count = read_more(self);
        if (count < 0)
            return count;
    }
    return (ssize_t)give(self, &self->passed, out, capacity);
}

static void release(stage *base)
{
    tar_watch *self = (tar_watch *)base;
    while (self->depth > 0)
        archive_close(self->levels[--self->depth].walk);
    free(self->bytes);
    free(self);
}

stage *tar_watch_open(stage *below, const char *encoding, bool lenient)
{
    tar_watch *self = calloc(1, sizeof *self);
    if (!self) {
        stage_fail_memory(below);
        return NULL;
    }
    self->base = stage_above(below, produce, release);
    self->encoding = encoding;
    self->lenient = lenient;
    self->behind = (stage_context){.name = below->context->name, .live = -1, .wait = true};
    self->copy = (stage){
        .produce = produce_copy, .skip = skip_copy, .below = &self->base, .context = &self->behind};
    return &self->base;
}
