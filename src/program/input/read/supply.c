#include "input/read/supply.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input/read/array.h"
#include "input/read/plain.h"

void supply_close(archive_supply *self)
{
    free(self->copy);
}

/* libarchive cannot be told to come back later. */
static size_t read_waiting(archive_supply *self, uint8_t *out)
{
    stage_context *context = self->below->context;
    bool wait = context->wait;
    context->wait = true;
    ssize_t count = stage_read(self->below, out, SUPPLY_BLOCK);
    context->wait = wait;
    self->failed = count < 0;
    return count > 0 ? (size_t)count : 0;
}

bool supply_read_more(archive_supply *self)
{
    size_t dropped = self->end > SUPPLY_KEPT ? self->end - SUPPLY_KEPT : 0;
    memmove(self->bytes, self->bytes + dropped, self->end - dropped);
    self->at -= dropped;
    self->end -= dropped;
    size_t count = read_waiting(self, self->bytes + self->end);
    self->end += count;
    return count > 0;
}

static bool copy_all(archive_supply *self)
{
    stage_context *context = self->below->context;
    /* The limit is in proportion to the chunks, so that a test can reach it. */
    uint64_t limit = (uint64_t)READER_COPIED_CHUNKS * pipeline_chunk_size();
    for (size_t capacity = 0; self->size <= limit;) {
        uint8_t *copy = make_room(self->copy, self->size + SUPPLY_BLOCK, &capacity, 1);
        if (!copy)
            return input_fail_memory(&context->failure, context->name);
        self->copy = copy;
        size_t count = read_waiting(self, copy + self->size);
        if (count == 0)
            return !self->failed;
        self->size += count;
    }
    return input_fail(&context->failure, context->name, 0,
                      "the archive must be held whole, and is past the limit of %llu bytes; "
                      "save it as a file of its own",
                      (unsigned long long)limit);
}

bool supply_allow_seeking(archive_supply *self, const reader_source *file)
{
    self->seeks = true;
    self->file = file;
    self->size = file ? file->size : 0;
    self->failed = !file && !copy_all(self);
    return !self->failed;
}

/* Gives up to a block from the position on, or -1. */
static ssize_t read_at_position(archive_supply *self, const void **block)
{
    stage_context *context = self->below->context;
    uint64_t from = self->position < self->size ? self->position : self->size;
    size_t length = self->size - from < SUPPLY_BLOCK ? (size_t)(self->size - from) : SUPPLY_BLOCK;
    *block = self->file ? self->bytes : self->copy + from;
    if (self->file) {
        self->failed |= !plain_read(self->file, from, self->bytes, &length, &context->failure);
        *context->consumed += length;
    }
    return self->failed ? -1 : (ssize_t)length;
}

bool supply_find_zip_end(archive_supply *self, zip_end *found)
{
    const void *tail;
    self->position = self->size > ZIP_LONGEST_END ? self->size - ZIP_LONGEST_END : 0;
    ssize_t length = read_at_position(self, &tail);
    *found = length > 0 ? zip_find_end(tail, (size_t)length, self->position) : ZIP_NO_END;
    return length >= 0;
}

static ssize_t give_block(struct archive *handle, void *context, const void **block)
{
    (void)handle;
    archive_supply *self = context;
    ssize_t count;
    if (self->seeks) {
        count = read_at_position(self, block);
    } else {
        if (self->at == self->end)
            supply_read_more(self);
        *block = self->bytes + self->at;
        count = self->at == self->end && self->failed ? -1 : (ssize_t)(self->end - self->at);
        self->at = self->end;
    }
    self->ended = count == 0;
    self->position += count > 0 ? (uint64_t)count : 0;
    return count;
}

/* In a file it stops at the end, where libarchive then finds that the archive is cut. */
static int64_t skip(struct archive *handle, void *context, int64_t wanted)
{
    (void)handle;
    archive_supply *self = context;
    uint64_t left = self->position < self->size ? self->size - self->position : 0;
    uint64_t count = (uint64_t)wanted < left || !self->seeks ? (uint64_t)wanted : left;
    if (!self->seeks)
        self->below->skip(self->below, count);
    self->position += count;
    return (int64_t)count;
}

static int64_t seek(struct archive *handle, void *context, int64_t offset, int whence)
{
    (void)handle;
    archive_supply *self = context;
    uint64_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? self->position : self->size;
    uint64_t to = from + (uint64_t)offset;
    if (to > INT64_MAX)
        return LIBARCHIVE_FATAL;
    self->position = to;
    return (int64_t)to;
}

int supply_open(archive_supply *self, struct archive *handle)
{
    self->position = 0;
    self->ended = false;
    libarchive.archive_read_set_read_callback(handle, give_block);
    if (self->seeks || self->below->skip)
        libarchive.archive_read_set_skip_callback(handle, skip);
    if (self->seeks)
        libarchive.archive_read_set_seek_callback(handle, seek);
    int result = libarchive.archive_read_set_callback_data(handle, self);
    return result == LIBARCHIVE_OK ? libarchive.archive_read_open1(handle) : result;
}

void supply_take_back(archive_supply *self, struct archive *handle)
{
    uint64_t unused = self->position - (uint64_t)libarchive.archive_filter_bytes(handle, -1);
    self->at -= unused < self->at ? (size_t)unused : self->at;
}
