#include "dictionary.h"

bool dictionary_claim(dictionary *self, PyObject *allowlist, trawl_options *options)
{
    if (self->claimed) {
        PyErr_SetString(PyExc_RuntimeError, "a Dictionary cannot be changed; make a new one");
        return false;
    }
    if (allowlist != Py_None) {
        const dictionary *allowed = (dictionary *)allowlist;
        if (!PyObject_TypeCheck(allowlist, dictionary_type) || !allowed->patterns)
            return raise_type(allowlist, "a Dictionary that was built", "the allowlist", 0);
        self->allowlist = Py_NewRef(allowlist);
        options->except = allowed->dict;
    }
    self->claimed = true;
    return true;
}

bool dictionary_is_ready(const dictionary *self)
{
    if (!self->dict)
        PyErr_SetString(PyExc_RuntimeError, "this Dictionary's __init__ has not succeeded");
    return self->dict;
}

bool splits_letters(trawl_pattern pattern)
{
    const uint8_t *bytes = pattern.bytes;
    size_t last = pattern.length - 1;
    if ((bytes[0] & 0xc0) == 0x80)
        return true;
    while ((bytes[last] & 0xc0) == 0x80)
        last--;
    size_t wanted = bytes[last] < 0x80 ? 1 : bytes[last] < 0xe0 ? 2 : bytes[last] < 0xf0 ? 3 : 4;
    return pattern.length - last < wanted;
}

bool dictionary_open_text(const dictionary *self, text *source, PyObject *object)
{
    if (self->splitter == self->count || !PyUnicode_Check(object))
        return text_open(source, object);
    PyErr_Format(PyExc_TypeError,
                 "pattern %zu begins or ends inside a UTF-8 letter, so the text must be bytes",
                 self->splitter);
    return false;
}

static PyObject *saved_string(trawl_pattern string)
{
    PyObject *str = decode_str(string.bytes, string.length);
    if (str || !PyErr_ExceptionMatches(PyExc_UnicodeDecodeError))
        return str;
    PyErr_Clear();
    return PyBytes_FromStringAndSize(string.bytes, (Py_ssize_t)string.length);
}

PyObject *dictionary_pattern(const dictionary *self, size_t index)
{
    return self->patterns ? Py_XNewRef(PyTuple_GetItem(self->patterns, (Py_ssize_t)index))
                          : saved_string(saved_list_text(&self->saved, index));
}

PyObject *dictionary_value(const dictionary *self, size_t index)
{
    if (self->values)
        return Py_XNewRef(PyTuple_GetItem(self->values, (Py_ssize_t)index));
    return self->saved.has_labels ? saved_string(saved_list_label(&self->saved, index))
                                  : Py_NewRef(Py_None);
}

bool dictionary_gather_partners(dictionary *self)
{
    string_list partners = {0};
    if (!self->partners.items && !string_list_gather(&partners, self->values, NULL))
        return false;
    if (self->partners.items) /* another thread may have been quicker */
        string_list_free(&partners);
    else
        self->partners = partners;
    return true;
}

static bool refuse_patterns(trawl_status status, size_t fault, const string_list *patterns)
{
    if (status == TRAWL_EMPTY_PATTERN)
        PyErr_Format(PyExc_ValueError, "pattern %zu is empty", fault);
    else if (status == TRAWL_TOO_LARGE && fault < patterns->count &&
             patterns->items[fault].length > TRAWL_MAX_PATTERN_LENGTH)
        PyErr_Format(PyExc_ValueError, "pattern %zu has %zu bytes, and the limit is %u", fault,
                     patterns->items[fault].length, TRAWL_MAX_PATTERN_LENGTH);
    else if (status == TRAWL_TOO_LARGE)
        PyErr_Format(PyExc_ValueError, "a dictionary holds up to %u patterns, of %u bytes in all",
                     TRAWL_MAX_PATTERNS, TRAWL_MAX_TOTAL_LENGTH);
    else
        raise_status(status);
    return false;
}

static bool compile(dictionary *self, const string_list *patterns, trawl_options options)
{
    size_t fault = SIZE_MAX;
    trawl_dict *dict;
    options.fault = &fault;
    PyThreadState *thread = PyEval_SaveThread();
    trawl_status status = trawl_dict_build(patterns->items, patterns->count, &options, &dict);
    PyEval_RestoreThread(thread);
    if (status != TRAWL_OK)
        return refuse_patterns(status, fault, patterns);
    self->dict = dict;
    self->count = patterns->count;
    while (self->splitter < self->count && !splits_letters(patterns->items[self->splitter]))
        self->splitter++;
    return true;
}

bool dictionary_warn(const dictionary *self)
{
    size_t names = trawl_dict_outline(self->dict)->unconverted_names;
    return names == 0 ||
           PyErr_WarnFormat(
               PyExc_RuntimeWarning, 2,
               "without libidn2, %zu international domains are found only as they are spelled",
               names) == 0;
}

static PyObject *build(dictionary *self, PyObject *arguments)
{
    PyObject *patterns, *values, *allowlist;
    int ignore_case, boundary;
    Py_ssize_t budget;
    if (!PyArg_ParseTuple(arguments, "O!OpinO", &PyTuple_Type, &patterns, &values, &ignore_case,
                          &boundary, &budget, &allowlist))
        return NULL;
    if (values != Py_None &&
        !(PyTuple_Check(values) && PyTuple_Size(values) == PyTuple_Size(patterns)))
        return PyErr_Format(PyExc_ValueError, "there must be one value for each pattern");
    trawl_options options = TRAWL_OPTIONS_INIT;
    options.ignore_case = ignore_case;
    options.boundary = (trawl_boundary)boundary;
    options.memory_budget = (size_t)budget;

    string_list strings = {0};
    bool built = dictionary_claim(self, allowlist, &options) &&
                 string_list_gather_patterns(&strings, patterns, options.boundary) &&
                 compile(self, &strings, options);
    string_list_free(&strings);
    if (!built)
        return NULL;
    self->patterns = Py_NewRef(patterns);
    self->values = values == Py_None ? NULL : Py_NewRef(values);
    return dictionary_warn(self) ? Py_NewRef(Py_None) : NULL;
}

static PyObject *pattern_at(const void *self, size_t index)
{
    return dictionary_pattern(self, index);
}

static PyObject *value_at(const void *self, size_t index)
{
    return dictionary_value(self, index);
}

static PyObject *saved_tuple(dictionary *self, PyObject *item_at(const void *, size_t))
{
    PyObject *list = mapping_is_intact(&self->file) ? make_list(self->count, item_at, self) : NULL;
    PyObject *tuple = list ? PyList_AsTuple(list) : NULL;
    Py_XDECREF(list);
    return tuple;
}

static PyObject *list_patterns(dictionary *self, PyObject *Py_UNUSED(nothing))
{
    if (!dictionary_is_ready(self))
        return NULL;
    return self->patterns ? Py_NewRef(self->patterns) : saved_tuple(self, pattern_at);
}

static PyObject *list_values(dictionary *self, PyObject *Py_UNUSED(nothing))
{
    if (!dictionary_is_ready(self))
        return NULL;
    return self->saved.has_labels ? saved_tuple(self, value_at)
                                  : Py_NewRef(self->values ? self->values : Py_None);
}

static PyObject *exception_at(const void *self, size_t index)
{
    return saved_string(saved_list_exception(&((const dictionary *)self)->saved, index));
}

static PyObject *list_exceptions(dictionary *self, PyObject *Py_UNUSED(nothing))
{
    return dictionary_is_ready(self) && mapping_is_intact(&self->file)
               ? make_list(self->saved.exception_count, exception_at, self)
               : NULL;
}

static PyObject *outline(dictionary *self, PyObject *Py_UNUSED(nothing))
{
    if (!dictionary_is_ready(self))
        return NULL;
    const trawl_dict_info *info = trawl_dict_outline(self->dict);
    return Py_BuildValue("Oi", info->ignore_case ? Py_True : Py_False, (int)info->boundary);
}

static PyObject *memory(dictionary *self, PyObject *Py_UNUSED(nothing))
{
    return dictionary_is_ready(self) ? PyLong_FromSize_t(trawl_dict_memory(self->dict)) : NULL;
}

static Py_ssize_t length(dictionary *self)
{
    return dictionary_is_ready(self) ? (Py_ssize_t)self->count : -1;
}

static int traverse(dictionary *self, visitproc visit, void *arg)
{
    Py_VISIT(Py_TYPE(&self->base));
    Py_VISIT(self->allowlist);
    Py_VISIT(self->patterns);
    Py_VISIT(self->values);
    return 0;
}

static int clear(dictionary *self)
{
    Py_CLEAR(self->values);
    return 0;
}

static void deallocate(dictionary *self)
{
    PyObject_GC_UnTrack(self);
    for (size_t mode = 0; mode < MODE_COUNT; mode++) {
        scanner_free(self->idle_scanners[mode]);
        rewriter_free(self->idle_rewriters[mode]);
    }
    trawl_dict_free(self->dict);
    string_list_free(&self->partners);
    mapping_close(&self->file);
    Py_XDECREF(self->allowlist);
    Py_XDECREF(self->copy);
    Py_XDECREF(self->patterns);
    Py_XDECREF(self->values);
    free_object(&self->base);
}

static PyMethodDef methods[] = {
    {"find", METHOD(dictionary_find), METH_FASTCALL | METH_KEYWORDS,
     "find($self, /, text, mode='all')\n--\n\n"
     "A list of the matches in a str or a buffer.\n\n"
     "Mode 'all' gives every occurrence, ordered by end, then start, then index. The others give\n"
     "no overlaps: the leftmost match, and of those the 'longest' or the 'first' in the list."},
    {"search", METHOD(dictionary_search), METH_FASTCALL | METH_KEYWORDS,
     "search($self, /, text, mode='all')\n--\n\n"
     "The first Match that find() would give, or None. The scan ends there."},
    {"count", METHOD(dictionary_count), METH_FASTCALL | METH_KEYWORDS,
     "count($self, /, text, mode='all')\n--\n\n"
     "A list of how many matches find() would give for each pattern, without making them."},
    {"_build", METHOD(build), METH_VARARGS, NULL},
    {"_load", METHOD(dictionary_load), METH_VARARGS, NULL},
    {"_save", METHOD(dictionary_save), METH_VARARGS, NULL},
    {"_find_many", METHOD(dictionary_find_many), METH_VARARGS, NULL},
    {"_stream", METHOD(dictionary_stream), METH_VARARGS, NULL},
    {"_replace", METHOD(dictionary_replace), METH_VARARGS, NULL},
    {"_list_patterns", METHOD(list_patterns), METH_NOARGS, NULL},
    {"_list_values", METHOD(list_values), METH_NOARGS, NULL},
    {"_list_exceptions", METHOD(list_exceptions), METH_NOARGS, NULL},
    {"_outline", METHOD(outline), METH_NOARGS, NULL},
    {"_memory", METHOD(memory), METH_NOARGS, NULL},
    {0},
};

PyType_Spec dictionary_spec = {
    .name = "trawl._core.Dictionary",
    .basicsize = sizeof(dictionary),
    .flags = Py_TPFLAGS_BASETYPE | Py_TPFLAGS_HAVE_GC | Py_TPFLAGS_IMMUTABLETYPE,
    .slots = (PyType_Slot[]){{Py_tp_doc, "The part of trawl.Dictionary that is written in C."},
                             {Py_tp_new, PyType_GenericNew},
                             {Py_tp_methods, methods},
                             {Py_sq_length, length},
                             {Py_tp_traverse, traverse},
                             {Py_tp_clear, clear},
                             {Py_tp_dealloc, deallocate},
                             {0}},
};
