#include "input/list/xml.h"

#include <pthread.h>
#include <string.h>

#include "input/read/on_demand.h"

enum {
    BLOCK_SIZE = 1 << 16,
    /* expat holds a tag until it is whole, and each element until it is closed. */
    LONGEST_TAG = 1 << 24,
    DEEPEST = 256
};

static struct {
    EXPAT_FUNCTIONS(ON_DEMAND_MEMBER)
} expat;

static on_demand_library library = {
    .files = (const char *const[]){"libexpat.so.1", "libexpat.1.dylib", NULL},
    .names = (const char *const[]){EXPAT_FUNCTIONS(ON_DEMAND_NAME) NULL},
    .functions = &expat};

static void load(void)
{
    on_demand_load(&library);
}

typedef struct {
    struct XML_ParserStruct *parser;
    const xml_handlers *handlers;
    void *context;
    const char *name;
    input_error *error;
    bool stopped; /* expat may call a few more times */
    size_t depth;
    size_t unheard; /* bytes given since it last called */
} xml_reading;

static const char *local_name(const char *name)
{
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2) {
        if (strcmp(local_name(attributes[0]), name) == 0 && strncmp(attributes[0], "xmlns", 5) != 0)
            return attributes[1];
    }
    return "";
}

static void go_on_if(xml_reading *self, bool fine)
{
    self->unheard = 0;
    self->stopped = !fine;
    if (!fine)
        expat.XML_StopParser(self->parser, false);
}

static bool fail(const xml_reading *self, const char *cause)
{
    return input_fail(self->error, self->name, 0, "the XML is damaged (%s)", cause);
}

static void open_element(void *context, const char *name, const char **attributes)
{
    xml_reading *self = context;
    if (self->stopped)
        return;
    if (++self->depth > DEEPEST)
        go_on_if(self, fail(self, "its elements lie too deep"));
    else
        go_on_if(self, !self->handlers->open ||
                           self->handlers->open(self->context, local_name(name), attributes));
}

static void close_element(void *context, const char *name)
{
    xml_reading *self = context;
    self->depth--;
    if (!self->stopped)
        go_on_if(self,
                 !self->handlers->close || self->handlers->close(self->context, local_name(name)));
}

static void take_text(void *context, const char *text, int length)
{
    xml_reading *self = context;
    if (!self->stopped)
        go_on_if(self, !self->handlers->text ||
                           self->handlers->text(self->context, text, (size_t)length));
}

static void refuse_doctype(void *context, const char *name, const char *system, const char *public,
                           int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    go_on_if(context, fail(context, "it has a document type"));
}

static bool parse_all(xml_reading *self, reader *input)
{
    char block[BLOCK_SIZE];
    for (ssize_t count = 1; count > 0;) {
        count = reader_read(input, block, sizeof block, self->error);
        if (count == READER_FAILED)
            return false;
        self->unheard += (size_t)count;
        if (self->unheard > LONGEST_TAG)
            return fail(self, "a tag is too long");
        if (expat.XML_Parse(self->parser, block, (int)count, count == READER_END) == EXPAT_OK)
            continue;
        unsigned code = expat.XML_GetErrorCode(self->parser);
        if (self->stopped)
            return false;
        return code == EXPAT_NO_MEMORY ? input_fail_memory(self->error, self->name)
                                       : fail(self, expat.XML_ErrorString(code));
    }
    return true;
}

bool xml_read(reader *input, const xml_handlers *handlers, void *context, input_error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    const char *name = reader_describe(input)->name;
    if (library.trouble[0])
        return input_fail(error, name, 0,
                          "reading XML needs expat (%s); install that, or save the list as CSV",
                          library.trouble);
    xml_reading self = {
        expat.XML_ParserCreate("UTF-8"), handlers, context, name, error, false, 0, 0};
    if (!self.parser)
        return input_fail_memory(error, name);
    expat.XML_SetUserData(self.parser, &self);
    expat.XML_SetElementHandler(self.parser, open_element, close_element);
    expat.XML_SetCharacterDataHandler(self.parser, take_text);
    expat.XML_SetStartDoctypeDeclHandler(self.parser, refuse_doctype);
    bool fine = parse_all(&self, input);
    expat.XML_ParserFree(self.parser);
    return fine;
}
