#include "input/read/wide.h"

#include <string.h>
#include <utf8proc.h>

enum {
    RUN = 16, /* letters in a run of ASCII: enough for the compiler to use vectors */
    LONGEST_LETTER = 4,
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    SURROGATE_BITS = 10,
    FIRST_OF_TWO_UNITS = 0x10000
};

const wide_encoding wide_encodings[] = {
    {"UTF-16LE", {2, false}},
    {"UTF-16BE", {2, true}},
    {"UTF-32LE", {4, false}},
    {"UTF-32BE", {4, true}},
};

/* Copies UTF-16 for as long as it comes in whole runs of ASCII. */
static void copy_ascii(bool big_endian, codec_buffers *buffers)
{
    unsigned shift = big_endian == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__) ? 0 : 8;
    uint16_t beyond_ascii = (uint16_t) ~(0x7fU << shift);
    uint8_t *in = buffers->in, *out = buffers->out;
    for (; buffers->in_end - in >= 2 * RUN && buffers->out_end - out >= RUN;
         in += 2 * RUN, out += RUN) {
        uint16_t units[RUN], all = 0;
        uint8_t letters[RUN];
        memcpy(units, in, sizeof units);
        for (size_t i = 0; i < RUN; i++) {
            all |= units[i];
            letters[i] = (uint8_t)(units[i] | units[i] >> 8);
        }
        if (all & beyond_ascii)
            break;
        memcpy(out, letters, RUN);
    }
    buffers->in = in;
    buffers->out = out;
}

static bool is_surrogate(uint32_t unit, uint32_t first)
{
    return unit >> SURROGATE_BITS == first >> SURROGATE_BITS;
}

/* A unit in the wrong order is often a letter too, but seldom ASCII or common Han or Hangul, and
 * seldom in the same block of 256 as the one before, as the letters of an alphabet are. The weights
 * were chosen on the translated messages of programs, in fourteen languages. */
static int likelihood(uint32_t unit, uint32_t before)
{
    enum { RARE = 0x3400, HAN = 0x4e00, PAST_HAN = 0xa000, HANGUL = 0xac00, FORMS = 0xfe00 };
    if (unit == '\n' || unit == '\r')
        return WIDE_SURE + 1;
    if (is_surrogate(unit, LOW_SURROGATE) && is_surrogate(before, HIGH_SURROGATE))
        return WIDE_SURE;
    if ((unit >= HAN && unit < PAST_HAN) || (unit >= HANGUL && unit < HIGH_SURROGATE))
        return 2;
    if (unit < ' ' || (unit >= RARE && unit < FORMS) || unit > 0x10ffff)
        return 0;
    return (unit < 0x80 ? 3 : 1) + (unit >> 8 == before >> 8 ? 3 : 0);
}

static long text_likelihood(const uint8_t *bytes, size_t length, wide_form form)
{
    long sum = 0;
    uint32_t before = 0;
    for (size_t at = 0; at + form.width <= length; at += form.width) {
        uint32_t unit = wide_unit(bytes + at, form);
        sum += likelihood(unit, before);
        before = unit;
    }
    return sum;
}

long wide_big_endian_lead(const uint8_t *bytes, size_t length, uint8_t width)
{
    return text_likelihood(bytes, length, (wide_form){width, true}) -
           text_likelihood(bytes, length, (wide_form){width, false});
}

bool wide_convert(wide_form form, codec_buffers *buffers)
{
    for (size_t letters = 0;; letters++) {
        if (form.width == 2 && letters % RUN == 0)
            copy_ascii(form.big_endian, buffers);
        ptrdiff_t left = buffers->in_end - buffers->in, length = form.width;
        if (left < length || buffers->out_end - buffers->out < LONGEST_LETTER)
            return true;
        uint32_t letter = wide_unit(buffers->in, form);
        if (form.width == 2 && is_surrogate(letter, HIGH_SURROGATE)) {
            length = 4;
            if (left < length)
                return true;
            uint32_t low = wide_unit(buffers->in + 2, form);
            if (!is_surrogate(low, LOW_SURROGATE))
                return false;
            letter = FIRST_OF_TWO_UNITS + ((letter - HIGH_SURROGATE) << SURROGATE_BITS) + low -
                     LOW_SURROGATE;
        }
        if (!utf8proc_codepoint_valid((utf8proc_int32_t)letter))
            return false;
        buffers->out += utf8proc_encode_char((utf8proc_int32_t)letter, buffers->out);
        buffers->in += length;
    }
}
