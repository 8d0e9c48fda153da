#include "indicator/idn.h"

#ifdef IDN2_LIBRARY

#include <dlfcn.h>
#include <idn2.h>
#include <string.h>

/* `function` is the address of a pointer to one. */
static bool find_function(void *library, const char *name, void *function)
{
    void *found = dlsym(library, name);
    memcpy(function, &found, sizeof found);
    return found != NULL;
}

static void load(name_converter *converter)
{
    converter->tried = true;
    void *library = converter->library = dlopen(IDN2_LIBRARY, RTLD_NOW | RTLD_LOCAL);
    if (library && !(find_function(library, "idn2_to_ascii_8z", &converter->to_ascii) &&
                     find_function(library, "idn2_to_unicode_8z8z", &converter->to_unicode) &&
                     find_function(library, "idn2_free", &converter->release)))
        trawl_converter_close(converter);
}

/* Returns false for want of memory. */
static bool keep_form(const name_converter *converter, int result, char *converted, char *form)
{
    if (result == IDN2_OK && strlen(converted) < NAME_ROOM)
        memcpy(form, converted, strlen(converted) + 1);
    if (result == IDN2_OK)
        converter->release(converted);
    return result != IDN2_MALLOC;
}

trawl_status trawl_convert_name(name_converter *converter, trawl_pattern name, name_forms *out)
{
    char given[NAME_ROOM] = "", *ascii = out->forms[0], *unicode = out->forms[1], *converted = NULL;
    *ascii = *unicode = '\0';
    if (!converter->tried)
        load(converter);
    if (!converter->library)
        return TRAWL_UNSUPPORTED;
    memcpy(given, name.bytes, name.length < NAME_ROOM ? name.length : 0);

    /* The older standard allows names, such as those with symbols, that the newer does not. */
    int result = converter->to_ascii(given, &converted, IDN2_NONTRANSITIONAL);
    if (result != IDN2_OK && result != IDN2_MALLOC)
        result = converter->to_ascii(given, &converted, IDN2_TRANSITIONAL);
    if (!keep_form(converter, result, converted, ascii))
        return TRAWL_NO_MEMORY;
    result = converter->to_unicode(*ascii ? ascii : given, &converted, 0);
    return keep_form(converter, result, converted, unicode) ? TRAWL_OK : TRAWL_NO_MEMORY;
}

void trawl_converter_close(name_converter *converter)
{
    if (converter->library)
        dlclose(converter->library);
    converter->library = NULL;
}

#else

trawl_status trawl_convert_name(name_converter *converter, trawl_pattern name, name_forms *out)
{
    (void)converter, (void)name;
    out->forms[0][0] = out->forms[1][0] = '\0';
    return TRAWL_UNSUPPORTED;
}

void trawl_converter_close(name_converter *converter)
{
    (void)converter;
}

#endif
