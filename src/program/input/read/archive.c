#include "input/read/archive.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input/read/supply.h"
#include "system/libc.h"

struct archive_walk {
    archive_options options;
    stage_context *context;
    enum { AT_START, IN_ARCHIVE, IN_DIRECTORY, IN_GAP } place;
    struct archive *handle;
    const input_format *rest;
    bool broken; /* a member's failure has left libarchive unable to go on */

    struct archive_entry *entry;
    const char *path;
    int status;           /* of the last read of the member's data */
    const uint8_t *block; /* what that gave, and is still to be passed on */
    size_t length;
    uint64_t hole, offset; /* zeros to give before it; where it ends in the member */

    archive_supply supply;
};

archive_walk *archive_open(stage *below, archive_options options)
{
    archive_walk *self = malloc(sizeof *self);
    if (!self) {
        stage_fail_memory(below);
        return NULL;
    }
    memset(self, 0, offsetof(archive_walk, supply.bytes));
    self->options = options;
    self->context = below->context;
    self->supply.below = below;
    return self;
}

static void drop_handle(archive_walk *self)
{
    if (self->handle)
        libarchive.archive_read_free(self->handle);
    self->handle = NULL;
    self->entry = NULL;
}

void archive_close(archive_walk *self)
{
    if (!self)
        return;
    drop_handle(self);
    supply_close(&self->supply);
    free(self);
}

void archive_rewind(archive_walk *self)
{
    drop_handle(self);
    self->place = AT_START;
    self->broken = false;
}

/* Completes "the ..." with what libarchive has found. */
static void explain(const archive_walk *self, const char *name, const char *what,
                    input_error *error)
{
    const char *cause = libarchive.archive_error_string(self->handle);
    int length = cause ? (int)strcspn(cause, "\n") : 0;
    if (libarchive.archive_errno(self->handle) == ENOMEM)
        input_fail_memory(error, name);
    else if (self->supply.ended || self->supply.failed)
        input_fail(error, name, 0, "the %s ends early", what);
    else if (cause && strcasestr(cause, "supported")) /* a method, or encryption */
        input_fail(error, name, 0, "the %s cannot be read (%.*s); unpack it first, as with '%s'",
                   what, length, cause, self->options.format->unpacker);
    else if (cause)
        input_fail(error, name, 0, "the %s cannot be read (%.*s)", what, length, cause);
    else
        input_fail(error, name, 0, "the %s is cut or damaged", what);
}

/* If the supply has failed, the context has the cause already. */
static walk_step fail(const archive_walk *self)
{
    const input_format *format = self->options.format;
    char what[64];
    snprintf(what, sizeof what, "%s %s", format->name, format_noun(format));
    if (!self->supply.failed)
        explain(self, self->context->name, what, &self->context->failure);
    return WALK_FAILED;
}

static walk_step fail_early_end(archive_walk *self)
{
    self->supply.ended = true;
    return fail(self);
}

/* A zip is read by its directory, which alone tells files from links, if that describes the whole
 * file. One that is cut, or joined to another, is read from its start. */
static bool choose_seeking(archive_walk *self)
{
    const archive_options *options = &self->options;
    const input_format *format = options->format;
    bool shifted = format == format_of_zip_end(ZIP_SHIFTED), zip = format->family == FAMILY_ZIP;
    bool wanted = options->rewinds || format->family == FAMILY_7Z || (zip && options->file);
    if (self->supply.seeks || !wanted)
        return true;
    zip_end end = ZIP_WHOLE;
    if (!supply_allow_seeking(&self->supply, options->file) ||
        (zip && !shifted && !supply_find_zip_end(&self->supply, &end)))
        return false;
    self->supply.seeks = end == ZIP_WHOLE;
    return self->supply.seeks || !options->rewinds ||
           input_fail(&self->context->failure, self->context->name, 0,
                      "the %s archive is cut, or joined to another", format->name);
}

static walk_step open_handle(archive_walk *self)
{
    drop_handle(self);
    self->handle = libarchive_new(self->options.format);
    if (!self->handle) {
        input_fail_memory(&self->context->failure, self->context->name);
        return WALK_FAILED;
    }
    self->place = IN_ARCHIVE;
    if (supply_open(&self->supply, self->handle) != LIBARCHIVE_OK)
        return fail(self);
    /* A stream whose header it does not like would be passed on as it is. */
    bool unpacks = libarchive.archive_filter_count(self->handle) > 1;
    return unpacks || self->options.format->kind != FORMAT_PACKED ? WALK_ON : fail(self);
}

/* libarchive takes a rar that is cut in a header, or is one volume of several, for a whole one. */
static walk_step pass_rar5_end(archive_walk *self)
{
    static const char last_block[] = "\x1d\x77\x56\x51\3\5\4"; /* and its NUL */
    archive_supply *supply = &self->supply;
    if (supply->end - supply->at < sizeof last_block)
        supply_read_more(supply);
    size_t from = supply->at > sizeof last_block ? supply->at - sizeof last_block : 0;
    const uint8_t *found =
        memmem(supply->bytes + from, supply->end - from, last_block, sizeof last_block);
    if (!found)
        return fail_early_end(self);
    supply->at = (size_t)(found - supply->bytes) + sizeof last_block;
    return WALK_ON;
}

static bool took_last_header(const archive_walk *self)
{
    return libarchive.archive_filter_bytes(self->handle, -1) >
           libarchive.archive_read_header_position(self->handle);
}

static bool follows_zero_block(const archive_supply *supply)
{
    static const uint8_t zeros[LONGEST_HEADER];
    return supply->at >= sizeof zeros &&
           memcmp(supply->bytes + supply->at - sizeof zeros, zeros, sizeof zeros) == 0;
}

/* libarchive does not miss the mark at the end of a tar or an old rar, which some programs leave
 * out. Nor does it miss the member that a tar's label or long name stands before. */
static walk_step leave_archive(archive_walk *self)
{
    if (self->supply.seeks)
        return WALK_END;
    supply_take_back(&self->supply, self->handle);
    format_family family = self->options.format->family;
    if ((family == FAMILY_TAR || family == FAMILY_RAR4) && !took_last_header(self))
        stage_warn(self->context, "the %s archive has no mark at its end, and may have been cut",
                   self->options.format->name);
    else if (family == FAMILY_TAR && !follows_zero_block(&self->supply))
        return fail_early_end(self);
    self->place = family == FAMILY_ZIP ? IN_DIRECTORY : IN_GAP;
    return family == FAMILY_RAR5 ? pass_rar5_end(self) : WALK_ON;
}

static bool is_file(struct archive_entry *entry)
{
    return libarchive.archive_entry_size(entry) > 0
               ? libarchive.archive_entry_filetype(entry) != LIBARCHIVE_LINK &&
                     libarchive.archive_entry_filetype(entry) != LIBARCHIVE_FOLDER
               : libarchive.archive_entry_filetype(entry) == LIBARCHIVE_FILE &&
                     !libarchive.archive_entry_hardlink(entry);
}

static walk_step read_header(archive_walk *self)
{
    /* Damage in a zip's member must do the same however far that was read. With a directory the
     * next can be found anyway, and without one the member is always read to its end. */
    bool zip = self->options.format->family == FAMILY_ZIP;
    if (zip && !self->supply.seeks && self->entry && !archive_member_is_encrypted(self) &&
        archive_drain(self))
        return WALK_ON;
    if (self->broken && !(zip && self->supply.seeks))
        return fail(self);
    int result = libarchive_next_header(self->handle, &self->entry, &self->path);
    if (result == LIBARCHIVE_EOF)
        return leave_archive(self);
    /* Most warnings are about a path's encoding, but cpio's say that bytes were passed over. */
    if (result != LIBARCHIVE_OK &&
        (result != LIBARCHIVE_WARN || self->options.format->family == FAMILY_CPIO))
        return fail(self);
    self->status = LIBARCHIVE_OK;
    self->length = self->hole = self->offset = 0;
    return is_file(self->entry) ? WALK_MEMBER : WALK_ON;
}

/* Passes over a zip's directory, to the end of the record that ends it. */
static walk_step cross_directory(archive_walk *self)
{
    archive_supply *supply = &self->supply;
    size_t held = supply->end - supply->at;
    const uint8_t *record = memmem(supply->bytes + supply->at, held, "PK\5\6", 4);
    if (record)
        supply->at = (size_t)(record - supply->bytes);
    else if (held > ZIP_END_LENGTH)
        supply->at = supply->end - ZIP_END_LENGTH;
    if (!record || supply->end - supply->at < ZIP_END_LENGTH)
        return supply_read_more(supply) ? WALK_ON : fail_early_end(self);
    size_t left = zip_end_length(record);
    while (left > supply->end - supply->at) {
        left -= supply->end - supply->at;
        supply->at = supply->end;
        if (!supply_read_more(supply))
            return fail_early_end(self);
    }
    supply->at += left;
    self->place = IN_GAP;
    return WALK_ON;
}

static walk_step cross_gap(archive_walk *self)
{
    archive_supply *supply = &self->supply;
    while (supply->at < supply->end && supply->bytes[supply->at] == 0)
        supply->at++;
    if (supply->end - supply->at < LONGEST_HEADER && supply_read_more(supply))
        return WALK_ON;
    if (supply->at == supply->end)
        return supply->failed ? WALK_FAILED : WALK_END;
    const input_format *format = self->options.format;
    self->rest = format_detect(supply->bytes + supply->at, supply->end - supply->at, true);
    /* A handle that took nothing would be opened again and again. */
    if (self->rest->support && strcmp(self->rest->support, format->support) == 0 &&
        libarchive.archive_filter_bytes(self->handle, -1) > 0)
        return open_handle(self);
    if (supply->failed)
        return WALK_FAILED;
    format_refuse_rest(format, self->rest, self->context->name, &self->context->failure);
    return WALK_FOLLOWED;
}

walk_step archive_step(archive_walk *self)
{
    switch (self->place) {
    case AT_START:
        return choose_seeking(self) ? open_handle(self) : WALK_FAILED;
    case IN_ARCHIVE:
        return read_header(self);
    case IN_DIRECTORY:
        return cross_directory(self);
    default:
        return cross_gap(self);
    }
}

const input_format *archive_rest(const archive_walk *self)
{
    return self->rest;
}

const char *archive_member_path(const archive_walk *self)
{
    return self->path ? self->path : "?";
}

bool archive_member_is_encrypted(const archive_walk *self)
{
    return libarchive.archive_entry_is_encrypted(self->entry);
}

/* A wrong checksum is only a warning, and comes with the last block. A hole at the end of a sparse
 * member comes as the offset of the end. */
static bool read_block(archive_walk *self)
{
    if (self->status != LIBARCHIVE_OK)
        return false;
    const void *block = NULL;
    size_t length = 0;
    int64_t offset = 0;
    self->status = libarchive.archive_read_data_block(self->handle, &block, &length, &offset);
    self->broken = self->status == LIBARCHIVE_FATAL;
    if (self->status < LIBARCHIVE_WARN)
        return false;
    self->block = block;
    self->length = self->status == LIBARCHIVE_EOF ? 0 : length;
    bool sparse = self->options.format->family == FAMILY_TAR && offset > (int64_t)self->offset;
    self->hole = sparse ? (uint64_t)offset - self->offset : 0;
    self->offset += self->hole + self->length;
    return true;
}

bool archive_drain(archive_walk *self)
{
    if (!self->supply.below->skip || self->status != LIBARCHIVE_OK)
        return read_block(self);
    self->broken = libarchive.archive_read_data_skip(self->handle) != LIBARCHIVE_OK;
    self->status = LIBARCHIVE_EOF;
    return false;
}

static ssize_t read_member(archive_walk *self, bool wait, uint8_t *out, size_t capacity)
{
    while (self->hole == 0 && self->length == 0) {
        if (self->status == LIBARCHIVE_EOF)
            return (int64_t)self->offset < libarchive.archive_entry_size(self->entry)
                       ? READER_FAILED
                       : READER_END;
        if (self->status != LIBARCHIVE_OK)
            return READER_FAILED;
        if (!wait && !stage_source_is_ready(self->context, false))
            return READER_NOT_YET;
        read_block(self);
    }
    uint64_t ready = self->hole > 0 ? self->hole : self->length;
    size_t count = ready < capacity ? (size_t)ready : capacity;
    if (self->hole > 0) {
        memset(out, 0, count);
        self->hole -= count;
    } else {
        memcpy(out, self->block, count);
        self->block += count;
        self->length -= count;
    }
    return (ssize_t)count;
}

ssize_t archive_read(archive_walk *self, stage_context *member, uint8_t *out, size_t capacity)
{
    ssize_t count = read_member(self, member->wait, out, capacity);
    if (count == READER_FAILED && self->options.format->kind == FORMAT_PACKED)
        fail(self);
    else if (count == READER_FAILED)
        explain(self, member->name, "member", &member->failure);
    return count;
}
