/* trawl word: the operations by name, and their options. */
#include <stdlib.h>

#include "commands/commands.h"
#include "commands/word/operands.h"
#include "commands/word/operations.h"
#include "output/message.h"

/* Those from STRICT on are each one operation's own switch. WITH goes wherever TRACE does. */
enum { NO_OPTION, BYTES, JSON, WITH, STRICT, PREFIX, EVEN, ODD, TRACE, ALIGN };
enum { MANY = 0 }; /* two words or more */

/* Each operation: its name, its words and their number, its own switch, and its help. */
#define OPERATIONS(X)                                                                              \
    X(all, "W", 1, NO_OPTION, "a labelled report of all that concerns one word")                   \
    X(borders, "W", 1, NO_OPTION, "lengths of the proper prefixes that are suffixes")              \
    X(table, "W", 1, STRICT, "-1, then the longest border of each prefix")                         \
    X(periods, "W", 1, NO_OPTION, "each p with W[i] = W[i+p] throughout")                          \
    X(root, "W", 1, NO_OPTION, "the shortest y with W = y^k, and k")                               \
    X(primitive, "W", 1, NO_OPTION, "whether W is its own root")                                   \
    X(conjugate, "U V", 2, NO_OPTION, "the least k with V = U[k..] U[..k]")                        \
    X(repeat, "W", 1, NO_OPTION, "the longest prefix that occurs again")                           \
    X(square, "W", 1, PREFIX, "start and half-length of the leftmost factor yy")                   \
    X(palindromes, "W", 1, EVEN, "lengths of the prefixes that are palindromes")                   \
    X(radii, "W", 1, ODD, "half the longest even palindrome around each gap")                      \
    X(palindrome, "W", 1, NO_OPTION, "the longest factor that is a palindrome")                    \
    X(prefixes, "W", 1, NO_OPTION, "the longest prefix that starts at each position")              \
    X(witnesses, "W", 1, NO_OPTION, "where each shift of W first differs from W")                  \
    X(search, "X T", 2, TRACE, "every start of X in T")                                            \
    X(subsequence, "U V", 2, NO_OPTION, "whether U's letters occur in V, in order")                \
    X(distance, "U V", 2, ALIGN, "the fewest insertions and deletions from U to V")                \
    X(lcs, "U V...", MANY, NO_OPTION, "a longest common subsequence")                              \
    X(factor, "U V...", MANY, NO_OPTION, "the longest factor common to all")

typedef struct {
    const char *name, *operands;
    size_t words;
    int option;
    operation_fn *tell;
} operation;

#define AS_OPERATION(name, operands, words, option, help)                                          \
    {#name, operands, words, option, tell_##name},
#define AS_HELP(name, operands, words, option, help) {#name, operands, help},

static const operation operations[] = {OPERATIONS(AS_OPERATION){0}};

static const option_group word_options = {
    "Options",
    (const option_spec[]){
        {BYTES, 0, "bytes", .help = "a letter is a byte, and files are read as they are"},
        {JSON, 0, "json", .help = "print a JSON object"},
        {STRICT, 0, "strict", .help = "table: skip borders that would fail again"},
        {PREFIX, 0, "prefix", .help = "square: at the start only"},
        {EVEN, 0, "even", .help = "palindromes: of even length only"},
        {ODD, 0, "odd", .help = "radii: of the odd palindrome around each letter"},
        /* in the order of trawl_method */
        {WITH, 0, "with", "naive|mp|kmp|automaton|duel",
         .help = "search: the method (default kmp)"},
        {TRACE, 0, "trace", .help = "search --with duel: show each duel and check"},
        {ALIGN, 0, "align", .help = "distance: show the insertions and deletions"},
        {0},
    },
};

static const operation *find_operation(const arguments *given)
{
    if (given->operand_count == 0) {
        usage_error(given, "an operation is needed, as in 'trawl word all abaab'");
        return NULL;
    }
    suggestion best = {.word = given->operands[0]};
    for (const operation *known = operations; known->name; known++) {
        if (strcmp(known->name, best.word) == 0)
            return known;
        suggestion_offer(&best, known->name);
    }
    excerpt typed = excerpt_of(best.word, strlen(best.word));
    if (best.nearest)
        usage_error(given, "'%s' is not an operation; did you mean '%s'?", typed.text,
                    best.nearest);
    else
        usage_error(given, "'%s' is not an operation", typed.text);
    return NULL;
}

static trawl_method method_of(const arguments *given)
{
    const given_option *with = last_option(given, &word_options, WITH);
    return with ? (trawl_method)with->choice : TRAWL_METHOD_KMP;
}

static bool suits(const operation *chosen, const arguments *given)
{
    size_t words = given->operand_count - 1;
    if (chosen->words == MANY ? words < 2 : words != chosen->words)
        return usage_error(given, "%zu %s given, but the form is 'trawl word %s %s'", words,
                           words == 1 ? "word is" : "words are", chosen->name, chosen->operands);
    for (const given_option *option = NULL; (option = next_option(given, &word_options, option));)
        if (option->id >= WITH && (option->id == WITH ? TRACE : option->id) != chosen->option)
            return usage_error(given, "%s is not an option of '%s'", option->spelling,
                               chosen->name);
    return !last_option(given, &word_options, TRACE) || method_of(given) == TRAWL_METHOD_DUEL ||
           usage_error(given, "--trace needs --with duel; 'trawl explain --trace' shows fallbacks");
}

static void report_failure(const operation *chosen, const word_list *list, trawl_status status)
{
    if (status != TRAWL_TOO_LARGE)
        report_error("%s: %s", chosen->name, trawl_status_text(status));
    else if (chosen->tell == tell_lcs && list->count > 2)
        report_error("lcs: these %zu words are past the limit of %u steps, as the problem is "
                     "NP-hard; give fewer or shorter words",
                     list->count, TRAWL_MAX_LCS_STEPS);
    else if (chosen->tell == tell_search)
        report_error("search: the pattern is past the limit of %u letters; try --bytes",
                     TRAWL_MAX_WORD_LENGTH / (unsigned)sizeof(uint32_t));
    else
        report_error("%s: the words are past the limit of %u letters", chosen->name,
                     TRAWL_MAX_WORD_LENGTH);
}

static int ask(const operation *chosen, const arguments *given, const word_list *list)
{
    const given_option *own = last_option(given, &word_options, chosen->option);
    question asked = {.words = list->words,
                      .count = list->count,
                      .slots = malloc((list->words[0].length + 1) * sizeof(int32_t)),
                      .variant = own != NULL,
                      .method = method_of(given)};
    answer reply = {.form = chosen->tell == tell_all ? ANSWER_LABELLED : ANSWER_PLAIN};
    if (last_option(given, &word_options, JSON))
        reply.form = ANSWER_JSON;

    int exit_status = STATUS_ERROR;
    trawl_status status = asked.slots ? chosen->tell(&asked, &reply) : TRAWL_NO_MEMORY;
    if (status != TRAWL_OK)
        report_failure(chosen, list, status);
    else if (answer_finish(&reply))
        exit_status = reply.is_no ? STATUS_NONE : STATUS_OK;
    answer_free(&reply);
    free(asked.slots);
    return exit_status;
}

static int run_word(const arguments *given)
{
    const operation *chosen = find_operation(given);
    if (!chosen || !suits(chosen, given))
        return STATUS_ERROR;
    word_list list;
    bool as_bytes = last_option(given, &word_options, BYTES) != NULL;
    bool read = read_words(&list, given->operands + 1, given->operand_count - 1, as_bytes);
    int status = read ? ask(chosen, given, &list) : STATUS_ERROR;
    free_words(&list);
    return status;
}

const command_spec word_command = {
    .name = "word",
    .summary = "borders, periods, palindromes and distances of single words",
    .usage = "OPERATION [OPTION]... WORD...",
    .description = "A letter is a Unicode code point, and positions count from 0. @FILE is a word "
                   "read from a file, less its last line end; @- reads standard input, and @@ is a "
                   "plain @. Put -- before a word that begins with -. The exit status is 1 when "
                   "the answer is \"no\".",
    .groups = (const option_group *const[]){&word_options, NULL},
    .operations = (const operation_spec[]){OPERATIONS(AS_HELP){0}},
    .examples =
        (const example_spec[]){
            {"trawl word all abaababa", NULL},
            {"trawl word distance --align recherche research", NULL},
            {"trawl word factor @first.txt @second.txt", "the longest passage in both files"},
            {0},
        },
    .run = run_word,
};
