#include "input/read/headers.h"

#include <string.h>

#include "input/read/codec.h"

static header_verdict right_if(bool condition)
{
    return condition ? HEADER_RIGHT : HEADER_WRONG;
}

header_verdict gzip_header_test(const uint8_t *head, size_t length)
{
    enum { METHOD_AT = 2, DEFLATE = 8 };
    return length <= METHOD_AT ? HEADER_CUT : right_if(head[METHOD_AT] == DEFLATE);
}

header_verdict compress_header_test(const uint8_t *head, size_t length)
{
    enum { FLAGS_AT = 2, BLOCK_MODE = 0x80, FEWEST_BITS = 9, MOST_BITS = 16 };
    if (length <= FLAGS_AT)
        return HEADER_CUT;
    int bits = head[FLAGS_AT] & ~BLOCK_MODE;
    return right_if(bits >= FEWEST_BITS && bits <= MOST_BITS);
}

/* A byte of properties, the window, the length of the text or all ones, and the zero that the range
 * coder begins with. Properties other than the usual are believed only with the strongest signs. */
header_verdict lzma_header_test(const uint8_t *head, size_t length)
{
    enum { WINDOW_AT = 1, SIZE_AT = 5, DATA_AT = 13, USUAL = 0x5d, MOST = 224, LEAST = 4096 };
    if (length <= DATA_AT)
        return head[0] == USUAL && !memchr(head, '\n', length < SIZE_AT ? length : SIZE_AT)
                   ? HEADER_CUT
                   : HEADER_WRONG;
    uint64_t window = little_endian(head + WINDOW_AT, 4), size = little_endian(head + SIZE_AT, 8);
    if (head[0] > MOST || window < LEAST || head[DATA_AT] != 0)
        return HEADER_WRONG;
    bool round = window >> __builtin_ctzll(window) <= 3;
    if (size == UINT64_MAX)
        return right_if(head[0] == USUAL || round);
    return right_if(head[0] == USUAL && (round || window % (1 << 20) == 0) && size > 0 &&
                    size >> 40 == 0);
}

header_verdict zip_header_test(const uint8_t *head, size_t length)
{
    enum { METHOD_AT = 8, LOCAL_HEADER = 30, LAST_METHOD = 99 };
    return length < LOCAL_HEADER ? HEADER_CUT
                                 : right_if(little_endian(head + METHOD_AT, 2) <= LAST_METHOD);
}

/* The path that follows a cpio header ends in a NUL, just where the header says. */
static header_verdict test_path(const uint8_t *head, size_t length, size_t at, uint64_t size)
{
    enum { LONGEST_PATH = 4096 };
    if (size < 2 || size > LONGEST_PATH)
        return HEADER_WRONG;
    for (size_t last = at + size - 1; at < LONGEST_HEADER; at++) {
        if (at == length)
            return HEADER_CUT;
        if (at == last || head[at] == 0 || head[at] == '\n')
            return right_if(at == last && head[at] == 0);
    }
    return HEADER_RIGHT;
}

/* 16 for a byte that is no hexadecimal digit. */
static unsigned digit_of(uint8_t byte)
{
    unsigned letter = (byte | 0x20U) - 'a';
    return byte >= '0' && byte <= '9' ? byte - (unsigned)'0' : letter < 6 ? letter + 10 : 16;
}

/* 070707 is followed by octal fields, and 070701 and 070702 by hexadecimal ones. */
header_verdict text_cpio_header_test(const uint8_t *head, size_t length)
{
    static const struct cpio_form {
        unsigned base, length, path_size_at, path_size_end;
    } octal = {8, 76, 59, 65}, hexadecimal = {16, 110, 94, 102};
    const struct cpio_form *form = head[5] == '7' ? &octal : &hexadecimal;
    if (head[5] != '7' && head[5] != '1' && head[5] != '2')
        return HEADER_WRONG;
    uint64_t path_size = 0;
    for (size_t at = 0; at < form->length; at++) {
        if (at == length)
            return HEADER_CUT;
        if (digit_of(head[at]) >= form->base)
            return HEADER_WRONG;
        if (at >= form->path_size_at && at < form->path_size_end)
            path_size = path_size * form->base + digit_of(head[at]);
    }
    return test_path(head, length, form->length, path_size);
}

header_verdict binary_cpio_header_test(const uint8_t *head, size_t length)
{
    enum { PATH_SIZE_AT = 20, PATH_AT = 26 };
    if (length < PATH_AT)
        return HEADER_CUT;
    size_t high = head[0] == 0xc7; /* the magic is a number too, and shows the byte order */
    return test_path(head, length, PATH_AT,
                     head[PATH_SIZE_AT + high] * 256U + head[PATH_SIZE_AT + 1 - high]);
}

bool is_tar_header(const uint8_t *head, size_t length, bool whole)
{
    enum { SUM_AT = 148, SUM_END = 156, MAGIC_AT = 257, MAGIC_LENGTH = 5 };
    if (length < MAGIC_AT + MAGIC_LENGTH || head[0] == 0)
        return false;
    int stated = 0, sum = 0, signed_sum = 0; /* old programs added up signed bytes */
    for (size_t i = SUM_AT; i < SUM_END; i++) {
        if (digit_of(head[i]) < 8)
            stated = stated * 8 + head[i] - '0';
        else if (head[i] != ' ' && head[i] != 0)
            return false;
    }
    if (length < LONGEST_HEADER)
        return whole && stated > 0 && memcmp(head + MAGIC_AT - 1, "\0ustar", MAGIC_LENGTH + 1) == 0;
    for (size_t i = 0; i < LONGEST_HEADER; i++) {
        int byte = i >= SUM_AT && i < SUM_END ? ' ' : head[i];
        sum += byte;
        signed_sum += byte < 128 ? byte : byte - 256;
    }
    return stated > 0 && (stated == sum || stated == signed_sum) && memchr(head, 0, LONGEST_HEADER);
}

size_t zip_end_length(const uint8_t record[ZIP_END_LENGTH])
{
    return ZIP_END_LENGTH + little_endian(record + ZIP_END_LENGTH - 2, 2);
}

/* APPNOTE.TXT, 4.3.14 to 4.3.16. A large archive has a longer record too, and a locator of that. */
zip_end zip_find_end(const uint8_t *tail, size_t length, uint64_t offset)
{
    enum { DISK_AT = 4, SIZE_AT = 12, START_AT = 16 };
    enum { LOCATOR = 20, LOCATOR_START_AT = 8, LOCATOR_DISKS_AT = 16, LONG_RECORD = 56 };
    for (size_t end = length; end >= ZIP_END_LENGTH; end--) {
        size_t at = end - ZIP_END_LENGTH;
        const uint8_t *record = tail + at;
        if (memcmp(record, "PK\5\6", 4) != 0 || at + zip_end_length(record) > length)
            continue;
        bool split = little_endian(record + DISK_AT, 2) != 0;
        uint64_t place = little_endian(record + START_AT, 4) + little_endian(record + SIZE_AT, 4);
        if (at >= LOCATOR && memcmp(record - LOCATOR, "PK\6\7", 4) == 0) {
            split = little_endian(record - LOCATOR + LOCATOR_DISKS_AT, 4) > 1;
            place = little_endian(record - LOCATOR + LOCATOR_START_AT, 8) + LONG_RECORD + LOCATOR;
        }
        return split ? ZIP_SPLIT : place == offset + at ? ZIP_WHOLE : ZIP_SHIFTED;
    }
    return ZIP_NO_END;
}
