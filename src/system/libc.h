/* Functions on memory and strings that some C libraries lack. A file that uses one includes this
 * header, and gets the system's own or a fallback of the same name and meaning. */
#ifndef SYSTEM_LIBC_H
#define SYSTEM_LIBC_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "system/found.h"

#ifdef HAVE_XLOCALE_H
#include <xlocale.h> /* where macOS has newlocale and uselocale */
#endif

/* Turns a number to or from little-endian order. */
static inline uint32_t little_endian_32(uint32_t number)
{
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? number : __builtin_bswap32(number);
}

static inline uint64_t little_endian_64(uint64_t number)
{
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? number : __builtin_bswap64(number);
}

static inline void *fallback_mempcpy(void *to, const void *from, size_t length)
{
    return (char *)memcpy(to, from, length) + length;
}

/* Every line that is printed is found with this, so it skips eight bytes at a time. */
static inline void *fallback_memrchr(const void *block, int byte, size_t length)
{
    const uint8_t *bytes = block;
    const uint64_t ones = UINT64_MAX / 255;
    for (uint64_t eight; length >= sizeof eight; length -= sizeof eight) {
        memcpy(&eight, bytes + length - sizeof eight, sizeof eight);
        eight ^= ones * (uint8_t)byte;
        if ((eight - ones) & ~eight & ones << 7) /* one of them is now zero */
            break;
    }
    while (length-- > 0) {
        if (bytes[length] == (uint8_t)byte)
            return (void *)(bytes + length);
    }
    return NULL;
}

/* For short needles: it may take the product of the two lengths. */
static inline void *fallback_memmem(const void *block, size_t length, const void *needle,
                                    size_t needle_length)
{
    const uint8_t *bytes = block;
    if (needle_length == 0)
        return (void *)block;
    for (size_t at = 0; length - at >= needle_length; at++) {
        const uint8_t *first =
            memchr(bytes + at, *(const uint8_t *)needle, length - at - needle_length + 1);
        if (!first || memcmp(first, needle, needle_length) == 0)
            return (void *)first;
        at = (size_t)(first - bytes);
    }
    return NULL;
}

static inline char *fallback_strcasestr(const char *text, const char *needle)
{
    for (size_t length = strlen(needle); strncasecmp(text, needle, length) != 0; text++) {
        if (*text == '\0')
            return NULL;
    }
    return (char *)text;
}

static inline char *fallback_strsep(char **rest, const char *separators)
{
    char *field = *rest;
    if (field && (*rest = strpbrk(field, separators)))
        *(*rest)++ = '\0';
    return field;
}

typedef struct {
    int (*compare)(const void *first, const void *second, void *context);
    void *context;
} fallback_order;

static inline fallback_order *fallback_current_order(void)
{
    static _Thread_local fallback_order order;
    return &order;
}

static inline int fallback_compare(const void *first, const void *second)
{
    const fallback_order *order = fallback_current_order();
    return order->compare(first, second, order->context);
}

static inline void fallback_qsort_r(void *items, size_t count, size_t size,
                                    int (*compare)(const void *, const void *, void *),
                                    void *context)
{
    fallback_order outer = *fallback_current_order();
    *fallback_current_order() = (fallback_order){compare, context};
    qsort(items, count, size, fallback_compare);
    *fallback_current_order() = outer;
}

#ifndef HAVE_MEMMEM
#define memmem fallback_memmem
#endif
#ifndef HAVE_MEMPCPY
#define mempcpy fallback_mempcpy
#endif
#ifndef HAVE_MEMRCHR
#define memrchr fallback_memrchr
#endif
#ifndef HAVE_QSORT_R
#define qsort_r fallback_qsort_r
#endif
#ifndef HAVE_STRCASESTR
#define strcasestr fallback_strcasestr
#endif
#ifndef HAVE_STRSEP
#define strsep fallback_strsep
#endif

#endif
