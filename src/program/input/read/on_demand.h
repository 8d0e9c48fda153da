/* Shared libraries that are loaded only when an input needs them. libarchive alone brings a dozen
 * others, which take longer to load than a small search takes in all. */
#ifndef INPUT_READ_ON_DEMAND_H
#define INPUT_READ_ON_DEMAND_H

#include <stddef.h>

typedef void any_function(void);

/* For a list of functions, each given as X(result, name, parameters): a structure's members, and
 * the names to fill it by. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): these are parts of a declaration */
#define ON_DEMAND_MEMBER(result, name, parameters) result(*name) parameters;
#define ON_DEMAND_NAME(result, name, parameters) #name,

typedef struct {
    const char *const *files; /* to try in turn; ends with NULL */
    const char *const *names; /* ends with NULL */
    void *functions;          /* a structure with a member for each name */
    void *handle;
    char trouble[200]; /* why it could not be loaded; empty if it was */
} on_demand_library;

/* Call it once. The library stays loaded. */
void on_demand_load(on_demand_library *library);

/* A function of a library that is loaded, or NULL. */
any_function *on_demand_find(const on_demand_library *library, const char *name);

#endif
