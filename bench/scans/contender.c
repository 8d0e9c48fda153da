#include "contender.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* A sum, since Vectorscan gives the matches of one end in any order. */
void add_to_digest(contender *self, uint64_t end, uint32_t pattern)
{
    uint64_t mixed = (end << 24 ^ pattern) * 0x9e3779b97f4a7c15U;
    self->digest += (mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9U;
}

_Noreturn void give_up(const char *what, const char *why)
{
    fprintf(stderr, "bench-library: %s: %s\n", what, why);
    exit(2);
}

void *allocate(size_t count, size_t size)
{
    void *block = count < SIZE_MAX ? calloc(count + 1, size) : NULL;
    if (!block)
        give_up("calloc", "out of memory");
    return block;
}

double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

char *read_file(const char *path, size_t most, size_t *length)
{
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END) != 0)
        give_up(path, "cannot be read");
    *length = (size_t)ftell(file) < most ? (size_t)ftell(file) : most;
    char *bytes = allocate(*length, 1);
    rewind(file);
    if (fread(bytes, 1, *length, file) != *length)
        give_up(path, "cannot be read");
    fclose(file);
    return bytes;
}

any_function *function_in(const char *library, const char *name)
{
    void *opened = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    void *function = opened ? dlsym(opened, name) : NULL;
    if (!function)
        give_up(name, dlerror());
    return (any_function *)function;
}
