#include "scan/tuner.h"

enum {
    FIRST_PATIENCE = 100, /* times the cost of one place at each offset: about ten choices */
    PATIENCE = 100,       /* times the cost of the last choice */
    MOST_DOUBLINGS = 4,   /* of that, as the choices go on */
    FETCH_COST = 4600,    /* of a block from memory: that of three quick places */
    LISTING_COST = 8      /* of a start that a trial lets through */
};

void trawl_tuner_open(tuner *tune, const probe_material *material, trawl_isa isa)
{
    *tune = (tuner){material->guess, .place_cost = trawl_place_cost(&material->guess, isa)};
    tune->patience = (uint64_t)FIRST_PATIENCE * material->span * tune->place_cost;
}

typedef struct {
    trawl_isa isa;
    const uint8_t *text;
    size_t count;
    uint16_t *starts;
    uint64_t cost;
} trials;

static size_t try_probe(void *context, const probe *tried)
{
    trials *run = context;
    size_t passed =
        trawl_kernels_for(run->isa)->probe(tried, run->text, run->count, false, run->starts);
    run->cost += tried->width * trawl_place_cost(tried, run->isa) + passed * LISTING_COST;
    return passed * PRICED_BYTES / run->count;
}

void trawl_tuner_choose(tuner *tune, trawl_isa isa, const uint8_t *text, size_t count, bool far,
                        uint16_t *starts)
{
    trials run = {isa, text, count, starts, 0};
    probe chosen = trawl_choose_probe(
        tune->chosen.material,
        (probe_choice){isa, try_probe, &run, .caution = 1, .fetch_cost = far ? FETCH_COST : 0});
    *tune = (tuner){chosen, trawl_place_cost(&chosen, isa), .choices = tune->choices + 1,
                    .patience = run.cost * PATIENCE << min_size(tune->choices, MOST_DOUBLINGS)};
}
