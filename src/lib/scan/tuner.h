/* A scan's own choice of probe (dict/probe.h), which follows the text.
 *
 * When false starts cost more than one more place would, the probe takes that place at once.
 * Choosing all its places afresh takes trials on a block, so it waits until the scan has cost many
 * times as much as they will. */
#ifndef TRAWL_SCAN_TUNER_H
#define TRAWL_SCAN_TUNER_H

#include "scan/kernels.h"

typedef struct {
    probe chosen;
    size_t place_cost;
    size_t debt; /* what false starts have lately cost beyond that */
    unsigned choices;
    uint64_t spent, patience; /* since the last choice, and before the next */
} tuner;

void trawl_tuner_open(tuner *tune, const probe_material *material, trawl_isa isa);

/* Chooses afresh by trials on `count` starts. `starts` is room for their list. `far` says that the
 * text comes from memory. */
void trawl_tuner_choose(tuner *tune, trawl_isa isa, const uint8_t *text, size_t count, bool far,
                        uint16_t *starts);

static inline bool is_time_to_choose(const tuner *tune, size_t count)
{
    return tune->spent >= tune->patience && count >= PRICED_BYTES / 4;
}

static inline void tuner_note(tuner *tune, size_t count, size_t false_starts)
{
    enum { MOST_DEBT = 8 }; /* blocks' worth of a place */
    size_t place = tune->place_cost * count / PRICED_BYTES, waste = false_starts * FALSE_START_COST;
    tune->spent += place * tune->chosen.width + waste;
    tune->debt = max_size(tune->debt + waste, place) - place;
    if (tune->debt > MOST_DEBT * tune->place_cost) {
        tune->chosen.width += tune->chosen.width < tune->chosen.most;
        tune->debt = 0;
    }
}

#endif
