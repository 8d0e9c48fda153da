#include "input/read/format.h"

#include "input/read/libarchive.h"

#ifdef HAVE_ZSTD
#define ZSTD_CODEC (&zstd_codec)
#else
#define ZSTD_CODEC NULL
#endif
#ifdef HAVE_XZ
#define XZ_CODEC (&xz_codec)
#define LZMA_CODEC (&lzma_codec)
#else
#define XZ_CODEC NULL
#define LZMA_CODEC NULL
#endif
#ifdef HAVE_LZIP
#define LZIP_CODEC (&lzip_codec)
#else
#define LZIP_CODEC NULL
#endif
#ifdef HAVE_BZIP2
#define BZIP2_CODEC (&bzip2_codec)
#else
#define BZIP2_CODEC NULL
#endif

#define MAGIC(bytes) .magic = (bytes), .length = sizeof(bytes) - 1
#define FILTER(name) .support = "archive_read_support_filter_" name
#define MEMBERS(name) .support = "archive_read_support_format_" name
#define WEAK(header) .test = (header), .weak = true

#define GZIP "gzip -dc", &gzip_codec
#define BGZF_HEADER "\x1f\x8b\x08\x04??????\6\0BC\2\0" /* and then its length, less one */
#define ZIP MEMBERS("zip"), .family = FAMILY_ZIP
#define CPIO .unpacker = "cpio -i --to-stdout", MEMBERS("cpio"), .family = FAMILY_CPIO
#define JOINER "zip -s 0 NAME.zip --out JOINED.zip"

/* The first that fits is taken. */
static const input_format formats[] = {
    {FORMAT_MARKED, "UTF-8", MAGIC("\xef\xbb\xbf")},
    {FORMAT_MARKED, "UTF-32LE", MAGIC("\xff\xfe\0\0")},
    {FORMAT_MARKED, "UTF-32BE", MAGIC("\0\0\xfe\xff")},
    {FORMAT_MARKED, "UTF-16LE", MAGIC("\xff\xfe")},
    {FORMAT_MARKED, "UTF-16BE", MAGIC("\xfe\xff")},

    {FORMAT_PACKED, "gzip", MAGIC(BGZF_HEADER "\x1b\0"), GZIP},
    {FORMAT_PACKED, "gzip", MAGIC(BGZF_HEADER), GZIP, .family = FAMILY_BGZF},
    {FORMAT_PACKED, "gzip", MAGIC("\x1f\x8b"), GZIP, .test = gzip_header_test},
    {FORMAT_PACKED, "zstd", MAGIC("\x28\xb5\x2f\xfd"), "zstd -dc", ZSTD_CODEC},
    {FORMAT_PACKED, "xz", MAGIC("\xfd\x37zXZ\0"), "xz -dc", XZ_CODEC},
    /* "BZh" could be text, so the magic of the first block, or of the end, must follow. */
    {FORMAT_PACKED, "bzip2", MAGIC("BZh?1AY&SY"), "bzip2 -dc", BZIP2_CODEC},
    {FORMAT_PACKED, "bzip2", MAGIC("BZh?\x17rE8P\x90"), "bzip2 -dc", BZIP2_CODEC},
    {FORMAT_PACKED, "lzip", MAGIC("LZIP\1"), "lzip -dc", LZIP_CODEC, FILTER("lzip")},
    {FORMAT_PACKED, "lz4", MAGIC("\x04\x22\x4d\x18"), "lz4 -dc", FILTER("lz4")},
    {FORMAT_PACKED, "lz4", MAGIC("\x02\x21\x4c\x18"), "lz4 -dc", FILTER("lz4")},
    {FORMAT_PACKED, "compress (.Z)", MAGIC("\x1f\x9d"), "gzip -dc", FILTER("compress"),
     .test = compress_header_test},
    {FORMAT_PACKED, "lzop", MAGIC("\x89LZO\0"), "lzop -dc"},
    {FORMAT_PACKED, "snappy", MAGIC("\xff\6\0\0sNaPpY"), "snzip -dc"},

    {FORMAT_ARCHIVE, "zip", MAGIC("PK\3\4"), "unzip -p", ZIP, .test = zip_header_test},
    /* One that could have been split, and the first part of one that was. */
    {FORMAT_ARCHIVE, "zip", MAGIC("PK00PK\3\4"), "unzip -p", ZIP},
    {FORMAT_ARCHIVE, "split zip", MAGIC("PK\7\x08PK\3\4"), JOINER, ZIP},
    {FORMAT_ARCHIVE, "7z", MAGIC("7z\xbc\xaf\x27\x1c"), "7z x -so", MEMBERS("7zip"),
     .family = FAMILY_7Z},
    {FORMAT_ARCHIVE, "rar", MAGIC("Rar!\x1a\x07\0"), "unrar p", MEMBERS("rar"),
     .family = FAMILY_RAR4},
    {FORMAT_ARCHIVE, "rar", MAGIC("Rar!\x1a\x07\1"), "unrar p", MEMBERS("rar5"),
     .family = FAMILY_RAR5},
    {FORMAT_ARCHIVE, "cpio", MAGIC("07070?"), CPIO, WEAK(text_cpio_header_test)},
    {FORMAT_ARCHIVE, "cpio", MAGIC("\xc7\x71"), CPIO, WEAK(binary_cpio_header_test)},
    {FORMAT_ARCHIVE, "cpio", MAGIC("\x71\xc7"), CPIO, WEAK(binary_cpio_header_test)},

    {FORMAT_VEILED, "a Windows event log", MAGIC("ElfFile\0"), "evtxexport",
     .veil = "whose strings are UTF-16"},
    {FORMAT_VEILED, "a Windows event log", MAGIC("0\0\0\0LfLe"), "evtexport",
     .veil = "whose strings are UTF-16"},
    {FORMAT_VEILED, "a systemd journal", MAGIC("LPKSHHRH"), "journalctl -a --file",
     .veil = "whose long fields are compressed"},
};

/* Those that the table cannot tell. A zstd file may begin with a skippable frame, whose first byte
 * is any from 0x50 to 0x5f; lzma has no magic, but its window is a multiple of 256. */
static const input_format skippable = {FORMAT_PACKED, "zstd", MAGIC("?\x2a\x4d\x18"), "zstd -dc",
                                       ZSTD_CODEC};
static const input_format lzma = {FORMAT_PACKED, "lzma",         MAGIC("?\0"),          "xz -dc",
                                  LZMA_CODEC,    FILTER("lzma"), WEAK(lzma_header_test)};
static const input_format tar = {FORMAT_ARCHIVE, "tar", .unpacker = "tar -xOf", MEMBERS("tar"),
                                 .family = FAMILY_TAR};
static const input_format shifted_zip = {FORMAT_ARCHIVE, "zip", .unpacker = "unzip -p", ZIP};
static const input_format split_zip = {FORMAT_ARCHIVE, "split zip", .unpacker = JOINER};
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
    header_verdict verdict = format->test ? format->test(head, length) : HEADER_RIGHT;
    if (verdict == HEADER_CUT && !whole)
        return &undecided;
    return verdict == HEADER_RIGHT || !format->weak ? format : NULL;
}

const input_format *format_detect(const uint8_t *head, size_t length, bool whole)
{
    const input_format *found = is_tar_header(head, length, whole) ? &tar : NULL;
    for (size_t i = 0; !found && i < sizeof formats / sizeof *formats; i++)
        found = try_format(&formats[i], head, length, whole);
    if (!found && length > 0 && head[0] >> 4 == 5)
        found = try_format(&skippable, head, length, whole);
    if (!found && length > 0 && lzma_header_test(head, length) != HEADER_WRONG)
        found = try_format(&lzma, head, length, whole);
    return found ? found : &bytes;
}

bool format_is_sound(const input_format *format, const uint8_t *head, size_t length)
{
    return !format->test || format->test(head, length) == HEADER_RIGHT;
}

bool format_is_opaque(const input_format *format)
{
    return format->kind == FORMAT_PACKED ||
           (format->kind == FORMAT_ARCHIVE && format->family != FAMILY_TAR);
}

const input_format *format_of_zip_end(zip_end end)
{
    return end == ZIP_NO_END ? &bytes : end == ZIP_SPLIT ? &split_zip : &shifted_zip;
}

bool format_is_readable(const input_format *format, const char *name, input_error *error)
{
    if (format->reads)
        return true;
    if (!format->support && format->kind == FORMAT_ARCHIVE)
        return input_fail(error, name, 0,
                          "this is one part of a %s; join the parts first, as with '%s'",
                          format->name, format->unpacker);
    if (!format->support)
        return input_fail(error, name, 0,
                          "this build cannot read %s data; unpack it first, as with '%s'",
                          format->name, format->unpacker);
    const char *cause = libarchive_missing(format);
    return !cause || input_fail(error, name, 0,
                                "%s data needs libarchive (%s); install that, or unpack it first, "
                                "as with '%s'",
                                format->name, cause, format->unpacker);
}

const char *format_noun(const input_format *format)
{
    return format->kind == FORMAT_ARCHIVE ? "archive" : "stream";
}

bool format_refuse_rest(const input_format *ended, const input_format *rest, const char *name,
                        input_error *error)
{
    input_fail(error, name, 0, "the %s %s is followed by ", ended->name, format_noun(ended));
    if (rest->kind == FORMAT_PACKED || rest->kind == FORMAT_ARCHIVE)
        input_error_append(error, "%s data, which cannot be read there", rest->name);
    else
        input_error_append(error, "bytes that are no part of it");
    return false;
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
