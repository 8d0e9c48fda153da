#include "input/read/format.h"

#ifdef HAVE_ZSTD
#define ZSTD_CODEC (&zstd_codec)
#else
#define ZSTD_CODEC NULL
#endif
#ifdef HAVE_XZ
#define XZ_CODEC (&xz_codec)
#else
#define XZ_CODEC NULL
#endif
#ifdef HAVE_BZIP2
#define BZIP2_CODEC (&bzip2_codec)
#else
#define BZIP2_CODEC NULL
#endif

#define MAGIC(bytes) (bytes), sizeof(bytes) - 1

/* The first that fits is taken. */
static const input_format formats[] = {
    {FORMAT_MARKED, "UTF-8", MAGIC("\xef\xbb\xbf"), NULL, NULL},
    {FORMAT_MARKED, "UTF-32LE", MAGIC("\xff\xfe\0\0"), NULL, NULL},
    {FORMAT_MARKED, "UTF-32BE", MAGIC("\0\0\xfe\xff"), NULL, NULL},
    {FORMAT_MARKED, "UTF-16LE", MAGIC("\xff\xfe"), NULL, NULL},
    {FORMAT_MARKED, "UTF-16BE", MAGIC("\xfe\xff"), NULL, NULL},
    {FORMAT_PACKED, "gzip", MAGIC("\x1f\x8b"), &gzip_codec, "gzip -dc"},
    {FORMAT_PACKED, "zstd", MAGIC("\x28\xb5\x2f\xfd"), ZSTD_CODEC, "zstd -dc"},
    {FORMAT_PACKED, "xz", MAGIC("\xfd\x37zXZ\0"), XZ_CODEC, "xz -dc"},
    /* "BZh" could be text, so the magic of the first block, or of the end, must follow. */
    {FORMAT_PACKED, "bzip2", MAGIC("BZh?1AY&SY"), BZIP2_CODEC, "bzip2 -dc"},
    {FORMAT_PACKED, "bzip2", MAGIC("BZh?\x17rE8P\x90"), BZIP2_CODEC, "bzip2 -dc"},
    {FORMAT_PACKED, "zip", MAGIC("PK\3\4"), NULL, "unzip -p"},
    {FORMAT_PACKED, "lz4", MAGIC("\x04\x22\x4d\x18"), NULL, "lz4 -dc"},
    {FORMAT_PACKED, "lz4", MAGIC("\x02\x21\x4c\x18"), NULL, "lz4 -dc"},
    {FORMAT_PACKED, "7z", MAGIC("7z\xbc\xaf\x27\x1c"), NULL, "7z x -so"},
    {FORMAT_PACKED, "rar", MAGIC("Rar!\x1a\x07"), NULL, "unrar p"},
    {FORMAT_PACKED, "compress (.Z)", MAGIC("\x1f\x9d"), NULL, "gzip -dc"},
    {FORMAT_PACKED, "lzip", MAGIC("LZIP\1"), NULL, "lzip -dc"},
    {FORMAT_PACKED, "lzop", MAGIC("\x89LZO\0"), NULL, "lzop -dc"},
    {FORMAT_PACKED, "lzma", MAGIC("]\0\0??\xff\xff\xff\xff\xff\xff\xff\xff"), NULL, "xz -dc"},
    {FORMAT_PACKED, "snappy", MAGIC("\xff\6\0\0sNaPpY"), NULL, "snzip -dc"},
};

/* A zstd file may begin with a skippable frame, whose first byte is any from 0x50 to 0x5f. */
static const input_format skippable = {FORMAT_PACKED, "zstd", MAGIC("?\x2a\x4d\x18"), ZSTD_CODEC,
                                       "zstd -dc"};
static const input_format undecided = {.kind = FORMAT_UNDECIDED};
static const input_format bytes = {.kind = FORMAT_BYTES};

/* The format, `undecided`, or NULL if the head is not of this format. */
static const input_format *try_format(const input_format *format, const uint8_t *head,
                                      size_t length, bool whole)
{
    for (size_t i = 0; i < format->length; i++) {
        if (i == length)
            return whole ? NULL : &undecided;
        if (format->magic[i] == '?' ? head[i] == '\n' : head[i] != (uint8_t)format->magic[i])
            return NULL;
    }
    return format;
}

const input_format *format_detect(const uint8_t *head, size_t length, bool whole)
{
    const input_format *found = NULL;
    for (size_t i = 0; !found && i < sizeof formats / sizeof *formats; i++)
        found = try_format(&formats[i], head, length, whole);
    if (!found && length > 0 && head[0] >> 4 == 5)
        found = try_format(&skippable, head, length, whole);
    return found ? found : &bytes;
}

/* gzip's magic is so short that other data may begin with it, but its only method comes next. */
bool format_is_readable(const input_format *format, const uint8_t *head, size_t length)
{
    enum { DEFLATE = 8 };
    if (format->reads == &gzip_codec && length > format->length)
        return head[format->length] == DEFLATE;
    return format->reads != NULL;
}

bool format_refuse(const input_format *format, const char *name, input_error *error)
{
    return input_fail(error, name, 0,
                      "this build cannot read %s data; unpack it first, as with '%s'", format->name,
                      format->unpacker);
}

/* Whether three units in four are letters of an alphabet, or the blanks and line ends between. */
static bool looks_wide(const uint8_t *head, size_t length, wide_form form)
{
    enum { PAST_THE_ALPHABETS = 0x900 }; /* a high byte below 9 is in no one-byte text */
    size_t units = length / form.width, plausible = 0;
    for (size_t i = 0; i < units; i++) {
        uint32_t unit = wide_unit(head + i * form.width, form);
        if (unit == 0)
            return false;
        plausible += unit < PAST_THE_ALPHABETS && (unit >= ' ' || (unit >= '\t' && unit <= '\r'));
    }
    return units >= 2 && plausible * 4 >= units * 3;
}

const wide_encoding *format_guess_wide(const uint8_t *head, size_t length)
{
    /* Common text is turned down at once: every plausible unit has a byte below 9. */
    uint8_t least = UINT8_MAX;
    for (size_t i = 0; i < length; i++)
        least = head[i] < least ? head[i] : least;
    for (size_t i = 0; least < '\t' && i < WIDE_ENCODING_COUNT; i++) {
        if (looks_wide(head, length, wide_encodings[i].form))
            return &wide_encodings[i];
    }
    return NULL;
}
