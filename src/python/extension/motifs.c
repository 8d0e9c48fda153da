/* _core.Motifs: a compiled list of motifs, and the scan of one record. */
#include "string_list.h"
#include "text.h"

typedef struct {
    trawl_motif_stream *stream;
    buffer found; /* of trawl_hit */
} motif_scanner;

typedef struct {
    PyObject base;
    trawl_motifs *compiled;
    motif_scanner *idle[TRAWL_CIRCULAR + 1]; /* as a dictionary keeps its scanners */
} motifs;

static bool gather(void *context, const trawl_hit *hits, size_t count)
{
    motif_scanner *self = context;
    buffer_add(&self->found, hits, count * sizeof *hits);
    return !self->found.failed;
}

static trawl_status take(void *context, text_piece piece)
{
    motif_scanner *self = context;
    trawl_status status = trawl_motif_stream_feed(self->stream, piece.bytes, piece.length);
    if (status == TRAWL_OK && piece.last)
        status = trawl_motif_stream_finish(self->stream);
    return self->found.failed ? TRAWL_NO_MEMORY : status;
}

static void free_scanner(motif_scanner *scan)
{
    if (!scan)
        return;
    trawl_motif_stream_free(scan->stream);
    buffer_free(&scan->found);
    free(scan);
}

static motif_scanner *lend_scanner(motifs *self, trawl_topology topology)
{
    motif_scanner *scan = self->idle[topology];
    self->idle[topology] = NULL;
    if (scan)
        return scan;
    scan = calloc(1, sizeof *scan);
    trawl_status status =
        scan ? trawl_motif_stream_open(self->compiled, topology, gather, scan, &scan->stream)
             : TRAWL_NO_MEMORY;
    if (status == TRAWL_OK)
        return scan;
    free(scan);
    raise_status(status);
    return NULL;
}

static PyObject *hit_at(const void *hits, size_t index)
{
    trawl_hit hit = ((const trawl_hit *)hits)[index];
    PyObject *fields[] = {
        PyLong_FromSize_t(hit.start), PyLong_FromSize_t(hit.end), PyLong_FromSize_t(hit.motif),
        PyUnicode_FromOrdinal(hit.minus ? '-' : '+'), PyLong_FromSize_t(hit.mismatches)};
    return make_record(hit_type, fields, sizeof fields / sizeof(PyObject *));
}

/* (sequence, circular). A str must be ASCII, so that its bytes are its letters. */
static PyObject *find(motifs *self, PyObject *arguments)
{
    PyObject *sequence, *hits = NULL;
    int circular;
    text source;
    if (!PyArg_ParseTuple(arguments, "Op", &sequence, &circular) || !text_open(&source, sequence))
        return NULL;
    trawl_topology topology = circular ? TRAWL_CIRCULAR : TRAWL_LINEAR;
    motif_scanner *scan = lend_scanner(self, topology);
    if (scan && text_scan(&source, &(mapping){0}, take, scan)) {
        hits = make_list(scan->found.length / sizeof(trawl_hit), hit_at, scan->found.bytes);
        buffer_free(&scan->found);
        free_scanner(self->idle[topology]);
        self->idle[topology] = scan;
    } else {
        free_scanner(scan);
    }
    text_close(&source);
    return hits;
}

static size_t valid_length(trawl_pattern motif, bool protein)
{
    if (!protein)
        return trawl_motif_valid_length(motif.bytes, motif.length);
    size_t length = 0;
    while (length < motif.length && (((const uint8_t *)motif.bytes)[length] | 0x20U) - 'a' < 26)
        length++;
    return length;
}

/* The library says only that some motif is at fault. */
static bool refuse_motifs(trawl_status status, const string_list *list,
                          const trawl_motif_options *options)
{
    unsigned longest = options->edits ? TRAWL_MAX_EDITED_LENGTH : TRAWL_MAX_MOTIF_LENGTH;
    for (size_t i = 0; status != TRAWL_NO_MEMORY && i < list->count; i++) {
        size_t length = list->items[i].length,
               valid = valid_length(list->items[i], options->protein);
        if (length == 0)
            PyErr_Format(PyExc_ValueError, "motif %zu is empty", i);
        else if (length > longest)
            PyErr_Format(PyExc_ValueError, "motif %zu has over %u letters", i, longest);
        else if (length <= options->edits)
            PyErr_Format(PyExc_ValueError, "motif %zu must be longer than the number of edits", i);
        else if (valid < length)
            PyErr_Format(PyExc_ValueError, "motif %zu has no %s at offset %zu", i,
                         options->protein ? "residue" : "IUPAC code", valid);
        else
            continue;
        return false;
    }
    return raise_status(status);
}

static bool compile(motifs *self, PyObject *given, const trawl_motif_options *options)
{
    string_list list;
    if (!string_list_gather(&list, given, "motif %zu"))
        return false;
    PyThreadState *thread = PyEval_SaveThread();
    trawl_status status = trawl_motifs_build(list.items, list.count, options, &self->compiled);
    PyEval_RestoreThread(thread);
    bool built = status == TRAWL_OK || refuse_motifs(status, &list, options);
    string_list_free(&list);
    return built;
}

static bool check_options(const trawl_motif_options *options)
{
    size_t pam = strlen(options->pam);
    if (options->substitutions > TRAWL_MAX_SUBSTITUTIONS)
        PyErr_Format(PyExc_ValueError, "substitutions must be from 0 to %u, not %d",
                     TRAWL_MAX_SUBSTITUTIONS, (int)options->substitutions);
    else if (options->edits > TRAWL_MAX_EDITS)
        PyErr_Format(PyExc_ValueError, "edits must be from 0 to %u, not %d", TRAWL_MAX_EDITS,
                     (int)options->edits);
    else if (pam > TRAWL_MAX_PAM_LENGTH || trawl_motif_valid_length(options->pam, pam) < pam)
        PyErr_Format(PyExc_ValueError, "a PAM must be up to %u IUPAC codes, not '%s'",
                     TRAWL_MAX_PAM_LENGTH, options->pam);
    else
        return true;
    return false;
}

static PyObject *create(PyTypeObject *type, PyObject *arguments, PyObject *Py_UNUSED(keywords))
{
    PyObject *given;
    int substitutions, edits, plus_only, protein, il, pam5;
    trawl_motif_options options = TRAWL_MOTIF_OPTIONS_INIT;
    if (!PyArg_ParseTuple(arguments, "O!iipppsp", &PyTuple_Type, &given, &substitutions, &edits,
                          &plus_only, &protein, &il, &options.pam, &pam5))
        return NULL;
    options.substitutions = (unsigned)substitutions;
    options.edits = (unsigned)edits;
    options.plus_only = plus_only;
    options.protein = protein;
    options.il = il;
    options.pam5 = pam5;
    PyObject *self = check_options(&options) ? PyType_GenericAlloc(type, 0) : NULL;
    if (self && !compile((motifs *)self, given, &options))
        Py_CLEAR(self);
    return self;
}

static void deallocate(motifs *self)
{
    free_scanner(self->idle[TRAWL_LINEAR]);
    free_scanner(self->idle[TRAWL_CIRCULAR]);
    trawl_motifs_free(self->compiled);
    free_object(&self->base);
}

static PyMethodDef methods[] = {
    {"find", METHOD(find), METH_VARARGS, NULL},
    {0},
};

PyType_Spec motifs_spec = {
    .name = "trawl._core.Motifs",
    .basicsize = sizeof(motifs),
    .flags = Py_TPFLAGS_IMMUTABLETYPE,
    .slots = (PyType_Slot[]){{Py_tp_doc, "The part of trawl.Motifs that is written in C."},
                             {Py_tp_new, create},
                             {Py_tp_methods, methods},
                             {Py_tp_dealloc, deallocate},
                             {0}},
};
