/* _core.Dictionary. dictionary.c makes and describes one; find.c, many.c, stream.c, replace.c and
 * saved.c hold its other methods. */
#ifndef PYTHON_DICTIONARY_H
#define PYTHON_DICTIONARY_H

#include "scanner.h"
#include "string_list.h"

#include "patterns/saved_list.h"

enum { MODE_COUNT = TRAWL_EACH_END + 1 }; /* those that Python can ask for */

typedef struct rewriter rewriter;

typedef struct {
    PyObject base;
    bool claimed;     /* it is, or is being, built or loaded, which happens once */
    trawl_dict *dict; /* NULL until then; all below is set with it */
    size_t count;
    PyObject *allowlist; /* the dictionary that `dict` has as its `except`, or NULL */
    /* The first pattern that could match part of a letter, so is unfit for a str; or `count`. */
    size_t splitter;

    /* Built: tuples, of which `values` may be NULL. */
    PyObject *patterns, *values;
    string_list partners; /* the values' bytes, once they are needed */

    /* Loaded: `saved` lies in the file, or else in `copy`, a bytes object. */
    saved_list saved;
    mapping file;
    PyObject *copy;

    /* Opening a stream costs more than scanning a line, so one of each kind waits for the next
     * call. A call takes it away meanwhile, and any that runs beside it opens its own. */
    scanner *idle_scanners[MODE_COUNT];
    rewriter *idle_rewriters[MODE_COUNT];
} dictionary;

/* Begins to build or load it. The allowlist, a built dictionary or None, goes into the options. */
bool dictionary_claim(dictionary *self, PyObject *allowlist, trawl_options *options);

/* Raises unless it has been built or loaded. */
bool dictionary_is_ready(const dictionary *self);

/* Passes on the library's doubts about a new dictionary. A warning may be set to raise. */
bool dictionary_warn(const dictionary *self);

/* Whether the pattern begins or ends inside a UTF-8 letter. */
bool splits_letters(trawl_pattern pattern);

/* As text_open, for a text that this dictionary is to scan. */
bool dictionary_open_text(const dictionary *self, text *source, PyObject *object);

/* "all", "longest" or "first"; NULL is the first of those. */
bool parse_mode(PyObject *name, trawl_mode *mode);

/* A scanner at the start of a text. Return it in that state, or else free it. */
scanner *dictionary_lend_scanner(dictionary *self, trawl_mode mode);
void dictionary_return_scanner(dictionary *self, scanner *scan);

/* A list of Match, for all that the scanner has found. */
PyObject *dictionary_list_matches(const dictionary *self, const scanner *scan);

/* As they were given. Those of a loaded one are str if they are UTF-8, and else bytes. */
PyObject *dictionary_pattern(const dictionary *self, size_t index);
PyObject *dictionary_value(const dictionary *self, size_t index);

/* Fills `partners`, for a built dictionary that has values. */
bool dictionary_gather_partners(dictionary *self);

/* NULL is allowed. */
void rewriter_free(rewriter *self);

typedef PyObject *keyword_method(dictionary *self, PyObject *const *arguments, Py_ssize_t count,
                                 PyObject *keywords);
typedef PyObject *tuple_method(dictionary *self, PyObject *arguments);

keyword_method dictionary_find, dictionary_search, dictionary_count;
tuple_method dictionary_find_many, dictionary_stream, dictionary_replace, dictionary_save,
    dictionary_load;

#endif
