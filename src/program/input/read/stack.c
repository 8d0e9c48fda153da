#include "input/read/stack.h"

#include <string.h>

#include "input/read/decode.h"
#include "input/read/hidden.h"
#include "input/read/member.h"
#include "input/read/tar.h"
#include "input/read/unpack.h"

/* It takes a sample with CRs and no other line end, but perhaps a last one. `ends` says that the
 * text does. */
static void watch_line_ends(stage_stack *self, const uint8_t *text, size_t length, bool ends)
{
    line_end_watch *watch = &self->line_ends;
    if (!self->options.in_lines)
        return;
    for (size_t i = 0; i < length && !watch->settled && watch->seen < STACK_SAMPLE; i++) {
        watch->settled = watch->after_feed || text[i] == 0;
        watch->after_feed = text[i] == '\n';
        watch->returns += text[i] == '\r';
        watch->seen++;
    }
    if (watch->settled || (!ends && watch->seen < STACK_SAMPLE))
        return;
    watch->settled = true;
    if (watch->returns > watch->after_feed)
        stage_warn(self->bottom->context, "its lines end in CR alone, so they count as one; "
                                          "tr '\\r' '\\n' parts them");
}

/* No text is the end. */
static void watch_tail(stage_stack *self, const uint8_t *text, size_t length)
{
    size_t added = length < sizeof self->tail ? length : sizeof self->tail;
    memmove(self->tail, self->tail + added, sizeof self->tail - added);
    memcpy(self->tail + sizeof self->tail - added, text + length - added, added);
    if (length == 0 && !self->bottom->context->warning.text[0])
        doubt_zip_tail(self->bottom->context, self->tail);
}

/* The encoding to decode from, or NULL if the bytes will do. */
static const char *choose_encoding(const stage_stack *self, const input_format *format)
{
    if (format_is_opaque(format))
        return NULL;
    const char *encoding = format->kind == FORMAT_MARKED ? format->name : self->options.encoding;
    return encoding && !encoding_is_utf8(encoding) ? encoding : NULL;
}

/* Warns of what a search of the text may miss. */
static void doubt_text(const stage_stack *self, const input_format *format, const uint8_t *head,
                       size_t length)
{
    stage_context *context = self->bottom->context;
    const wide_encoding *guess = NULL;
    if (format->kind == FORMAT_BYTES && !self->options.encoding)
        guess = format_guess_wide(head, length < LONGEST_HEADER ? length : LONGEST_HEADER);
    if (guess)
        stage_warn(context,
                   "looks like %s without a mark, but was read as bytes; try --encoding %s",
                   guess->name, guess->name);
    else if (format->kind == FORMAT_VEILED)
        stage_warn(context, "is %s, %s and can be missed; search the output of '%s'", format->name,
                   format->veil, format->unpacker);
    else if (format_is_opaque(format))
        stage_warn(
            context, "looks like %s data, but was read as bytes; to search inside it, %suse '%s'",
            format->name,
            format->support && format_is_sound(format, head, length) ? "install libarchive or "
                                                                     : "",
            format->unpacker);
}

/* Whether to unpack an input of this format, or at least to fail in trying. */
static bool choose_unpacking(const stage_stack *self, const input_format *format,
                             const uint8_t *head, size_t length)
{
    if (format->family == FAMILY_TAR)
        return self->options.tar_is_archive;
    if (!format_is_opaque(format))
        return false;
    input_error ignored;
    return !self->options.lenient ||
           (format_is_sound(format, head, length) && format_is_readable(format, NULL, &ignored));
}

bool stack_is_plain(stage_stack *self, const uint8_t *sample, size_t length)
{
    if (!self->options.raw) {
        const input_format *format =
            self->hidden ? self->hidden : format_detect(sample, length, true);
        if (format->family == FAMILY_TAR || choose_unpacking(self, format, sample, length) ||
            choose_encoding(self, format))
            return false;
        doubt_text(self, format, sample, length);
        watch_line_ends(self, sample, length, true);
    }
    self->complete = true;
    return true;
}

static bool push(stage_stack *self, stage *added)
{
    if (added)
        self->top = added;
    return added != NULL;
}

static bool add_decompressor(stage_stack *self, const input_format *format)
{
    stage_context *context = self->bottom->context;
    if (self->streams++ == READER_MAX_NESTING)
        return input_fail(&context->failure, context->name, 0, "compressed more than %d times over",
                          READER_MAX_NESTING);
    return format_is_readable(format, context->name, &context->failure) &&
           push(self,
                format->reads ? unpack_open(self->top) : member_stream_open(self->top, format));
}

static bool end_with_archive(stage_stack *self, const input_format *format)
{
    stage_context *context = self->bottom->context;
    const char *advice = self->options.archive_advice;
    if (!self->options.opens_archives && advice)
        return input_fail(&context->failure, context->name, 0, "this is a %s archive, %s",
                          format->name, advice);
    if (!self->options.opens_archives)
        return input_fail(&context->failure, context->name, 0,
                          "this is a %s archive, and not one text; unpack it first, as with '%s'",
                          format->name, format->unpacker);
    if (self->archives == READER_MAX_NESTING)
        return input_fail(&context->failure, context->name, 0,
                          "archives lie more than %d deep here, and this one was not searched",
                          READER_MAX_NESTING);
    self->complete = format_is_readable(format, context->name, &context->failure);
    self->archive = self->complete ? format : NULL;
    return self->complete;
}

/* A short text from a pipe is not kept waiting for the bytes that would show a tar. */
static bool end_with_text(stage_stack *self, const input_format *format)
{
    stage *text = self->top;
    const char *encoding = choose_encoding(self, format);
    doubt_text(self, format, text->head, text->head_end);
    self->complete = true;
    if (encoding && format->kind == FORMAT_MARKED)
        text->head_at = format->length;
    if (encoding && format->family == FAMILY_TAR) /* whose headers show no byte order */
        encoding = encoding_in_fixed_order(encoding);
    bool may_be_tar =
        format->kind == FORMAT_BYTES && text->head_end < LONGEST_HEADER && !text->ended;
    if ((format->family == FAMILY_TAR || may_be_tar) &&
        !push(self, tar_watch_open(text, encoding, self->options.lenient)))
        return false;
    return !encoding || push(self, decode_open(self->top, encoding));
}

/* Where a tar is not text, it must be known in advance. Its header has no line feed. */
static const input_format *detect(const stage_stack *self)
{
    const stage *top = self->top;
    if (top == self->bottom && self->hidden)
        return self->hidden;
    const input_format *format = format_detect(top->head, top->head_end, top->ended);
    bool may_be_tar = self->options.tar_is_archive && format->kind == FORMAT_BYTES && !top->ended &&
                      top->head_end < LONGEST_HEADER && !memchr(top->head, '\n', top->head_end);
    return format->kind == FORMAT_UNDECIDED || may_be_tar ? NULL : format;
}

ssize_t stack_build(stage_stack *self)
{
    for (self->complete |= self->options.raw; !self->complete;) {
        const input_format *format = detect(self);
        if (!format) {
            if (stage_look_ahead(self->top) == READER_NOT_YET)
                return READER_NOT_YET;
            continue;
        }
        bool fine = !choose_unpacking(self, format, self->top->head, self->top->head_end)
                        ? end_with_text(self, format)
                    : format->kind == FORMAT_PACKED ? add_decompressor(self, format)
                                                    : end_with_archive(self, format);
        if (!fine)
            return READER_FAILED;
    }
    return 1;
}

ssize_t stack_read(stage_stack *self, uint8_t *out, size_t capacity)
{
    ssize_t count = stack_build(self);
    if (count > 0)
        count = stage_read(self->top, out, capacity);
    if (count >= 0 && !self->options.raw) {
        watch_line_ends(self, out, (size_t)count, count == READER_END);
        watch_tail(self, out, (size_t)count);
    }
    return count;
}

void stack_close(stage_stack *self)
{
    while (self->top != self->bottom) {
        stage *top = self->top;
        self->top = top->below;
        top->release(top);
    }
}
