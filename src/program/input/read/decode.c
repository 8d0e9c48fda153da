#include "input/read/decode.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "input/read/wide.h"
#include "system/libc.h"

enum { INPUT_SIZE = 1 << 16, LONGEST_NAME = 63 };

static const char replacement[] = "\xef\xbf\xbd";
enum { REPLACEMENT_LENGTH = sizeof replacement - 1 };

/* Shift_JIS and Johab have other signs in the place of ASCII's, but the files that go by those
 * names are mostly Windows's, in which these bytes stand in paths and URLs. */
#define TRY_CP932 "; CP932, Windows's form of it, does not"
static const struct {
    char ascii;
    const char *sign, *advice;
} swaps[] = {{'\\', "¥", TRY_CP932}, {'~', "‾", TRY_CP932}, {'\\', "₩", ""}};
enum { SWAP_COUNT = sizeof swaps / sizeof *swaps };

typedef struct {
    stage base;
    const char *encoding;
    wide_form form;     /* a width of 1 leaves the work to iconv */
    bool order_unknown; /* the name does not give the byte order, nor has the text shown it yet */
    bool met_bad_bytes;
    bool watched[SWAP_COUNT]; /* the swaps that this encoding makes, until the text shows one */
    iconv_t converter;
    stage_input input;
    uint8_t buffer[];
} decoder;

static bool is_open(iconv_t converter)
{
    return (intptr_t)converter != -1;
}

/* People write "latin-1" and "utf_16_le", which iconv knows only without the punctuation. */
static void squeeze_name(const char *name, char squeezed[LONGEST_NAME + 1])
{
    size_t length = 0;
    for (; *name && length < LONGEST_NAME; name++) {
        if (*name != '-' && *name != '_')
            squeezed[length++] = *name;
    }
    squeezed[length] = '\0';
}

bool encoding_is_utf8(const char *encoding)
{
    char name[LONGEST_NAME + 1];
    squeeze_name(encoding, name);
    return strcasecmp(name, "utf8") == 0 || strcasecmp(name, "utf8sig") == 0;
}

/* The converter for the encoding, or for the other way round. An empty name would mean the
 * locale's, and what follows a slash would change what becomes of bad sequences. */
static bool open_converter(const char *encoding, bool to_utf8, iconv_t *converter)
{
    char squeezed[LONGEST_NAME + 1];
    squeeze_name(encoding, squeezed);
    errno = EINVAL;
    if (!isalnum((unsigned char)squeezed[0]) || strchr(encoding, '/'))
        return false;
    const char *names[] = {encoding, squeezed};
    for (size_t i = 0; i < 2; i++) {
        *converter = to_utf8 ? iconv_open("UTF-8", names[i]) : iconv_open(names[i], "UTF-8");
        if (is_open(*converter))
            return true;
    }
    return false;
}

static bool fail_to_open(const char *encoding, const char *place, input_error *error)
{
    if (errno != EINVAL)
        return input_fail_system(error, place, errno);
    return input_fail(error, place, 0, "'%s' is not a known encoding; 'iconv -l' lists them",
                      encoding);
}

bool reader_check_encoding(const char *encoding, input_error *error)
{
    iconv_t converter;
    if (encoding_is_utf8(encoding))
        return true;
    if (!open_converter(encoding, true, &converter))
        return fail_to_open(encoding, NULL, error);
    iconv_close(converter);
    return true;
}

/* UTF-16 and UTF-32 go by many names, so they are told by how they write a letter. It is written
 * twice, since a mark may come before the first. */
static wide_form form_of(const char *encoding)
{
    wide_form form = {1, false};
    for (size_t i = 0; i < WIDE_ENCODING_COUNT; i++) {
        if (strcmp(encoding, wide_encodings[i].name) == 0)
            return wide_encodings[i].form;
    }
    iconv_t converter;
    if (!open_converter(encoding, false, &converter))
        return form;
    char written[16] = {0};
    size_t length = 0;
    for (int time = 0; time < 2; time++) {
        char letter = 'A', *in = &letter, *out = written;
        size_t left = 1, room = sizeof written;
        iconv(converter, &in, &left, &out, &room);
        length = sizeof written - room;
    }
    iconv_close(converter);
    wide_form wide = {(uint8_t)length, written[0] == 0};
    return (length == 2 || length == 4) && wide_unit((uint8_t *)written, wide) == 'A' ? wide : form;
}

/* UTF-16LE and UNICODEBIG do. For UTF-16 or UCS-2, iconv would take some order of its own. */
static bool names_byte_order(const char *encoding)
{
    return strcasestr(encoding, "le") || strcasestr(encoding, "be") || strcasestr(encoding, "big");
}

const char *encoding_in_fixed_order(const char *encoding)
{
    uint8_t width = names_byte_order(encoding) ? 1 : form_of(encoding).width;
    return width == 2 ? "UTF-16LE" : width == 4 ? "UTF-32LE" : encoding;
}

bool encoding_takes_mark(const char *encoding, const char *marked)
{
    wide_form named = form_of(encoding), shown = form_of(marked);
    return named.width > 1 && named.width == shown.width && named.big_endian == shown.big_endian;
}

/* As wide_convert, for any encoding. */
static bool convert(decoder *self, codec_buffers *buffers)
{
    if (self->form.width > 1)
        return wide_convert(self->form, buffers);
    char *in = (char *)buffers->in, *out = (char *)buffers->out;
    size_t left = (size_t)(buffers->in_end - buffers->in);
    size_t room = (size_t)(buffers->out_end - buffers->out);
    bool stuck = iconv(self->converter, &in, &left, &out, &room) == (size_t)-1 && errno == EILSEQ;
    buffers->in = (uint8_t *)in;
    buffers->out = (uint8_t *)out;
    return !stuck;
}

static void replace_unit(decoder *self, codec_buffers *buffers)
{
    ptrdiff_t left = buffers->in_end - buffers->in;
    buffers->in += left < self->form.width ? left : self->form.width;
    memcpy(buffers->out, replacement, REPLACEMENT_LENGTH);
    buffers->out += REPLACEMENT_LENGTH;
    if (!self->met_bad_bytes)
        stage_warn(self->base.context, "some bytes are not valid %s, and were read as U+FFFD",
                   self->encoding);
    self->met_bad_bytes = true;
}

static void note_swaps(decoder *self)
{
    for (size_t i = 0; i < SWAP_COUNT; i++) {
        char probe = swaps[i].ascii, written[8] = {0}, *in = &probe, *out = written;
        size_t left = 1, room = sizeof written - 1;
        iconv(self->converter, &in, &left, &out, &room);
        iconv(self->converter, NULL, NULL, NULL, NULL);
        self->watched[i] = strcmp(written, swaps[i].sign) == 0;
    }
}

/* One warning is enough, and which it is must not depend on where the reads end. */
static void watch_for_swaps(decoder *self, const uint8_t *text, size_t length)
{
    size_t first = SWAP_COUNT;
    for (size_t i = 0; i < SWAP_COUNT; i++) {
        const uint8_t *found =
            self->watched[i] ? memmem(text, length, swaps[i].sign, strlen(swaps[i].sign)) : NULL;
        if (found) {
            first = i;
            length = (size_t)(found - text);
        }
    }
    if (first == SWAP_COUNT)
        return;
    stage_warn(self->base.context,
               "%s reads the byte of '%c' as '%s', so a pattern with '%c' misses%s", self->encoding,
               swaps[first].ascii, swaps[first].sign, swaps[first].ascii, swaps[first].advice);
    memset(self->watched, 0, sizeof self->watched);
}

/* Reads until the text shows its byte order. Gives 1 then, and otherwise READER_NOT_YET. */
static ssize_t find_order(decoder *self)
{
    enum { ENOUGH = 4096 };
    for (bool ended = false;;) {
        size_t length = self->input.end < ENOUGH ? self->input.end : ENOUGH;
        long lead = wide_big_endian_lead(self->input.bytes, length, self->form.width);
        if (labs(lead) >= WIDE_SURE || length == ENOUGH || ended) {
            self->order_unknown = false;
            self->form.big_endian = lead > 0;
            if (labs(lead) < WIDE_LIKELY && length >= self->form.width)
                stage_warn(self->base.context,
                           "has no mark and does not show its byte order, so it was read as "
                           "%s-endian; name the order, as in UTF-%d%s",
                           lead > 0 ? "big" : "little", 8 * self->form.width,
                           lead > 0 ? "LE" : "BE");
            return 1;
        }
        ssize_t result = stage_refill(&self->base, &self->input);
        if (result == READER_NOT_YET)
            return result;
        ended = result <= 0;
    }
}

/* Converts what there is. `last` says that a letter which is cut short will stay so. */
static size_t convert_input(decoder *self, uint8_t *out, size_t capacity, bool last)
{
    enum { ROOM_FOR_A_STEP = 32 }; /* one sequence may stand for several letters */
    stage_input *input = &self->input;
    codec_buffers buffers = {input->bytes + input->at, input->bytes + input->end, out,
                             out + capacity};
    while (buffers.in < buffers.in_end && buffers.out_end - buffers.out >= ROOM_FOR_A_STEP) {
        codec_buffers before = buffers;
        bool valid = convert(self, &buffers);
        /* Some converters stop after a bad sequence and not before it, so only a call that does
         * not move shows that the very next unit is at fault. */
        if (buffers.in != before.in || buffers.out != before.out)
            continue;
        if (valid && !last)
            break;
        replace_unit(self, &buffers);
    }
    input->at = (size_t)(buffers.in - input->bytes);
    return (size_t)(buffers.out - out);
}

/* Some encodings hold a letter back, in case an accent follows it. */
static size_t write_held_letter(decoder *self, uint8_t *out, size_t capacity)
{
    char *next = (char *)out;
    size_t room = capacity;
    if (self->form.width == 1)
        iconv(self->converter, NULL, NULL, &next, &room);
    return capacity - room;
}

static ssize_t produce(stage *base, uint8_t *out, size_t capacity)
{
    decoder *self = (decoder *)base;
    if (self->order_unknown && find_order(self) == READER_NOT_YET)
        return READER_NOT_YET;
    for (;;) {
        size_t count = convert_input(self, out, capacity, false);
        watch_for_swaps(self, out, count);
        if (count > 0)
            return (ssize_t)count;
        ssize_t result = stage_refill(base, &self->input);
        if (result == READER_NOT_YET)
            return result;
        if (result > 0)
            continue;
        count = convert_input(self, out, capacity, true);
        if (count == 0)
            count = write_held_letter(self, out, capacity);
        return count > 0 ? (ssize_t)count : result;
    }
}

static void release(stage *base)
{
    decoder *self = (decoder *)base;
    if (self->form.width == 1)
        iconv_close(self->converter);
    free(self);
}

stage *decode_open(stage *below, const char *encoding)
{
    decoder *self = malloc(sizeof *self + INPUT_SIZE);
    if (!self) {
        stage_fail_memory(below);
        return NULL;
    }
    *self = (decoder){.base = stage_above(below, produce, release),
                      .encoding = encoding,
                      .form = form_of(encoding),
                      .input = {.bytes = self->buffer, .capacity = INPUT_SIZE}};
    if (self->form.width == 1 && !open_converter(encoding, true, &self->converter)) {
        fail_to_open(encoding, below->context->name, &below->context->failure);
        free(self);
        return NULL;
    }
    if (self->form.width == 1)
        note_swaps(self);
    else
        self->order_unknown = !names_byte_order(encoding);
    return &self->base;
}
