/* A dictionary's find, search and count, on one whole text. */
#include "dictionary.h"

bool parse_mode(PyObject *name, trawl_mode *mode)
{
    static const char *const names[] = {
        [TRAWL_ALL] = "all", [TRAWL_LONGEST] = "longest", [TRAWL_FIRST] = "first"};
    for (*mode = TRAWL_ALL; *mode <= TRAWL_FIRST; ++*mode)
        if (!name ||
            (PyUnicode_Check(name) && !PyUnicode_CompareWithASCIIString(name, names[*mode])))
            return true;
    PyErr_Format(PyExc_ValueError, "mode must be 'all', 'longest' or 'first', not %R", name);
    return false;
}

/* Reads (text, mode="all") and opens the text. The stable ABI's own parser wants a tuple and a
 * dict, which take longer to make than a line does to scan. */
static bool open_request(dictionary *self, PyObject *const *arguments, Py_ssize_t count,
                         PyObject *keywords, text *source, trawl_mode *mode)
{
    PyObject *given[2] = {count > 0 ? arguments[0] : NULL, count > 1 ? arguments[1] : NULL};
    for (Py_ssize_t i = 0; keywords && i < PyTuple_Size(keywords); i++) {
        PyObject *name = PyTuple_GetItem(keywords, i);
        PyObject **slot = !PyUnicode_CompareWithASCIIString(name, "mode")   ? &given[1]
                          : !PyUnicode_CompareWithASCIIString(name, "text") ? &given[0]
                                                                            : NULL;
        if (!slot || *slot) {
            PyErr_Format(PyExc_TypeError, "the argument %R is unknown, or given twice", name);
            return false;
        }
        *slot = arguments[count + i];
    }
    if (!given[0] || count > 2) {
        PyErr_SetString(PyExc_TypeError, "the arguments must be a text, and perhaps a mode");
        return false;
    }
    return dictionary_is_ready(self) && parse_mode(given[1], mode) &&
           dictionary_open_text(self, source, given[0]);
}

scanner *dictionary_lend_scanner(dictionary *self, trawl_mode mode)
{
    scanner *scan = self->idle_scanners[mode];
    self->idle_scanners[mode] = NULL;
    if (!scan && mapping_is_intact(&self->file) && !(scan = scanner_new(self->dict, mode)))
        PyErr_NoMemory();
    return scan;
}

void dictionary_return_scanner(dictionary *self, scanner *scan)
{
    scanner_forget(scan);
    scan->first_only = false;
    scanner_free(self->idle_scanners[scan->mode]);
    self->idle_scanners[scan->mode] = scan;
}

typedef struct {
    const dictionary *owner;
    const scanner *scan;
} findings;

static PyObject *match_at(const void *context, size_t index)
{
    const findings *found = context;
    trawl_match match = found_match(found->scan, index);
    PyObject *pattern = dictionary_pattern(found->owner, match.pattern);
    PyObject *value = pattern ? dictionary_value(found->owner, match.pattern) : NULL;
    PyObject *fields[] = {PyLong_FromSize_t(match.start), PyLong_FromSize_t(match.end),
                          PyLong_FromSize_t(match.pattern), pattern, value};
    return make_record(match_type, fields, sizeof fields / sizeof(PyObject *));
}

PyObject *dictionary_list_matches(const dictionary *self, const scanner *scan)
{
    return make_list(found_count(scan), match_at, &(findings){self, scan});
}

/* Closes the text. Gives the scanner that holds its matches. */
static scanner *scan_whole(dictionary *self, text *source, trawl_mode mode, bool first_only)
{
    scanner *scan = dictionary_lend_scanner(self, mode);
    if (scan)
        scan->first_only = first_only;
    if (scan && !text_scan(source, &self->file, scanner_take, scan)) {
        scanner_free(scan);
        scan = NULL;
    }
    text_close(source);
    return scan;
}

PyObject *dictionary_find(dictionary *self, PyObject *const *arguments, Py_ssize_t count,
                          PyObject *keywords)
{
    text source;
    trawl_mode mode;
    scanner *scan;
    if (!open_request(self, arguments, count, keywords, &source, &mode) ||
        !(scan = scan_whole(self, &source, mode, false)))
        return NULL;
    PyObject *matches = dictionary_list_matches(self, scan);
    dictionary_return_scanner(self, scan);
    return matches;
}

PyObject *dictionary_search(dictionary *self, PyObject *const *arguments, Py_ssize_t count,
                            PyObject *keywords)
{
    text source;
    trawl_mode mode;
    scanner *scan;
    if (!open_request(self, arguments, count, keywords, &source, &mode) ||
        !(scan = scan_whole(self, &source, mode, true)))
        return NULL;
    PyObject *match = found_count(scan) ? match_at(&(findings){self, scan}, 0) : Py_NewRef(Py_None);
    dictionary_return_scanner(self, scan);
    return match;
}

static bool tally(void *context, const trawl_match *matches, size_t count)
{
    trawl_count *counts = context;
    for (size_t i = 0; i < count; i++)
        counts[matches[i].pattern].matches++;
    return true;
}

static trawl_status feed_stream(void *stream, text_piece piece)
{
    return (piece.last ? trawl_stream_scan : trawl_stream_feed)(stream, piece.bytes, piece.length);
}

static bool count_matches(dictionary *self, text *source, trawl_mode mode, trawl_count *counts)
{
    if (!mapping_is_intact(&self->file))
        return false;
    trawl_stream *stream;
    trawl_status status = mode == TRAWL_ALL
                              ? trawl_stream_open_counting(self->dict, &stream)
                              : trawl_stream_open(self->dict, mode, tally, counts, &stream);
    if (status != TRAWL_OK)
        return raise_status(status);
    bool counted = text_scan(source, &self->file, feed_stream, stream);
    if (counted && mode == TRAWL_ALL)
        trawl_stream_add_counts(stream, counts);
    trawl_stream_free(stream);
    return counted;
}

static PyObject *count_at(const void *counts, size_t index)
{
    return PyLong_FromSize_t(((const trawl_count *)counts)[index].matches);
}

PyObject *dictionary_count(dictionary *self, PyObject *const *arguments, Py_ssize_t count,
                           PyObject *keywords)
{
    text source;
    trawl_mode mode;
    if (!open_request(self, arguments, count, keywords, &source, &mode))
        return NULL;
    trawl_count *counts = calloc(self->count + 1, sizeof *counts);
    PyObject *list = !counts ? PyErr_NoMemory()
                     : count_matches(self, &source, mode, counts)
                         ? make_list(self->count, count_at, counts)
                         : NULL;
    free(counts);
    text_close(&source);
    return list;
}
