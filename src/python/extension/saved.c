/* A dictionary's saved form, which is that of `trawl compile`: the command's own code reads and
 * writes the attachment. */
#include "dictionary.h"

typedef struct {
    const dictionary *owner;
    PyObject *write;
} saving;

/* The function gets copies, since it could keep a view for longer than the bytes last. */
static bool call_write(void *context, const void *bytes, size_t length)
{
    enum { MOST = 1 << 20 };
    const saving *job = context;
    for (size_t at = 0; at < length; at += MOST) {
        PyObject *part = PyBytes_FromStringAndSize((const char *)bytes + at,
                                                   (Py_ssize_t)Py_MIN(length - at, (size_t)MOST));
        PyObject *answer = part ? PyObject_CallFunctionObjArgs(job->write, part, NULL) : NULL;
        bool written = answer;
        Py_XDECREF(part);
        Py_XDECREF(answer);
        if (!written || PyErr_CheckSignals() < 0 || !mapping_is_intact(&job->owner->file))
            return false;
    }
    return true;
}

static bool format_attachment(const dictionary *self, buffer *out)
{
    string_list patterns = {0}, labels = {0}, allowed = {0};
    const dictionary *allowlist = (const dictionary *)self->allowlist;
    trawl_boundary boundary = trawl_dict_outline(self->dict)->boundary;
    bool gathered =
        string_list_gather_patterns(&patterns, self->patterns, boundary) &&
        (!allowlist || string_list_gather_patterns(&allowed, allowlist->patterns, boundary)) &&
        (!self->values || string_list_gather(&labels, self->values,
                                             "pickle keeps any value, but to be saved, value %zu"));
    trawl_status status = TRAWL_OK;
    if (gathered) {
        list_entries entries = {
            .patterns = patterns.items, .labels = labels.items, .count = self->count};
        list_recipe recipe = {.indicators = boundary == TRAWL_BOUNDARY_INDICATOR};
        recipe.trim = recipe.comments = recipe.indicators; /* or --ioc would contradict the file */
        recipe.shows_labels = self->values != NULL;
        list_entries exceptions = {.patterns = allowed.items, .count = allowed.count};
        status = saved_list_format(&entries, &exceptions, &recipe, out);
    }
    string_list_free(&patterns);
    string_list_free(&labels);
    string_list_free(&allowed);
    return gathered && (status == TRAWL_OK || raise_status(status));
}

PyObject *dictionary_save(dictionary *self, PyObject *arguments)
{
    saving job = {self, NULL};
    if (!PyArg_ParseTuple(arguments, "O", &job.write) || !dictionary_is_ready(self) ||
        !mapping_is_intact(&self->file))
        return NULL;
    buffer made = {0};
    trawl_status status = TRAWL_STOPPED; /* which means that an exception is set */
    if (!self->patterns || format_attachment(self, &made)) {
        size_t length = made.length;
        const void *attached = made.bytes ? made.bytes : trawl_dict_attachment(self->dict, &length);
        status = trawl_dict_save(self->dict, attached, length, call_write, &job);
    }
    buffer_free(&made);
    if (status != TRAWL_OK && status != TRAWL_STOPPED)
        raise_status(status);
    return status == TRAWL_OK ? Py_NewRef(Py_None) : NULL;
}

static bool refuse(const char *cause)
{
    PyErr_SetString(PyExc_ValueError, cause);
    return false;
}

static bool open_attachment(const trawl_dict *dict, saved_list *saved)
{
    size_t length;
    const void *attached = trawl_dict_attachment(dict, &length);
    trawl_status status =
        saved_list_open(saved, attached, length, trawl_dict_outline(dict)->patterns);
    if (status == TRAWL_DAMAGED) /* yet the checksum held */
        return refuse("it lacks the patterns' texts, which save() and 'trawl compile' attach");
    if (status != TRAWL_OK)
        return raise_status(status);
    return !saved->has_empty || refuse("it was compiled with --raw from a list with an empty line");
}

static bool open_saved(dictionary *self, const void *bytes, size_t length,
                       const trawl_options *options)
{
    if (length < TRAWL_SAVED_MAGIC_LENGTH ||
        memcmp(bytes, TRAWL_SAVED_MAGIC, TRAWL_SAVED_MAGIC_LENGTH) != 0)
        return refuse("this is not a saved dictionary");
    trawl_dict *dict;
    PyThreadState *thread = PyEval_SaveThread();
    trawl_status status = trawl_dict_load(bytes, length, options, &dict);
    PyEval_RestoreThread(thread);
    if (status != TRAWL_OK)
        return raise_status(status);
    if (!open_attachment(dict, &self->saved)) {
        trawl_dict_free(dict);
        return false;
    }
    self->dict = dict;
    self->count = self->saved.count;
    while (self->splitter < self->count &&
           !splits_letters(saved_list_text(&self->saved, self->splitter)))
        self->splitter++;
    return true;
}

/* From a bytes object, or from a descriptor that is to be mapped. */
PyObject *dictionary_load(dictionary *self, PyObject *arguments)
{
    PyObject *source, *allowlist;
    trawl_options options = TRAWL_OPTIONS_INIT;
    if (!PyArg_ParseTuple(arguments, "OO", &source, &allowlist) ||
        !dictionary_claim(self, allowlist, &options))
        return NULL;
    bool opened;
    if (PyBytes_CheckExact(source)) {
        self->copy = Py_NewRef(source);
        opened = open_saved(self, PyBytes_AsString(source), (size_t)PyBytes_Size(source), &options);
    } else {
        int descriptor = PyObject_AsFileDescriptor(source);
        opened = descriptor >= 0 && mapping_open(&self->file, descriptor) &&
                 open_saved(self, self->file.bytes, (size_t)self->file.status.st_size, &options);
    }
    return opened && dictionary_warn(self) ? Py_NewRef(Py_None) : NULL;
}
