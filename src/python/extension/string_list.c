#include "string_list.h"

#include "text.h"

#include "input/list/refang.h"

static const char no_bytes[] = "";

/* Leaves the item's length in `*out`, and no_bytes to say that it is a string. */
static bool add_item(buffer *store, PyObject *item, trawl_pattern *out)
{
    PyObject *encoding = NULL;
    const char *bytes;
    Py_ssize_t length = 0;
    if (PyUnicode_Check(item) && is_ascii(item)) {
        bytes = PyUnicode_AsUTF8AndSize(item, &length);
    } else {
        if (PyUnicode_Check(item) && !(item = encoding = encode_str(item)))
            return false;
        if (!PyBytes_Check(item))
            return true;
        bytes = PyBytes_AsString(item);
        length = PyBytes_Size(item);
    }
    if (bytes)
        buffer_add(store, bytes, (size_t)length);
    Py_XDECREF(encoding);
    *out = (trawl_pattern){no_bytes, (size_t)length};
    return bytes && (!store->failed || raise_status(TRAWL_NO_MEMORY));
}

bool string_list_gather(string_list *list, PyObject *tuple, const char *name)
{
    size_t count = (size_t)PyTuple_Size(tuple);
    trawl_pattern *items = calloc(count + 1, sizeof *items);
    if (!items)
        return raise_status(TRAWL_NO_MEMORY);
    buffer store = {0};
    for (size_t i = 0; i < count; i++) {
        PyObject *item = PyTuple_GetItem(tuple, (Py_ssize_t)i);
        if (!add_item(&store, item, &items[i]) ||
            (name && !items[i].bytes && !raise_type(item, "str or bytes", name, i))) {
            buffer_free(&store);
            free(items);
            return false;
        }
    }
    /* The store has stopped moving. */
    for (size_t i = 0, at = 0; i < count; at += items[i++].length)
        if (items[i].length > 0)
            items[i].bytes = store.bytes + at;
    *list = (string_list){items, count, store.bytes};
    return true;
}

bool string_list_gather_patterns(string_list *list, PyObject *tuple, trawl_boundary boundary)
{
    if (!string_list_gather(list, tuple, "pattern %zu"))
        return false;
    for (size_t i = 0; boundary == TRAWL_BOUNDARY_INDICATOR && i < list->count; i++) {
        trawl_pattern *item = &list->items[i];
        list_span entry = list_refang(list_trim((list_span){(char *)item->bytes, item->length}));
        *item = (trawl_pattern){entry.bytes, entry.length};
    }
    return true;
}

void string_list_free(string_list *list)
{
    free(list->items);
    free(list->store);
    *list = (string_list){0};
}
