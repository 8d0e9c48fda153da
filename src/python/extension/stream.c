/* trawl.Stream: one scan of a text that comes in pieces. */
#include "dictionary.h"

typedef enum { NO_TEXT, STR_TEXT, BUFFER_TEXT } text_kind;

typedef struct {
    PyObject base;
    dictionary *owner;
    scanner *scan; /* NULL after a call that failed midway, and so lost matches */
    text_kind kind;
    bool busy;
} stream;

PyObject *dictionary_stream(dictionary *self, PyObject *arguments)
{
    PyObject *mode_name;
    trawl_mode mode;
    scanner *scan;
    if (!PyArg_ParseTuple(arguments, "O", &mode_name) || !dictionary_is_ready(self) ||
        !parse_mode(mode_name, &mode) || !(scan = dictionary_lend_scanner(self, mode)))
        return NULL;
    stream *opened = (stream *)PyType_GenericAlloc(stream_type, 0);
    if (!opened) {
        scanner_free(scan);
        return NULL;
    }
    opened->owner = (dictionary *)Py_NewRef(&self->base);
    opened->scan = scan;
    return &opened->base;
}

static bool is_usable(const stream *self)
{
    if (self->busy || !self->scan)
        PyErr_SetString(PyExc_RuntimeError,
                        self->busy ? "another call is using this stream; give each thread its own"
                                   : "an earlier call on this stream failed; open a new one");
    return self->scan && !self->busy;
}

static trawl_status take_more(void *scan, text_piece piece)
{
    piece.last = false;
    return scanner_take(scan, piece);
}

static PyObject *advance(stream *self, text *source, piece_fn *take)
{
    self->busy = true;
    PyObject *matches = text_scan(source, &self->owner->file, take, self->scan)
                            ? dictionary_list_matches(self->owner, self->scan)
                            : NULL;
    if (matches) {
        scanner_forget(self->scan);
    } else {
        scanner_free(self->scan);
        self->scan = NULL;
    }
    self->busy = false;
    return matches;
}

static PyObject *feed(stream *self, PyObject *piece)
{
    text source;
    if (!dictionary_open_text(self->owner, &source, piece))
        return NULL;
    PyObject *matches = NULL;
    text_kind kind = source.str ? STR_TEXT : BUFFER_TEXT;
    if (self->kind != NO_TEXT && self->kind != kind) {
        PyErr_SetString(PyExc_TypeError, "the pieces of one text must be all str or all bytes");
    } else if (is_usable(self)) {
        self->kind = kind;
        matches = advance(self, &source, take_more);
    }
    text_close(&source);
    return matches;
}

static PyObject *finish(stream *self, PyObject *Py_UNUSED(nothing))
{
    if (!is_usable(self))
        return NULL;
    self->kind = NO_TEXT;
    return advance(self, &(text){.piece.last = true}, scanner_take);
}

static PyObject *get_settled(stream *self, void *Py_UNUSED(closure))
{
    if (!is_usable(self) || !mapping_is_intact(&self->owner->file))
        return NULL;
    uint64_t offset = trawl_stream_settled(self->scan->stream);
    return PyLong_FromSize_t(ruler_measure(&self->scan->letters, offset));
}

static int traverse(stream *self, visitproc visit, void *arg)
{
    Py_VISIT(Py_TYPE(&self->base));
    Py_VISIT(self->owner);
    return 0;
}

static void deallocate(stream *self)
{
    PyObject_GC_UnTrack(self);
    if (self->scan && self->kind == NO_TEXT)
        dictionary_return_scanner(self->owner, self->scan);
    else
        scanner_free(self->scan);
    Py_DECREF(&self->owner->base);
    free_object(&self->base);
}

static PyMethodDef methods[] = {
    {"feed", METHOD(feed), METH_O,
     "feed($self, piece, /)\n--\n\n"
     "Scans the next piece, a str or a buffer, and gives a list of the matches that are ready."},
    {"finish", METHOD(finish), METH_NOARGS,
     "finish($self, /)\n--\n\n"
     "Ends the text and gives the matches that were waiting. The next feed starts a new text."},
    {0},
};

static PyGetSetDef properties[] = {
    {"settled", (getter)get_settled, NULL, "The offset before which no match to come can start.",
     NULL},
    {0},
};

PyType_Spec stream_spec = {
    .name = "trawl.Stream",
    .basicsize = sizeof(stream),
    .flags = Py_TPFLAGS_HAVE_GC | Py_TPFLAGS_IMMUTABLETYPE | Py_TPFLAGS_DISALLOW_INSTANTIATION,
    .slots =
        (PyType_Slot[]){{Py_tp_doc,
                         "One scan of a text that comes in pieces, from Dictionary.stream().\n\n"
                         "Offsets count from the start of the text, and the matches are the "
                         "same however it is cut."},
                        {Py_tp_methods, methods},
                        {Py_tp_getset, properties},
                        {Py_tp_traverse, traverse},
                        {Py_tp_dealloc, deallocate},
                        {0}},
};
