/* The first stage for one pattern: its two rarest bytes. */
#include "dict/filter.h"
#include "dict/frequency.h"

/* Neighbours come together, as "qu" does, so they say less than their frequencies suggest. */
enum { NEIGHBOUR_PENALTY = 4 };

void trawl_pair_shape(filter_shape *shape, const filter_share *share)
{
    const uint8_t *bytes = share->patterns[0].bytes;
    size_t length = min_size(share->patterns[0].length, FILTER_SPAN);
    unsigned best = UINT32_MAX;
    for (size_t first = 0; first < length; first++)
        for (size_t second = first + 1; second < length; second++) {
            unsigned chance = byte_frequency(bytes[first]) * byte_frequency(bytes[second]) *
                              (second == first + 1 ? NEIGHBOUR_PENALTY : 1) *
                              (bytes[first] == bytes[second] ? NEIGHBOUR_PENALTY : 1);
            if (chance < best) {
                best = chance;
                shape->offsets[0] = (uint8_t)first;
                shape->offsets[1] = (uint8_t)second;
            }
        }
    shape->width = shape->offsets[1] + 1;
    for (size_t i = 0; i < 2; i++) {
        shape->bytes[i] = bytes[shape->offsets[i]];
        shape->folds[i] = share->ignore_case && is_ascii_letter(shape->bytes[i]) ? 0x20 : 0;
    }
}
