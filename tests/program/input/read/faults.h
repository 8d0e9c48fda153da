/* Makes the program's own allocations and reads fail. Link with `fault_link_args`. */
#ifndef TESTS_INPUT_READ_FAULTS_H
#define TESTS_INPUT_READ_FAULTS_H

#include <stdbool.h>
#include <stddef.h>

#include "input/read/error.h"

/* For the tests' own memory: it is neither counted nor made to fail. */
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");

/* Makes the first allocation fail, then the second, and so on until `attempt` succeeds, which it
 * must not while one fails. Each failure must be ENOMEM. Returns how many there were. */
size_t fail_each_malloc(bool attempt(void *context, input_error *error), void *context);

/* Makes only the allocation with this number fail, counting from 1. The second function ends that,
 * and says whether it came to it. */
void fail_reader_allocation(size_t number);
bool reader_allocation_failed(void);

/* Reads give one byte at most, and every other one is interrupted. */
void make_reads_short(bool on);

/* After `bytes` more bytes, reads fail with EIO. SIZE_MAX turns this off. */
void fail_reads_after(size_t bytes);

#endif
