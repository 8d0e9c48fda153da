#include "input/read/tar.h"

#include <inttypes.h>
#include <string.h>

enum { SIZE_AT = 124, SIZE_LENGTH = 12, SUM_AT = 148, SUM_LENGTH = 8, MAGIC_AT = 257 };

/* Octal, or base 256 after a first byte of 0x80. */
static uint64_t read_number(const uint8_t *field, size_t length)
{
    uint64_t number = 0;
    for (size_t i = 0; i < length; i++) {
        if (field[0] == 0x80)
            number = i == 0 ? 0 : number << 8 | field[i];
        else if (field[i] >= '0' && field[i] <= '7')
            number = number * 8 + field[i] - '0';
    }
    return number;
}

bool tar_is_header(const uint8_t *block, size_t length)
{
    if (length < TAR_BLOCK || memcmp(block + MAGIC_AT, "ustar", 5) != 0)
        return false;
    uint64_t sum = 0;
    for (size_t i = 0; i < TAR_BLOCK; i++)
        sum += i >= SUM_AT && i < SUM_AT + SUM_LENGTH ? ' ' : block[i];
    return sum == read_number(block + SUM_AT, SUM_LENGTH);
}

/* Blocks that are no header are passed over, as the zeros between two joined archives are. */
static void take_header(tar_watch *watch)
{
    if (!tar_is_header(watch->block, TAR_BLOCK)) {
        watch->off = !watch->started;
        return;
    }
    uint64_t size = read_number(watch->block + SIZE_AT, SIZE_LENGTH);
    watch->started = true;
    watch->in_member = size > 0;
    watch->left = (size - 1) / TAR_BLOCK * TAR_BLOCK;
    memcpy(watch->member, watch->block, TAR_NAME_LENGTH);
}

static void take_content(tar_watch *watch)
{
    watch->in_member = false;
    if (tar_is_header(watch->block, TAR_BLOCK)) { /* a tar within: its members count as ours */
        take_header(watch);
        return;
    }
    watch->skip = watch->left;
    const input_format *format = format_detect(watch->block, TAR_BLOCK, true);
    if (format->kind == FORMAT_BYTES || strcmp(format->name, "UTF-8") == 0 || watch->hidden++ > 0)
        return;
    watch->first_format = format;
    memcpy(watch->first, watch->member, sizeof watch->first);
}

void tar_observe(tar_watch *watch, const uint8_t *bytes, size_t length)
{
    while (length > 0 && !watch->off) {
        uint64_t wanted = watch->skip > 0 ? watch->skip : TAR_BLOCK - watch->filled;
        size_t count = wanted < length ? (size_t)wanted : length;
        if (watch->skip > 0) {
            watch->skip -= count;
        } else {
            memcpy(watch->block + watch->filled, bytes, count);
            watch->filled = (watch->filled + count) % TAR_BLOCK;
            if (watch->filled == 0)
                (watch->in_member ? take_content : take_header)(watch);
        }
        bytes += count;
        length -= count;
    }
}

bool tar_check(const tar_watch *watch, const char *name, input_error *error)
{
    if (watch->hidden == 0)
        return true;
    input_fail(error, name, 0, "the tar member '%s' is %s", watch->first,
               watch->first_format->name);
    if (watch->hidden > 1)
        input_error_append(error, ", and it and %" PRIu64 " more were", watch->hidden - 1);
    else
        input_error_append(error, ", and was");
    input_error_append(error, " not searched; extract the archive first");
    return false;
}
