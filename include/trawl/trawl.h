/* All of libtrawl. Each header below also stands alone. */
#ifndef TRAWL_TRAWL_H
#define TRAWL_TRAWL_H

#include <trawl/base.h>
#include <trawl/dict.h>
#include <trawl/dna.h>
#include <trawl/first.h>
#include <trawl/indicator.h>
#include <trawl/replace.h>
#include <trawl/saved.h>
#include <trawl/single.h>
#include <trawl/stream.h>
#include <trawl/word.h>

#endif
