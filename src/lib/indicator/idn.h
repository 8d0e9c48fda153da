/* The two forms of an international domain: "bücher.example" and "xn--bcher-kva.example".
 *
 * libidn2 converts them. It is loaded when a list has such a name, so no other run waits for it. It
 * takes its few bytes of working memory from the C library. */
#ifndef TRAWL_INDICATOR_IDN_H
#define TRAWL_INDICATOR_IDN_H

#include <trawl/base.h>

/* Start from {0}. */
typedef struct {
    bool tried;
    void *library; /* NULL if it is not to be had */
    int (*to_ascii)(const char *name, char **converted, int flags);
    int (*to_unicode)(const char *name, char **converted, int flags);
    void (*release)(void *block);
} name_converter;

enum { NAME_FORMS = 2, NAME_ROOM = 1024 };

/* Each is empty if the name has no such form. */
typedef struct {
    char forms[NAME_FORMS][NAME_ROOM];
} name_forms;

/* Gives TRAWL_UNSUPPORTED if there is no libidn2, or TRAWL_NO_MEMORY. */
trawl_status trawl_convert_name(name_converter *converter, trawl_pattern name, name_forms *out);

void trawl_converter_close(name_converter *converter);

#endif
