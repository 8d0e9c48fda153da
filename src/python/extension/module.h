/* trawl._core: what the package does in C. The classes of trawl/ complete it, and _core.pyi gives
 * its signatures.
 *
 * Unless it says otherwise, a function needs the GIL, and fails by setting an exception and
 * returning false or NULL. Python code can run wherever an object is made or a signal is handled,
 * and may call back in, so no state that is shared is ever left half changed there. */
#ifndef PYTHON_MODULE_H
#define PYTHON_MODULE_H

#include <Python.h>

#include <stdlib.h>
#include <trawl/trawl.h>

#include "output/buffer.h"

extern PyType_Spec dictionary_spec, stream_spec, motifs_spec;

/* Made when the module is imported, and kept for good. The last two are named tuples. */
extern PyTypeObject *dictionary_type, *stream_type, *motifs_type, *match_type, *hit_type;

PyObject *answer_word(PyObject *module, PyObject *arguments);

/* For a PyMethodDef, whose flags tell the true signature. */
#define METHOD(function) ((PyCFunction)(void (*)(void))(function))

/* Raises what suits a status that the caller has no more to say about. Returns false. */
bool raise_status(trawl_status status);

/* Raises TypeError: "`what` must be `wanted`, not" the object's type. `what` is a format that may
 * use `number`, as %zu. Returns false. */
bool raise_type(PyObject *object, const char *wanted, const char *what, size_t number);

/* A named tuple. It takes over the fields, of which any may be NULL after a failure. */
PyObject *make_record(PyTypeObject *type, PyObject *const *fields, size_t count);

/* A list of what `make` gives for each index. Ctrl-C stops it. */
PyObject *make_list(size_t count, PyObject *make(const void *context, size_t index),
                    const void *context);

/* The end of a tp_dealloc. */
void free_object(PyObject *object);

#endif
