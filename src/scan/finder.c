#include "scan/finder.h"

void trawl_finder_open(finder *find, const trawl_dict *dict)
{
    find->dict = dict;
    find->kernels = trawl_kernels_for(dict->info.isa);
    find->state = dict->table.root;
    trawl_router_open(&find->routes, dict, find->kernels);
    /* The kernels read these past the part in use. */
    memset(find->trace, 0, sizeof find->trace);
    memset(find->padded, 0, sizeof find->padded);
}

/* A sieve reads past its block, so the last bytes of the caller's text are scanned in a copy. */
static text_block block_for_filter(finder *find, const uint8_t *text, size_t length, bool final)
{
    if (length > sizeof find->padded - TEXT_SLACK)
        return (text_block){text, min_size(length - TEXT_SLACK, BLOCK_SIZE), length, final};
    return (text_block){memcpy(find->padded, text, length), length, length, final};
}

size_t trawl_find_hits(finder *find, const uint8_t *text, size_t length, bool final)
{
    const route *chosen = current_route(&find->routes);
    work_done work = {0};
    find->hit_count = 0;
    if (chosen->sieve_count > 0) {
        text_block block = block_for_filter(find, text, length, final);
        if (trawl_run_filter(find, chosen, &block, &work))
            work.bytes = block.length;
    }
    if (work.bytes == 0) {
        work.bytes = min_size(length, TRACE_SIZE);
        trawl_run_lanes(find, text, work.bytes, &work);
    }
    trawl_router_note(&find->routes, &work);
    return work.bytes;
}
