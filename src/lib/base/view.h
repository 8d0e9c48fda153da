/* A text that comes in pieces, by offset: the feed in hand, and the end of what came before it. */
#ifndef TRAWL_BASE_VIEW_H
#define TRAWL_BASE_VIEW_H

#include "base/bits.h"

typedef struct {
    const uint8_t *feed;
    uint64_t start, end; /* the feed's offsets */
    uint8_t *history;    /* a ring, indexed by offset */
    size_t history_size; /* a power of two, or 0 if nothing looks back */
} text_view;

/* The offset is before the end, and at most history_size before the start. */
static inline uint8_t byte_at(const text_view *view, uint64_t offset)
{
    return offset >= view->start ? view->feed[offset - view->start]
                                 : view->history[offset & (view->history_size - 1)];
}

typedef struct {
    const uint8_t *bytes;
    size_t length;
} text_piece;

/* As much of the text [from, to) as lies in one place. */
static inline text_piece piece_of(const text_view *view, uint64_t from, uint64_t to)
{
    if (from >= view->start)
        return (text_piece){view->feed + (from - view->start), (size_t)(to - from)};
    size_t place = (size_t)from & (view->history_size - 1);
    size_t length = (size_t)((to < view->start ? to : view->start) - from);
    return (text_piece){view->history + place, min_size(length, view->history_size - place)};
}

static inline void copy_text(const text_view *view, uint64_t from, uint64_t to, uint8_t *copy)
{
    for (text_piece piece; from < to; from += piece.length, copy += piece.length) {
        piece = piece_of(view, from, to);
        memcpy(copy, piece.bytes, piece.length);
    }
}

/* Where the byte at `offset` lies, with `before` bytes before it and `after` from it on. They are
 * put in `room` unless the feed has them all; NULs then stand for those outside the text. */
static inline const uint8_t *text_around(const text_view *view, uint64_t offset, size_t before,
                                         size_t after, uint8_t *room)
{
    if (offset >= view->start + before && offset + after <= view->end)
        return view->feed + (offset - view->start);
    size_t had = offset < before ? (size_t)offset : before;
    size_t has = view->end - offset < after ? (size_t)(view->end - offset) : after;
    memset(room, 0, before - had);
    copy_text(view, offset - had, offset + has, room + before - had);
    memset(room + before + has, 0, after - has);
    return room + before;
}

/* The first offset from `from` on that holds `byte`, or the end. */
static inline uint64_t find_byte(const text_view *view, uint64_t from, uint8_t byte)
{
    for (; from < view->start; from++)
        if (byte_at(view, from) == byte)
            return from;
    if (!view->feed || from >= view->end) /* an empty feed may be NULL */
        return view->end;
    const uint8_t *found = memchr(view->feed + (from - view->start), byte, view->end - from);
    return found ? view->start + (uint64_t)(found - view->feed) : view->end;
}

/* Lets go of the feed, keeping what fits. */
static inline void remember_feed(text_view *view)
{
    size_t left = min_size((size_t)(view->end - view->start), view->history_size);
    while (left > 0) {
        size_t place = (size_t)(view->end - left) & (view->history_size - 1);
        size_t part = min_size(left, view->history_size - place);
        memcpy(view->history + place, view->feed + (view->end - view->start - left), part);
        left -= part;
    }
    view->start = view->end;
}

#endif
