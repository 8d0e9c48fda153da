#include "arguments/parse.h"

#include <ctype.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "arguments/command_options.h"
#include "arguments/released.h"
#include "output/message.h"

/* What getopt_long returns, beside letters. */
enum { OPERAND = 1, VALUE_MISSING = ':', NOT_KNOWN = '?', FIRST_LONG = 256 };

typedef struct {
    arguments *given;
    command_options options;
    const command_option *digits; /* the option that -NUM stands for, or NULL */
    char letters[3 * MAX_OPTIONS + 16];
    struct option names[MAX_OPTIONS + 1];
    const command_option *named[MAX_OPTIONS]; /* for each of `names` */
} parser;

/* Synonyms get one code, so that an abbreviation of both is not ambiguous. */
static int long_code(const command_options *options, const command_option *entry)
{
    const command_option *first = options->entries;
    while (first->group != entry->group || first->spec->id != entry->spec->id)
        first++;
    return FIRST_LONG +
           (int)((entry->spec->flags & OPTION_REFUSED ? entry : first) - options->entries);
}

static void prepare(parser *state)
{
    /* '-' hands over operands in their place, whatever the environment says; ':' keeps it quiet. */
    char *letters = stpcpy(state->letters, "-:");
    size_t names = 0;
    for (size_t i = 0; i < state->options.count; i++) {
        const command_option *entry = &state->options.entries[i];
        const option_spec *spec = entry->spec;
        bool needs_value = option_needs_value(spec) && !(spec->flags & OPTION_REFUSED);
        if (entry->letter) {
            *letters++ = entry->letter;
            letters = stpcpy(letters, needs_value ? ":" : "");
        }
        if (spec->flags & OPTION_DIGITS)
            state->digits = entry;
        if (!spec->name)
            continue;
        int kind = needs_value                                   ? required_argument
                   : spec->value || spec->flags & OPTION_REFUSED ? optional_argument
                                                                 : no_argument;
        state->named[names] = entry;
        state->names[names++] =
            (struct option){spec->name, kind, NULL, long_code(&state->options, entry)};
    }
    stpcpy(letters, state->digits ? "0123456789" : "");
    state->names[names] = (struct option){0};
}

/* Bars part the choices, and commas the words for one. Gives the number of the only choice that has
 * the value as a word or, if `shortened`, as the start of one; or else -1. */
static int choice_among(const char *words, const char *value, bool shortened)
{
    size_t length = strlen(value);
    int found = -1;
    for (int choice = 0; words && *words;) {
        size_t word_length = strcspn(words, ",|");
        if ((shortened ? length <= word_length : length == word_length) &&
            strncasecmp(words, value, length) == 0) {
            if (found >= 0)
                return -1;
            found = choice;
        }
        words += word_length;
        choice += *words == '|';
        words += *words != '\0';
    }
    return found;
}

/* The place in `names` of the option that a word stands for, or -1 if there is none or several.
 * An abbreviation is read among the oldest options that it fits, so that no later one makes it
 * ambiguous. `word` is what follows the dashes, with any value. */
static int meaning_of(const parser *state, const char *word)
{
    size_t length = strcspn(word, "=");
    int meaning = -1, oldest = 0;
    for (int i = 0; state->names[i].name; i++) {
        const struct option *option = &state->names[i];
        if (strncmp(option->name, word, length) != 0)
            continue;
        if (option->name[length] == '\0')
            return i;
        int release = first_release_of(state->given->command->name, option->name);
        if (oldest == 0 || release < oldest) {
            oldest = release;
            meaning = i;
        } else if (release == oldest && meaning >= 0 && option->val != state->names[meaning].val) {
            meaning = -1;
        }
    }
    return meaning;
}

static bool find_choice(const parser *state, given_option *option)
{
    const option_spec *spec = option->spec;
    option->choice = choice_among(spec->value, option->value, spec->flags & OPTION_SHORTENED);
    if (option->choice < 0)
        option->choice = choice_among(spec->synonyms, option->value, false);
    return option->choice >= 0 || usage_error(state->given, "%s takes one of %s, not '%s'",
                                              option->spelling, spec->value, option->value);
}

static given_option *add_option(parser *state, const command_option *entry, const char *value)
{
    given_option *option = &state->given->options[state->given->option_count++];
    *option = (given_option){entry->group, entry->spec, entry->spec->id, value, .choice = -1};
    return option;
}

static bool take_option(parser *state, const command_option *entry, bool by_name)
{
    const option_spec *spec = entry->spec;
    given_option *option = add_option(state, entry, optarg);
    if (by_name)
        snprintf(option->spelling, sizeof option->spelling, "--%s", spec->name);
    else
        snprintf(option->spelling, sizeof option->spelling, "-%c", entry->letter);
    if (spec->flags & OPTION_REFUSED)
        return report_error("%s is not supported%s%s", option->spelling, spec->help ? ": " : "",
                            spec->help ? spec->help : "");
    return !option->value || !option_has_choices(spec) || find_choice(state, option);
}

/* The digits of -NUM come one at a time. They gather in the spelling, where the value points. */
static void take_digit(parser *state, int digit, bool continued)
{
    given_option *option = continued ? &state->given->options[state->given->option_count - 1]
                                     : add_option(state, state->digits, NULL);
    option->spelling[0] = '-';
    option->value = option->spelling + 1;
    size_t length = strcmp(option->value, "0") == 0 ? 1 : strlen(option->spelling);
    if (length + 1 < sizeof option->spelling) /* what fits is already past 64 bits */
        option->spelling[length] = (char)digit;
}

/* `word` is what follows the dashes, with any value. */
static bool refuse_name(const parser *state, const char *word)
{
    char name[64], meanings[512] = "";
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    suggestion best = {.word = name};
    size_t begun = 0, length = 0;
    for (size_t i = 0; state->names[i].name; i++) {
        const char *known = state->names[i].name;
        if (!(state->named[i]->spec->flags & OPTION_REFUSED))
            suggestion_offer(&best, known);
        if (*name && strncmp(known, name, strlen(name)) == 0 && length < sizeof meanings)
            length += (size_t)snprintf(meanings + length, sizeof meanings - length, "%s--%s",
                                       begun++ ? ", " : "", known);
    }
    if (begun > 1)
        return usage_error(state->given, "--%s could be any of %s", name, meanings);
    if (best.nearest)
        return report_error("unknown option --%s; did you mean --%s?", name, best.nearest);
    return usage_error(state->given, "unknown option --%s", name);
}

static bool refuse_letter(const parser *state, const char *word)
{
    suggestion best = {.word = word + 1};
    for (size_t i = 0; state->names[i].name && strlen(word) > 3; i++)
        if (!(state->named[i]->spec->flags & OPTION_REFUSED))
            suggestion_offer(&best, state->names[i].name);
    if (best.nearest)
        return report_error("unknown option %s; did you mean --%s?", word, best.nearest);
    if (strlen(word) > 2)
        return usage_error(state->given, "unknown option -%c in '%s'", optopt, word);
    return usage_error(state->given, "unknown option %s", word);
}

/* `name` is that of the long option that the word stands for, or NULL. */
static bool refuse(const parser *state, int code, const char *word, const char *name)
{
    if (name)
        return usage_error(state->given, "--%s %s", name,
                           code == VALUE_MISSING ? "needs a value" : "takes no value");
    if (code == VALUE_MISSING)
        return usage_error(state->given, "-%c needs a value", optopt);
    return word[1] == '-' ? refuse_name(state, word + 2) : refuse_letter(state, word);
}

static bool parse_words(parser *state, int count, char **words)
{
    arguments *given = state->given;
    optind = 0; /* makes getopt_long start afresh */
    for (int place = 1, digit_place = 0;; place = optind) {
        /* getopt_long is shown only the long option that is meant. */
        bool is_long = place < count && strncmp(words[place], "--", 2) == 0;
        int name = is_long ? meaning_of(state, words[place] + 2) : -1;
        struct option meant[2] = {name < 0 ? (struct option){0} : state->names[name]};
        int code = getopt_long(count, words, state->letters, meant, NULL);
        if (code == -1)
            break;
        if (code == VALUE_MISSING || code == NOT_KNOWN)
            return refuse(state, code, words[place], meant->name);
        bool by_name = code >= FIRST_LONG, digit = !by_name && state->digits && isdigit(code);
        if (code == OPERAND)
            given->operands[given->operand_count++] = optarg;
        else if (digit)
            take_digit(state, code, digit_place == place);
        else if (!take_option(state,
                              by_name ? state->named[name]
                                      : option_with_letter(&state->options, code),
                              by_name))
            return false;
        digit_place = digit ? place : 0;
    }
    for (int place = optind; place < count; place++) /* those after "--" */
        given->operands[given->operand_count++] = words[place];
    given->operands[given->operand_count] = NULL;
    return true;
}

bool parse_arguments(arguments *given, const command_spec *command, int count, char **words)
{
    size_t most_options = 1;
    for (int i = 1; i < count; i++)
        if (words[i][0] == '-')
            most_options += words[i][1] == '-' ? 1 : strlen(words[i]);
    *given = (arguments){.command = command,
                         .options = malloc(most_options * sizeof *given->options),
                         .operands = malloc((size_t)count * sizeof *given->operands)};
    if (!given->options || !given->operands)
        return report_no_memory();
    parser state = {.given = given};
    all_options_of(&state.options, command);
    prepare(&state);
    return parse_words(&state, count, words);
}

void free_arguments(arguments *given)
{
    free(given->options);
    free(given->operands);
}
