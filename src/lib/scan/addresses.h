/* Finding the addresses that a stretch of text spells, in any way. */
#ifndef TRAWL_SCAN_ADDRESSES_H
#define TRAWL_SCAN_ADDRESSES_H

#include "scan/lookup.h"

/* Takes an address, and the sizes of network in which it is to be sought. It may end outside the
 * stretch. */
typedef void address_fn(void *context, written_address found, const network_sizes *sizes);

/* Gives every address that ends in the stretch, or whose port does, and that may be listed. */
void trawl_find_addresses(finder *find, stretch text, const byte_marks *marks, address_fn *sighted,
                          void *context);

#endif
