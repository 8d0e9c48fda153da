/* Code points to UTF-8. CPython's encoder branches on each letter, and in a script such as Cyrillic
 * guesses wrong at every space, so that it takes twice as long as the scan. */
#ifndef PYTHON_ENCODE_H
#define PYTHON_ENCODE_H

#include <stddef.h>
#include <stdint.h>

/* Writes the bytes over the letters, and gives their number. A surrogate takes three, as with
 * Python's "surrogatepass". Needs no GIL. */
size_t encode_in_place(uint32_t *letters, size_t count);

#endif
