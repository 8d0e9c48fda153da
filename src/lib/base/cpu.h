#ifndef TRAWL_BASE_CPU_H
#define TRAWL_BASE_CPU_H

#include <trawl/dict.h>

/* The fastest instruction set that this processor can run. */
trawl_isa trawl_best_isa(void);

#endif
