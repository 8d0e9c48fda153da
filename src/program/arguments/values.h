/* The values of options. Each parser reports a bad value, naming the option, and returns false. */
#ifndef ARGUMENTS_VALUES_H
#define ARGUMENTS_VALUES_H

#include <stdint.h>

#include "arguments/cores.h"
#include "arguments/options.h"

/* A decimal number from `least` to `most`. If `most` is UINT64_MAX, larger ones count as that. */
bool parse_number(const given_option *option, uint64_t least, uint64_t most, uint64_t *number);

/* Bytes, above 0: "4096", "64K", "1.5GiB". K, M, G and T are powers of 1024. */
bool parse_size(const given_option *option, size_t *size);

enum { MAX_THREADS = 1024, MAX_SHARDS = 1000000000 };

typedef struct {
    unsigned threads;       /* at least 1 */
    uint64_t shard, shards; /* part `shard`, from 1, of `shards`; 1 of 1 without --shard */
    bool sharded;           /* --shard was given */
} work_settings;

/* -j and --shard. */
extern const option_group work_options;
bool read_work_options(const arguments *given, work_settings *settings);

#endif
