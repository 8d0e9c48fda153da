/* Reading XML through expat, which is loaded on demand. As for libarchive, a build needs nothing of
 * it, and a test holds these declarations against the library's own. */
#ifndef INPUT_LIST_XML_H
#define INPUT_LIST_XML_H

#include <string.h>

#include "input/read/reader.h"

struct XML_ParserStruct;

typedef void expat_open_fn(void *, const char *, const char **);
typedef void expat_close_fn(void *, const char *);
typedef void expat_text_fn(void *, const char *, int);
typedef void expat_doctype_fn(void *, const char *, const char *, const char *, int);

enum { EXPAT_OK = 1, EXPAT_NO_MEMORY = 1 };

#define EXPAT_FUNCTIONS(X)                                                                         \
    X(struct XML_ParserStruct *, XML_ParserCreate, (const char *))                                 \
    X(void, XML_SetUserData, (struct XML_ParserStruct *, void *))                                  \
    X(void, XML_SetElementHandler, (struct XML_ParserStruct *, expat_open_fn *, expat_close_fn *)) \
    X(void, XML_SetCharacterDataHandler, (struct XML_ParserStruct *, expat_text_fn *))             \
    X(void, XML_SetStartDoctypeDeclHandler, (struct XML_ParserStruct *, expat_doctype_fn *))       \
    X(unsigned, XML_Parse, (struct XML_ParserStruct *, const char *, int, int))                    \
    X(unsigned, XML_StopParser, (struct XML_ParserStruct *, unsigned char))                        \
    X(unsigned, XML_GetErrorCode, (struct XML_ParserStruct *))                                     \
    X(const char *, XML_ErrorString, (unsigned))                                                   \
    X(void, XML_ParserFree, (struct XML_ParserStruct *))

/* Names come without their prefixes. A function may be NULL. One that returns false has filled in
 * the error, and ends the reading. */
typedef struct {
    bool (*open)(void *context, const char *element, const char **attributes);
    bool (*close)(void *context, const char *element);
    bool (*text)(void *context, const char *text, size_t length);
} xml_handlers;

/* Reads a whole document in UTF-8. One with a document type, which could define entities, fails. */
bool xml_read(reader *input, const xml_handlers *handlers, void *context, input_error *error);

static inline bool xml_is(const char *name, const char *wanted)
{
    return strcmp(name, wanted) == 0;
}

/* The value of the attribute with this name, whatever its prefix, or "". */
const char *xml_attribute(const char **attributes, const char *name);

#endif
