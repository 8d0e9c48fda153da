/* What every part of libtrawl shares: statuses, the allocator, patterns and matches.
 *
 * The library never prints, exits or keeps a global. A call that fails has changed nothing and
 * holds nothing; if it makes an object, it leaves NULL in its place. */
#ifndef TRAWL_BASE_H
#define TRAWL_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define TRAWL_API __attribute__((visibility("default")))
#else
#define TRAWL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Later releases may add statuses; those here keep their numbers. */
typedef enum {
    TRAWL_OK = 0,
    TRAWL_STOPPED,          /* the caller's function returned false */
    TRAWL_NO_MEMORY,        /* the allocator returned NULL */
    TRAWL_INVALID_ARGUMENT, /* a missing pointer, or a value outside its enumeration */
    TRAWL_EMPTY_PATTERN,    /* a pattern or motif has no letters */
    TRAWL_TOO_LARGE,        /* the input is past a stated limit */
    TRAWL_OVER_BUDGET,      /* the memory budget cannot be met */
    TRAWL_UNSUPPORTED,      /* the forced engine or instruction set cannot do this job here */
    TRAWL_DAMAGED,          /* the bytes are not a whole saved dictionary */
    TRAWL_NEWER_FORMAT,     /* the dictionary was saved by a later release */
    TRAWL_INVALID_LETTER    /* a letter is outside the alphabet of the call */
} trawl_status;

/* A phrase in English for any status, without a full stop. The string is static. */
TRAWL_API const char *trawl_status_text(trawl_status status);

/* The release of the library that is linked, such as "1.0.0". The string is static. */
TRAWL_API const char *trawl_version(void);

/* Where memory comes from. Wherever one is asked for, NULL means the C library's. An object keeps
 * a copy of the structure; `context` must outlive the object. Streams use their dictionary's
 * allocator, so it must be thread-safe if they are opened or freed on several threads. */
typedef struct {
    void *(*allocate)(void *context, size_t size); /* aligned as by malloc, or NULL; size > 0 */
    void (*release)(void *context, void *block);   /* block is never NULL */
    void *context;
} trawl_allocator;

/* Any bytes. A pattern's number is its index in the list that it came in. */
typedef struct {
    const void *bytes;
    size_t length;
} trawl_pattern;

/* An occurrence at the bytes [start, end), counted from the start of the text. */
typedef struct {
    uint64_t start, end;
    uint32_t pattern;
} trawl_match;

/* Takes matches in batches of at least one, in order. They are valid until it returns.
 * Returns false to stop. It must not call the stream that is calling it. */
typedef bool trawl_match_fn(void *context, const trawl_match *matches, size_t count);

#ifdef __cplusplus
}
#endif
#endif
