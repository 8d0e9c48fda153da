/* A dictionary's find_many. Short texts are gathered in batches, so that they too can be scanned
 * without the GIL, and their matches go into columns without becoming objects. */
#include "dictionary.h"

/* A batch is still in the cache when it is scanned. */
enum { BATCH_TEXTS = 2048, BATCH_BYTES = 256 * 1024 };
enum { TEXT, START, END, INDEX, COLUMN_COUNT };

typedef struct {
    dictionary *owner;
    scanner *scan;
    int64_t done;                 /* the texts before the batch */
    buffer columns[COLUMN_COUNT]; /* of int64_t */
    size_t count, bytes;
    text batch[BATCH_TEXTS];
} table;

/* Moves what the scanner has found into the columns. Needs no GIL. */
static trawl_status end_text(table *self)
{
    bool failed = false;
    for (size_t i = 0; i < found_count(self->scan); i++) {
        trawl_match match = found_match(self->scan, i);
        int64_t row[COLUMN_COUNT] = {self->done, (int64_t)match.start, (int64_t)match.end,
                                     match.pattern};
        for (size_t column = 0; column < COLUMN_COUNT; column++) {
            buffer_add(&self->columns[column], &row[column], sizeof *row);
            failed |= self->columns[column].failed;
        }
    }
    self->scan->found.length = 0;
    self->done++;
    return failed ? TRAWL_NO_MEMORY : TRAWL_OK;
}

static void close_batch(table *self)
{
    for (; self->count > 0; self->count--)
        text_close(&self->batch[self->count - 1]);
    self->bytes = 0;
}

static bool scan_batch(table *self)
{
    if (!mapping_is_intact(&self->owner->file))
        return false;
    trawl_status status = TRAWL_OK;
    PyThreadState *thread = self->bytes >= LONG_TEXT ? PyEval_SaveThread() : NULL;
    for (size_t i = 0; i < self->count && status == TRAWL_OK; i++) {
        status = scanner_take(self->scan, *text_ready_piece(&self->batch[i]));
        status = status == TRAWL_OK ? end_text(self) : status;
    }
    if (thread)
        PyEval_RestoreThread(thread);
    close_batch(self);
    return status == TRAWL_OK ? PyErr_CheckSignals() == 0 : raise_status(status);
}

static bool scan_alone(table *self, PyObject *item)
{
    text source;
    if (!scan_batch(self) || !dictionary_open_text(self->owner, &source, item))
        return false;
    bool scanned = text_scan(&source, &self->owner->file, scanner_take, self->scan);
    text_close(&source);
    return scanned && (end_text(self) == TRAWL_OK || raise_status(TRAWL_NO_MEMORY));
}

static bool add_text(table *self, PyObject *item)
{
    bool is_str = PyUnicode_Check(item);
    if (!is_str && !PyObject_CheckBuffer(item))
        return raise_type(item, "a str or a bytes-like object", "text %zu",
                          (size_t)self->done + self->count);
    /* Any buffer but bytes may be filled again for the next text, so it cannot wait. */
    Py_ssize_t length = is_str                ? PyUnicode_GetLength(item)
                        : PyBytes_Check(item) ? PyBytes_Size(item)
                                              : LONG_TEXT;
    if (length >= LONG_TEXT)
        return scan_alone(self, item);
    text *source = &self->batch[self->count];
    if (!dictionary_open_text(self->owner, source, item))
        return false;
    self->count++;
    self->bytes += source->piece.length;
    return (self->count < BATCH_TEXTS && self->bytes < BATCH_BYTES) || scan_batch(self);
}

static bool add_texts(table *self, PyObject *texts)
{
    PyObject *iterator = PyObject_GetIter(texts), *item;
    bool added = iterator;
    while (added && (item = PyIter_Next(iterator))) {
        added = add_text(self, item);
        Py_DECREF(item);
    }
    Py_XDECREF(iterator);
    return added && !PyErr_Occurred() && scan_batch(self);
}

static PyObject *column_at(const void *columns, size_t index)
{
    const buffer *column = (const buffer *)columns + index;
    return PyBytes_FromStringAndSize(column->bytes, (Py_ssize_t)column->length);
}

PyObject *dictionary_find_many(dictionary *self, PyObject *arguments)
{
    PyObject *texts, *mode_name, *columns = NULL;
    trawl_mode mode;
    if (!PyArg_ParseTuple(arguments, "OO", &texts, &mode_name) || !dictionary_is_ready(self) ||
        !parse_mode(mode_name, &mode))
        return NULL;
    table *found = malloc(sizeof *found);
    if (!found)
        return PyErr_NoMemory();
    memset(found, 0, offsetof(table, batch));
    found->owner = self;
    found->scan = dictionary_lend_scanner(self, mode);
    if (found->scan && add_texts(found, texts)) {
        dictionary_return_scanner(self, found->scan);
        columns = make_list(COLUMN_COUNT, column_at, found->columns);
    } else {
        scanner_free(found->scan);
    }
    close_batch(found);
    for (size_t column = 0; column < COLUMN_COUNT; column++)
        buffer_free(&found->columns[column]);
    free(found);
    return columns;
}
