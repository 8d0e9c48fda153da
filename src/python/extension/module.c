#include "module.h"

#include "text.h"

PyTypeObject *dictionary_type, *stream_type, *motifs_type, *match_type, *hit_type;

bool raise_status(trawl_status status)
{
    if (status == TRAWL_NO_MEMORY)
        PyErr_NoMemory();
    else
        PyErr_SetString(PyExc_ValueError, trawl_status_text(status));
    return false;
}

bool raise_type(PyObject *object, const char *wanted, const char *what, size_t number)
{
    PyObject *subject = PyUnicode_FromFormat(what, number);
    PyObject *name = subject ? PyType_GetName(Py_TYPE(object)) : NULL;
    if (name)
        PyErr_Format(PyExc_TypeError, "%U must be %s, not %U", subject, wanted, name);
    Py_XDECREF(subject);
    Py_XDECREF(name);
    return false;
}

/* tuple.__new__(type, plain), which spares a call of the named tuple's Python code. */
static PyObject *name_tuple(PyTypeObject *type, PyObject *plain)
{
    newfunc new_tuple = (newfunc)PyType_GetSlot(&PyTuple_Type, Py_tp_new);
    PyObject *arguments = PyTuple_Pack(1, plain);
    PyObject *record = arguments ? new_tuple(type, arguments, NULL) : NULL;
    Py_XDECREF(arguments);
    Py_DECREF(plain);
    return record;
}

PyObject *make_record(PyTypeObject *type, PyObject *const *fields, size_t count)
{
    /* Up to 3.13 a tuple is nothing but its items, so a named one can be filled directly, in half
     * the time. Later ones have more to set up. */
    bool direct = Py_Version < 0x030e0000, whole = true, may_cycle = false;
    for (size_t i = 0; i < count; i++)
        whole &= fields[i] != NULL;
    PyObject *record = NULL;
    if (whole)
        record =
            direct ? PyType_GenericAlloc(type, (Py_ssize_t)count) : PyTuple_New((Py_ssize_t)count);
    for (size_t i = 0; i < count; i++) {
        if (record) {
            may_cycle |= !PyLong_CheckExact(fields[i]) && PyType_IS_GC(Py_TYPE(fields[i]));
            PyTuple_SetItem(record, (Py_ssize_t)i, fields[i]);
        } else {
            Py_XDECREF(fields[i]);
        }
    }
    if (record && !direct)
        record = name_tuple(type, record);
    if (record && !may_cycle) /* or the collector would walk a long list of them again and again */
        PyObject_GC_UnTrack(record);
    return record;
}

PyObject *make_list(size_t count, PyObject *make(const void *context, size_t index),
                    const void *context)
{
    enum { ITEMS_BETWEEN_SIGNALS = 1 << 14 };
    PyObject *list = PyList_New(0); /* it grows, so that no Python code can meet an empty slot */
    for (size_t i = 0; list && i < count; i++) {
        bool interrupted = (i + 1) % ITEMS_BETWEEN_SIGNALS == 0 && PyErr_CheckSignals() < 0;
        PyObject *item = interrupted ? NULL : make(context, i);
        if (!item || PyList_Append(list, item) < 0)
            Py_CLEAR(list);
        Py_XDECREF(item);
    }
    return list;
}

void free_object(PyObject *object)
{
    PyTypeObject *type = Py_TYPE(object);
    ((freefunc)PyType_GetSlot(type, Py_tp_free))(object);
    Py_DECREF(type);
}

static PyTypeObject *import_record(const char *name)
{
    PyObject *records = PyImport_ImportModule("trawl._records");
    PyObject *type = records ? PyObject_GetAttrString(records, name) : NULL;
    Py_XDECREF(records);
    if (type && !(PyType_Check(type) && PyType_IsSubtype((PyTypeObject *)type, &PyTuple_Type))) {
        PyErr_Format(PyExc_ImportError, "trawl.%s is not a named tuple", name);
        Py_CLEAR(type);
    }
    return (PyTypeObject *)type;
}

static PyTypeObject *add_type(PyObject *module, PyType_Spec *spec)
{
    PyObject *type = PyType_FromSpec(spec);
    if (type && PyModule_AddType(module, (PyTypeObject *)type) < 0)
        Py_CLEAR(type);
    return (PyTypeObject *)type;
}

static PyMethodDef functions[] = {
    {"word", answer_word, METH_VARARGS, "The numbers that answer an operation on words."},
    {0},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "trawl._core",
                                 .m_doc = "The binding of libtrawl. Use it through trawl.",
                                 .m_size = -1, .m_methods = functions};

PyMODINIT_FUNC PyInit__core(void); // NOLINT(bugprone-reserved-identifier): Python chose the name

PyMODINIT_FUNC PyInit__core(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (module && text_prepare() && (match_type = import_record("Match")) &&
        (hit_type = import_record("Hit")) &&
        (dictionary_type = add_type(module, &dictionary_spec)) &&
        (stream_type = add_type(module, &stream_spec)) &&
        (motifs_type = add_type(module, &motifs_spec)) &&
        PyModule_AddStringConstant(module, "__version__", trawl_version()) == 0)
        return module;
    Py_XDECREF(module);
    return NULL;
}
