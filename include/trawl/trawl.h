/* All of libtrawl. Each header below also stands alone. */
#ifndef TRAWL_TRAWL_H
#define TRAWL_TRAWL_H

#include <trawl/base.h>
#include <trawl/dict.h>
#include <trawl/saved.h>
#include <trawl/stream.h>

#endif
