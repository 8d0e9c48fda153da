#include "input/sequence/batch.h"

#include <stdlib.h>
#include <string.h>

#include "input/read/array.h"

bool byte_run_reserve(byte_run *run, size_t capacity)
{
    if (capacity <= run->capacity)
        return true;
    uint8_t *bytes = make_room(run->bytes, capacity, &run->capacity, 1);
    if (!bytes)
        return false;
    run->bytes = bytes;
    return true;
}

bool byte_run_add(byte_run *run, const void *bytes, size_t length)
{
    if (length == 0)
        return true;
    if (!byte_run_reserve(run, run->length + length))
        return false;
    memcpy(run->bytes + run->length, bytes, length);
    run->length += length;
    return true;
}

void sequence_batch_free(sequence_batch *batch)
{
    free(batch->bases.bytes);
    free(batch->parts);
    free(batch->name.bytes);
}

size_t name_length(const uint8_t *header, size_t length)
{
    size_t at = 0;
    while (at < length && header[at] != ' ' && header[at] != '\t')
        at++;
    return at;
}

bool part_is_rna(const sequence_batch *batch, const record_part *part)
{
    if (part_position(batch, part) > 0)
        return batch->rna;
    const uint8_t *bases = batch->bases.bytes + part->begin;
    size_t length = part->end - part->begin;
    bool has_u = false;
    for (size_t at = 0; at < length && at < RNA_SAMPLE; at++) {
        if ((bases[at] | 0x20) == 't')
            return false;
        has_u |= (bases[at] | 0x20) == 'u';
    }
    return has_u;
}
