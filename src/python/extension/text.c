#include "text.h"

#include <time.h>

#include "encode.h"

enum {
    PIECE_LETTERS = 64 * 1024, /* so that a piece stays in the L2 cache */
    SLICE = 64 * 1024,         /* the bytes between two looks at the clock */
    /* Between two looks for Ctrl-C. Beside a busy thread each look waits 5 ms for the GIL. */
    STRETCH_MS = 50
};

/* The stable ABI hides a string's flags, and a call by name costs as much as scanning a line. */
static PyCFunction str_isascii;

bool text_prepare(void)
{
    PyObject *empty = PyUnicode_FromString("");
    PyObject *method = empty ? PyObject_GetAttrString(empty, "isascii") : NULL;
    if (method && PyCFunction_GetFlags(method) == METH_NOARGS)
        str_isascii = PyCFunction_GetFunction(method);
    else if (method)
        PyErr_SetString(PyExc_ImportError, "this Python's str.isascii is not a plain C method");
    Py_XDECREF(method);
    Py_XDECREF(empty);
    return str_isascii;
}

bool is_ascii(PyObject *str)
{
    PyObject *answer = str_isascii(str, NULL);
    bool ascii = answer == Py_True;
    Py_XDECREF(answer);
    return ascii;
}

PyObject *encode_str(PyObject *str)
{
    return PyUnicode_AsEncodedString(str, NULL, "surrogatepass");
}

PyObject *decode_str(const char *bytes, size_t length)
{
    return PyUnicode_DecodeUTF8(bytes, (Py_ssize_t)length, "surrogatepass");
}

static bool copy_next_letters(text *source)
{
    Py_ssize_t start = source->passed, count = Py_MIN(PIECE_LETTERS, source->letters - start);
    source->passed += count;
    PyObject *letters = PyUnicode_Substring(source->str, start, source->passed);
    source->awaits_encoding = letters && PyUnicode_AsUCS4(letters, source->store, count, false);
    Py_XDECREF(letters);
    source->piece = (text_piece){(const char *)source->store, (size_t)count,
                                 .last = source->passed == source->letters};
    return source->awaits_encoding;
}

text_piece *text_ready_piece(text *source)
{
    if (source->awaits_encoding) {
        size_t letters = source->piece.length;
        source->piece.length = encode_in_place(source->store, letters);
        source->piece.encoded = source->piece.length != letters;
        source->awaits_encoding = false;
    }
    return &source->piece;
}

static bool open_str(text *source)
{
    if (!is_ascii(source->str)) {
        source->passed = 0;
        source->letters = PyUnicode_GetLength(source->str);
        source->store = malloc((size_t)Py_MIN(PIECE_LETTERS, source->letters) * sizeof(uint32_t));
        return source->store ? copy_next_letters(source) : raise_status(TRAWL_NO_MEMORY);
    }
    Py_ssize_t length = 0;
    const char *bytes = PyUnicode_AsUTF8AndSize(source->str, &length);
    source->piece = (text_piece){bytes, (size_t)length, .last = true};
    return bytes;
}

/* An array of Python objects or of numpy's strings is a buffer too, in which nothing would match.
 */
static bool open_buffer(text *source, PyObject *object)
{
    Py_buffer *view = &source->view;
    if (PyObject_GetBuffer(object, view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) < 0)
        return false;
    source->piece = (text_piece){view->buf, (size_t)view->len, .last = true};
    const char *item = view->itemsize > 1 && view->format ? strpbrk(view->format, "Ow") : NULL;
    if (!item || item[1] != '\0')
        return true;
    PyBuffer_Release(view);
    PyErr_SetString(PyExc_ValueError,
                    "the text is an array of strings or objects; give it to find_many()");
    return false;
}

bool text_open(text *source, PyObject *object)
{
    source->str = NULL;
    source->store = NULL;
    source->awaits_encoding = false;
    if (PyUnicode_CheckExact(object) || PyUnicode_Check(object)) {
        source->str = Py_NewRef(object);
        if (open_str(source))
            return true;
        text_close(source);
        return false;
    }
    return PyObject_CheckBuffer(object)
               ? open_buffer(source, object)
               : raise_type(object, "a str or a bytes-like object", "the text", 0);
}

void text_close(text *source)
{
    if (!source->str)
        PyBuffer_Release(&source->view);
    Py_XDECREF(source->str);
    free(source->store);
}

static int64_t milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* Takes slices off the front of the piece for a while, without the GIL. */
static trawl_status scan_stretch(text *source, piece_fn *take, void *context)
{
    PyThreadState *thread = PyEval_SaveThread();
    text_piece *rest = text_ready_piece(source);
    int64_t deadline = milliseconds() + STRETCH_MS;
    trawl_status status;
    do {
        text_piece slice = *rest;
        slice.length = Py_MIN(rest->length, (size_t)SLICE);
        rest->bytes += slice.length;
        rest->length -= slice.length;
        slice.last &= rest->length == 0;
        status = take(context, slice);
    } while (status == TRAWL_OK && rest->length > 0 && milliseconds() < deadline);
    PyEval_RestoreThread(thread);
    return status;
}

bool text_scan(text *source, const mapping *file, piece_fn *take, void *context)
{
    text_piece *rest = &source->piece;
    trawl_status status;
    if (!mapping_is_intact(file))
        return false;
    if (rest->last && rest->length < LONG_TEXT) {
        status = take(context, *text_ready_piece(source));
    } else {
        do {
            if (rest->length == 0 && !copy_next_letters(source))
                return false;
            status = scan_stretch(source, take, context);
            if (PyErr_CheckSignals() < 0 || !mapping_is_intact(file))
                return false;
        } while (status == TRAWL_OK && (rest->length > 0 || !rest->last));
    }
    return status == TRAWL_OK || status == TRAWL_STOPPED || raise_status(status);
}
