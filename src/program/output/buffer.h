/* A growing run of bytes that results are formatted into. Start from {0}. It belongs to one thread
 * at a time. When memory runs out, `failed` is set and stays set, and the bytes are not to be used;
 * so format freely and check once, or let output_buffer do it. */
#ifndef OUTPUT_BUFFER_H
#define OUTPUT_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed;
} buffer;

void buffer_free(buffer *out);

/* The slow half of buffer_room. */
char *buffer_grow(buffer *out, size_t room);

/* Where `room` more bytes can be written, or NULL. Write there, then call buffer_stop_at. */
static inline char *buffer_room(buffer *out, size_t room)
{
    return room < out->capacity - out->length ? out->bytes + out->length : buffer_grow(out, room);
}

static inline void buffer_stop_at(buffer *out, const char *end)
{
    out->length = (size_t)(end - out->bytes);
}

static inline void buffer_add(buffer *out, const void *bytes, size_t length)
{
    char *at = length ? buffer_room(out, length) : NULL;
    if (at) {
        memcpy(at, bytes, length);
        out->length += length;
    }
}

static inline void buffer_add_byte(buffer *out, char byte)
{
    buffer_add(out, &byte, 1);
}

static inline void buffer_add_string(buffer *out, const char *string)
{
    buffer_add(out, string, strlen(string));
}

enum { NUMBER_ROOM = 24 };

/* Writes a number in decimal and returns its end. May write anywhere in NUMBER_ROOM bytes. */
char *put_number(char *at, uint64_t number);

static inline void buffer_add_number(buffer *out, uint64_t number)
{
    char *at = buffer_room(out, NUMBER_ROOM);
    if (at)
        buffer_stop_at(out, put_number(at, number));
}

void buffer_repeat(buffer *out, char byte, size_t count);
void buffer_printf(buffer *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* A size for people, such as "912 B" or "1.4 MiB". */
typedef struct {
    char text[16];
} size_text;

size_text describe_size(uint64_t bytes);

#endif
