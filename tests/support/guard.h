/* Memory between two pages that cannot be touched, so that a read past either end is a crash. */
#ifndef TESTS_SUPPORT_GUARD_H
#define TESTS_SUPPORT_GUARD_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint8_t *begin, *end;
} guarded;

/* Room for at least `size` bytes. Put data at `begin`, or so that it stops at `end`. */
guarded guard_open(size_t size);
void guard_close(guarded memory);

#endif
