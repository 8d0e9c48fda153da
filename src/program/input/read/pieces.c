#include "input/read/pieces.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "system/calls.h"

/* Beyond one for each helper: a piece that is being given out, and one for the reader to do while
 * it waits. */
enum { SPARE_PIECES = 2 };

/* A codec's state, with the window that it has allocated. */
typedef struct decompressor {
    struct decompressor *next_spare;
    const codec *reads;
    max_align_t state[];
} decompressor;

struct piece_queue {
    pthread_mutex_t lock;
    pthread_cond_t finished;
    piece *first;
    atomic_uint waiting;
    unsigned count, helpers, most_helpers;
    uint64_t cost;
    /* Fresh memory costs a page fault for every few microseconds of work, so it is used again. */
    piece_bytes *spare_plain, *spare_packed;
    decompressor *spare_decompressors;
};

piece_queue *pieces_open(void)
{
    piece_queue *queue = malloc(sizeof *queue);
    if (queue)
        *queue =
            (piece_queue){.lock = PTHREAD_MUTEX_INITIALIZER, .finished = PTHREAD_COND_INITIALIZER};
    return queue;
}

/* Gives NULL if there is none. */
static piece_bytes *take_spare(piece_bytes **spares)
{
    piece_bytes *taken = *spares;
    if (taken)
        *spares = taken->next_spare;
    return taken;
}

static void keep_spare(piece_bytes **spares, piece_bytes *kept)
{
    if (kept) {
        kept->next_spare = *spares;
        *spares = kept;
    }
}

/* A large block is whole huge pages, since each ragged end would cost hundreds of faults. */
static void *allocate(size_t size)
{
    enum { HUGE_PAGE = 2 << 20 };
    if (!SYSTEM_HAS_HUGE_PAGES || size < HUGE_PAGE / 2)
        return malloc(size);
    size += -size % HUGE_PAGE;
    void *block;
    if (posix_memalign(&block, HUGE_PAGE, size) != 0)
        return NULL;
    system_use_huge_pages(block, size);
    return block;
}

/* Gives room for at least `size` bytes, and not many more, or NULL. `spare` may be NULL. */
static piece_bytes *fit_bytes(piece_bytes *spare, size_t size)
{
    if (spare && spare->capacity >= size && spare->capacity / 2 <= size)
        return spare;
    free(spare);
    size_t capacity = size + size / 4; /* so that the next, which is much alike, will fit */
    piece_bytes *room = allocate(sizeof *room + capacity);
    if (room)
        room->capacity = capacity;
    return room;
}

/* Whether the piece is just what it was measured to be: whole streams, or a whole block. */
static bool run_codec(piece *work, void *state)
{
    const codec *reads = work->reads;
    uint8_t *in = work->packed->bytes, *out = work->plain->bytes;
    /* With no room left, a codec might not look for the end. */
    codec_buffers buffers = {in, in + work->size.packed, out, out + work->size.plain + 1};
    while (buffers.in < buffers.in_end) {
        codec_status status = reads->start(state);
        if (reads->enter)
            reads->enter(state, &work->size);
        while (status == CODEC_MORE) {
            codec_buffers before = buffers;
            status = reads->step(state, &buffers);
            if (status == CODEC_MORE && buffers.in == before.in && buffers.out == before.out)
                return false;
        }
        if (reads->enter ? status != CODEC_BETWEEN || buffers.in < buffers.in_end
                         : status != CODEC_END)
            return false;
    }
    work->size.plain = (size_t)(buffers.out - out);
    return true;
}

static void free_decompressor(decompressor *self)
{
    if (self && self->reads->stop)
        self->reads->stop(self->state);
    free(self);
}

/* Gives one for the codec, or NULL. `spare` may be NULL. */
static decompressor *fit_decompressor(decompressor *spare, const codec *reads)
{
    if (spare && spare->reads == reads)
        return spare;
    free_decompressor(spare);
    decompressor *made = calloc(1, sizeof *made + reads->size);
    if (made)
        made->reads = reads;
    return made;
}

/* Gives the decompressor, fit to use again, or NULL if the piece has failed. */
static decompressor *decompress(piece *work, piece_bytes *spare_plain, decompressor *spare)
{
    work->plain = fit_bytes(spare_plain, work->size.plain + 1);
    decompressor *used = fit_decompressor(spare, work->reads);
    if (work->plain && used && run_codec(work, used->state))
        return used;
    free_decompressor(used);
    return NULL;
}

/* Does the first piece that waits, if there is one. It lets the lock go meanwhile. */
static bool do_a_piece(piece_queue *queue)
{
    piece *work = queue->first;
    while (work && work->progress != PIECE_WAITING)
        work = work->next;
    if (!work)
        return false;
    work->progress = PIECE_BEGUN;
    queue->waiting--;
    piece_bytes *plain = take_spare(&queue->spare_plain);
    decompressor *spare = queue->spare_decompressors;
    if (spare)
        queue->spare_decompressors = spare->next_spare;
    pthread_mutex_unlock(&queue->lock);
    spare = decompress(work, plain, spare);
    pthread_mutex_lock(&queue->lock);
    work->progress = spare ? PIECE_DONE : PIECE_FAILED;
    if (spare) {
        spare->next_spare = queue->spare_decompressors;
        queue->spare_decompressors = spare;
    }
    pthread_cond_signal(&queue->finished);
    return true;
}

bool pieces_are_waiting(const piece_queue *queue)
{
    return queue->waiting > 0;
}

void pieces_help(piece_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    if (++queue->helpers > queue->most_helpers)
        queue->most_helpers = queue->helpers;
    do_a_piece(queue);
    queue->helpers--;
    pthread_mutex_unlock(&queue->lock);
}

bool pieces_are_wanted(piece_queue *queue, uint64_t *cost)
{
    pthread_mutex_lock(&queue->lock);
    bool wanted = queue->count < queue->most_helpers + SPARE_PIECES;
    *cost = queue->cost;
    pthread_mutex_unlock(&queue->lock);
    return wanted;
}

void pieces_add(piece_queue *queue, uint64_t offset, const codec *reads, const codec_piece *size,
                const uint8_t *packed)
{
    piece *added = malloc(sizeof *added);
    piece_bytes *copy = added ? fit_bytes(take_spare(&queue->spare_packed), size->packed) : NULL;
    if (!copy) {
        free(added);
        return;
    }
    memcpy(copy->bytes, packed, size->packed);
    *added = (piece){
        .offset = offset, .cost = piece_cost(size), .reads = reads, .size = *size, .packed = copy};
    pthread_mutex_lock(&queue->lock);
    piece **link = &queue->first;
    while (*link)
        link = &(*link)->next;
    *link = added;
    queue->count++;
    queue->waiting++;
    queue->cost += added->cost;
    pthread_mutex_unlock(&queue->lock);
}

static void forget(piece_queue *queue, piece *taken)
{
    queue->count--;
    queue->waiting -= taken->progress == PIECE_WAITING;
    queue->cost -= taken->cost;
    keep_spare(&queue->spare_plain, taken->plain);
    keep_spare(&queue->spare_packed, taken->packed);
    free(taken);
}

piece *pieces_take(piece_queue *queue, uint64_t offset)
{
    piece *found = NULL;
    pthread_mutex_lock(&queue->lock);
    for (piece *first; !found && (first = queue->first) && first->offset <= offset;) {
        while (first->progress == PIECE_BEGUN) {
            if (!do_a_piece(queue))
                pthread_cond_wait(&queue->finished, &queue->lock);
        }
        queue->first = first->next;
        if (first->offset == offset && first->progress == PIECE_DONE)
            found = first;
        else
            forget(queue, first);
    }
    pthread_mutex_unlock(&queue->lock);
    return found;
}

void pieces_release(piece_queue *queue, piece *taken)
{
    pthread_mutex_lock(&queue->lock);
    forget(queue, taken);
    pthread_mutex_unlock(&queue->lock);
}

void pieces_close(piece_queue *queue)
{
    if (!queue)
        return;
    pieces_take(queue, UINT64_MAX);
    while (queue->spare_plain)
        free(take_spare(&queue->spare_plain));
    while (queue->spare_packed)
        free(take_spare(&queue->spare_packed));
    for (decompressor *spare = queue->spare_decompressors, *next; spare; spare = next) {
        next = spare->next_spare;
        free_decompressor(spare);
    }
    pthread_cond_destroy(&queue->finished);
    pthread_mutex_destroy(&queue->lock);
    free(queue);
}
