/* UTF-16 and UTF-32 to UTF-8. Windows logs come so, and this is several times as fast as iconv. */
#ifndef INPUT_READ_WIDE_H
#define INPUT_READ_WIDE_H

#include "input/read/codec.h"

typedef struct {
    uint8_t width; /* of a unit: 2 or 4 bytes */
    bool big_endian;
} wide_form;

typedef struct {
    const char *name;
    wide_form form;
} wide_encoding;

enum { WIDE_ENCODING_COUNT = 4 };
extern const wide_encoding wide_encodings[WIDE_ENCODING_COUNT];

static inline uint32_t wide_unit(const uint8_t *bytes, wide_form form)
{
    uint32_t unit = 0;
    for (unsigned i = 0; i < form.width; i++)
        unit = unit << 8 | bytes[form.big_endian ? i : form.width - 1 - i];
    return unit;
}

/* How much more the bytes look like text in big-endian order than in little-endian; below 0 if they
 * look less. WIDE_SURE, which a line feed alone gives, is enough to go by, and less than
 * WIDE_LIKELY is little better than a guess. */
enum { WIDE_LIKELY = 3, WIDE_SURE = 8 };
long wide_big_endian_lead(const uint8_t *bytes, size_t length, uint8_t width);

/* Converts until a letter is cut short or may not fit. Returns false if it stopped at a unit that
 * is no letter instead. */
bool wide_convert(wide_form form, codec_buffers *buffers);

#endif
