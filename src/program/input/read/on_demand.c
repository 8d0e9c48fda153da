#include "input/read/on_demand.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

any_function *on_demand_find(const on_demand_library *library, const char *name)
{
    void *address = dlsym(library->handle, name);
    any_function *function;
    memcpy(&function, &address, sizeof function);
    return function;
}

static void note_trouble(on_demand_library *library)
{
    const char *cause = dlerror();
    snprintf(library->trouble, sizeof library->trouble, "%s", cause ? cause : "out of memory");
}

void on_demand_load(on_demand_library *library)
{
    for (const char *const *file = library->files; *file && !library->handle; file++) {
        library->handle = dlopen(*file, RTLD_LAZY | RTLD_LOCAL);
        if (!library->handle && file == library->files)
            note_trouble(library);
    }
    if (!library->handle)
        return;
    library->trouble[0] = '\0';
    for (size_t i = 0; library->names[i]; i++) {
        any_function *function = on_demand_find(library, library->names[i]);
        if (!function) {
            note_trouble(library);
            return;
        }
        memcpy((char *)library->functions + i * sizeof function, &function, sizeof function);
    }
}
