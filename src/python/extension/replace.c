/* A dictionary's replace and redact, where the partners are its values or one mask. */
#include "dictionary.h"

struct rewriter {
    const dictionary *owner;
    trawl_replacer *replacer;
    trawl_pattern mask; /* with no bytes, each pattern's partner is its value */
    uint32_t fault;     /* the pattern whose value is no string, or TRAWL_NONE */
    buffer copy;
};

static bool give_partner(void *context, const trawl_match *match, trawl_pattern *partner)
{
    rewriter *self = context;
    const dictionary *owner = self->owner;
    *partner = self->mask.bytes          ? self->mask
               : owner->saved.has_labels ? saved_list_label(&owner->saved, match->pattern)
                                         : owner->partners.items[match->pattern];
    if (!partner->bytes)
        self->fault = match->pattern;
    return partner->bytes;
}

static bool add_to_copy(void *context, const void *bytes, size_t length)
{
    rewriter *self = context;
    buffer_add(&self->copy, bytes, length);
    return !self->copy.failed;
}

static trawl_status take(void *context, text_piece piece)
{
    rewriter *self = context;
    trawl_status status = trawl_replacer_feed(self->replacer, piece.bytes, piece.length);
    if (status == TRAWL_OK && piece.last)
        status = trawl_replacer_finish(self->replacer);
    return self->copy.failed ? TRAWL_NO_MEMORY : status;
}

void rewriter_free(rewriter *self)
{
    if (!self)
        return;
    trawl_replacer_free(self->replacer);
    buffer_free(&self->copy);
    free(self);
}

static rewriter *lend_rewriter(dictionary *owner, trawl_mode mode)
{
    rewriter *self = owner->idle_rewriters[mode];
    owner->idle_rewriters[mode] = NULL;
    if (self || !mapping_is_intact(&owner->file))
        return self;
    self = calloc(1, sizeof *self);
    if (!self || trawl_replacer_open(owner->dict, mode, give_partner, add_to_copy, self, NULL,
                                     &self->replacer) != TRAWL_OK) {
        free(self);
        PyErr_NoMemory();
        return NULL;
    }
    self->owner = owner;
    self->fault = TRAWL_NONE;
    return self;
}

static bool refuse_value(const dictionary *owner, size_t pattern)
{
    PyObject *value = dictionary_value(owner, pattern);
    if (value)
        raise_type(value, "str or bytes to replace it", "the value of pattern %zu", pattern);
    Py_XDECREF(value);
    return false;
}

static PyObject *rewrite(dictionary *owner, text *source, trawl_pattern mask, trawl_mode mode)
{
    rewriter *self = lend_rewriter(owner, mode);
    if (!self)
        return NULL;
    self->mask = mask;
    if (!text_scan(source, &owner->file, take, self) ||
        (self->fault != TRAWL_NONE && !refuse_value(owner, self->fault))) {
        rewriter_free(self);
        return NULL;
    }
    buffer copy = self->copy;
    self->copy = (buffer){0};
    rewriter_free(owner->idle_rewriters[mode]);
    owner->idle_rewriters[mode] = self;
    PyObject *answer = source->str ? decode_str(copy.bytes, copy.length)
                                   : PyBytes_FromStringAndSize(copy.bytes, (Py_ssize_t)copy.length);
    buffer_free(&copy);
    return answer;
}

static bool parse_replacing_mode(PyObject *name, trawl_mode *mode)
{
    *mode = TRAWL_EACH_END;
    return name == Py_None ||
           (parse_mode(name, mode) && (*mode != TRAWL_ALL || raise_status(TRAWL_INVALID_ARGUMENT)));
}

static bool prepare_values(dictionary *self)
{
    if (self->values)
        return dictionary_gather_partners(self);
    if (!self->saved.has_labels)
        PyErr_SetString(PyExc_TypeError, "this dictionary has no values; give a replacement");
    return self->saved.has_labels;
}

/* (text, mask, mode). A mask of None stands for the values, and a mode of None for runs. */
PyObject *dictionary_replace(dictionary *self, PyObject *arguments)
{
    PyObject *object, *mask, *mode_name;
    trawl_mode mode;
    trawl_pattern bytes = {0};
    if (!PyArg_UnpackTuple(arguments, "_replace", 3, 3, &object, &mask, &mode_name) ||
        !dictionary_is_ready(self) || !parse_replacing_mode(mode_name, &mode))
        return NULL;
    if (PyBytes_Check(mask))
        bytes = (trawl_pattern){PyBytes_AsString(mask), (size_t)PyBytes_Size(mask)};
    text source;
    if ((!bytes.bytes && !prepare_values(self)) || !dictionary_open_text(self, &source, object))
        return NULL;
    PyObject *answer = rewrite(self, &source, bytes, mode);
    text_close(&source);
    return answer;
}
