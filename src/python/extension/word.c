/* The operations on words. Each answers with a list of numbers, which word.py gives a shape. */
#include "module.h"

typedef struct {
    trawl_word *words;
    size_t word_count;
    trawl_method method;
    int32_t *slots; /* one for each letter of the longest word, and two more */
    size_t count;   /* of the slots that hold the answer */
} question;

typedef trawl_status operation_fn(question *asked);

static trawl_status give_pair(question *asked, trawl_status status, size_t first, size_t second)
{
    asked->slots[0] = (int32_t)first;
    asked->slots[1] = (int32_t)second;
    asked->count = 2;
    return status;
}

/* TRAWL_NOWHERE is no answer. */
static trawl_status give_number(question *asked, trawl_status status, size_t number)
{
    asked->slots[0] = (int32_t)number;
    asked->count = number != TRAWL_NOWHERE;
    return status;
}

static size_t inner_gaps(trawl_word word)
{
    return word.length > 0 ? word.length - 1 : 0;
}

static trawl_status table(question *asked)
{
    asked->count = asked->words[0].length + 1;
    return trawl_word_border_table(asked->words[0], asked->slots, NULL);
}

static trawl_status strict_table(question *asked)
{
    asked->count = asked->words[0].length + 1;
    return trawl_word_strict_table(asked->words[0], asked->slots);
}

static trawl_status root(question *asked)
{
    size_t length = 0, exponent = 0;
    trawl_status status = trawl_word_root(asked->words[0], NULL, &length, &exponent);
    return give_pair(asked, status, length, exponent);
}

static trawl_status conjugate(question *asked)
{
    size_t shift = 0;
    trawl_status status = trawl_word_conjugate(asked->words[0], asked->words[1], NULL, &shift);
    return give_number(asked, status, shift);
}

static trawl_status repeat(question *asked)
{
    size_t length = 0;
    trawl_status status = trawl_word_repeat(asked->words[0], NULL, &length);
    return give_number(asked, status, length);
}

static trawl_status radii(question *asked)
{
    asked->count = inner_gaps(asked->words[0]);
    return trawl_word_radii(asked->words[0], NULL, asked->slots);
}

static trawl_status odd_radii(question *asked)
{
    asked->count = asked->words[0].length;
    return trawl_word_odd_radii(asked->words[0], NULL, asked->slots);
}

static trawl_status prefixes(question *asked)
{
    asked->count = asked->words[0].length;
    return trawl_word_prefixes(asked->words[0], asked->slots);
}

static trawl_status witnesses(question *asked)
{
    asked->count = inner_gaps(asked->words[0]);
    return trawl_word_witnesses(asked->words[0], asked->slots);
}

static bool add_starts(void *context, const trawl_match *matches, size_t count)
{
    question *asked = context;
    for (size_t i = 0; i < count; i++)
        asked->slots[asked->count++] = (int32_t)matches[i].start;
    return true;
}

static trawl_status search(question *asked)
{
    return trawl_word_search(asked->words[0], asked->words[1], asked->method, NULL, add_starts,
                             asked);
}

static trawl_status subsequence(question *asked)
{
    bool inside = false;
    trawl_status status = trawl_word_subsequence(asked->words[0], asked->words[1], &inside);
    return give_number(asked, status, inside);
}

static trawl_status distance(question *asked)
{
    size_t edits = 0;
    trawl_status status = trawl_word_distance(asked->words[0], asked->words[1], NULL, &edits);
    return give_number(asked, status, edits);
}

static trawl_status align(question *asked)
{
    asked->count = asked->words[0].length;
    return trawl_word_align(asked->words[0], asked->words[1], NULL, asked->slots);
}

static trawl_status lcs(question *asked)
{
    return trawl_word_lcs(asked->words, asked->word_count, NULL, asked->slots, &asked->count);
}

static trawl_status factor(question *asked)
{
    trawl_factor found = {0, 0};
    trawl_status status = trawl_word_common_factor(asked->words, asked->word_count, NULL, &found);
    return give_pair(asked, status, found.start, found.length);
}

/* One of the three functions is set: the last two are the library's, in its commonest forms. */
typedef struct {
    const char *name;
    size_t least_words;
    operation_fn *answer;
    trawl_status (*list)(trawl_word, const trawl_allocator *, int32_t *, size_t *);
    trawl_status (*find)(trawl_word, const trawl_allocator *, trawl_factor *);
} operation;

static const operation operations[] = {
    {"borders", 1, .list = trawl_word_borders},
    {"table", 1, .answer = table},
    {"strict_table", 1, .answer = strict_table},
    {"periods", 1, .list = trawl_word_periods},
    {"root", 1, .answer = root},
    {"conjugate", 2, .answer = conjugate},
    {"repeat", 1, .answer = repeat},
    {"square", 1, .find = trawl_word_square},
    {"square_prefix", 1, .find = trawl_word_square_prefix},
    {"palindromes", 1, .list = trawl_word_palindrome_prefixes},
    {"radii", 1, .answer = radii},
    {"odd_radii", 1, .answer = odd_radii},
    {"palindrome", 1, .find = trawl_word_longest_palindrome},
    {"prefixes", 1, .answer = prefixes},
    {"witnesses", 1, .answer = witnesses},
    {"search", 2, .answer = search},
    {"subsequence", 2, .answer = subsequence},
    {"distance", 2, .answer = distance},
    {"align", 2, .answer = align},
    {"lcs", 1, .answer = lcs},
    {"factor", 1, .answer = factor},
    {0},
};

static trawl_status operate(const operation *chosen, question *asked)
{
    if (chosen->answer)
        return chosen->answer(asked);
    if (chosen->list)
        return chosen->list(asked->words[0], NULL, asked->slots, &asked->count);
    trawl_factor found = {0, 0};
    trawl_status status = chosen->find(asked->words[0], NULL, &found);
    return give_pair(asked, status, found.start, found.length);
}

static PyObject *slot_at(const void *slots, size_t index)
{
    return PyLong_FromLong(((const int32_t *)slots)[index]);
}

static PyObject *answer(const operation *chosen, question *asked)
{
    size_t longest = 0;
    for (size_t i = 0; i < asked->word_count; i++)
        longest = Py_MAX(longest, asked->words[i].length);
    trawl_status status = TRAWL_TOO_LARGE;
    if (longest <= TRAWL_MAX_WORD_LENGTH) {
        PyThreadState *thread = PyEval_SaveThread();
        asked->slots = malloc((longest + 2) * sizeof *asked->slots);
        status = asked->slots ? operate(chosen, asked) : TRAWL_NO_MEMORY;
        PyEval_RestoreThread(thread);
    }
    PyObject *list = status == TRAWL_OK ? make_list(asked->count, slot_at, asked->slots) : NULL;
    if (status == TRAWL_TOO_LARGE)
        PyErr_Format(PyExc_ValueError,
                     "words may have %u letters, and lcs of three or more may take %u steps",
                     TRAWL_MAX_WORD_LENGTH, TRAWL_MAX_LCS_STEPS);
    else if (status != TRAWL_OK)
        raise_status(status);
    free(asked->slots);
    return list;
}

static bool parse_method(const char *name, trawl_method *method)
{
    for (*method = 0; trawl_method_name(*method); ++*method)
        if (strcmp(name, trawl_method_name(*method)) == 0)
            return true;
    PyErr_Format(PyExc_ValueError,
                 "method must be 'naive', 'mp', 'kmp', 'automaton' or 'duel', not '%s'", name);
    return false;
}

/* (operation, words, wide, method). Each word is a bytes object: of letters, or if `wide`, of their
 * uint32_t values. */
PyObject *answer_word(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    const char *name, *method;
    PyObject *words;
    int wide;
    question asked = {0};
    if (!PyArg_ParseTuple(arguments, "sO!ps", &name, &PyTuple_Type, &words, &wide, &method) ||
        !parse_method(method, &asked.method))
        return NULL;
    const operation *chosen = operations;
    while (chosen->name && strcmp(chosen->name, name) != 0)
        chosen++;
    size_t count = (size_t)PyTuple_Size(words);
    if (!chosen->name || count < chosen->least_words)
        return PyErr_Format(PyExc_ValueError, "there is no '%s' of %zu words", name, count);
    if (!(asked.words = calloc(count + 2, sizeof *asked.words)))
        return PyErr_NoMemory();
    for (; asked.word_count < count; asked.word_count++) {
        char *bytes;
        Py_ssize_t size;
        PyObject *word = PyTuple_GetItem(words, (Py_ssize_t)asked.word_count);
        if (PyBytes_AsStringAndSize(word, &bytes, &size) < 0)
            break;
        asked.words[asked.word_count] =
            (trawl_word){bytes, (size_t)size / (wide ? sizeof(uint32_t) : 1), wide};
    }
    PyObject *list = asked.word_count == count ? answer(chosen, &asked) : NULL;
    free(asked.words);
    return list;
}
