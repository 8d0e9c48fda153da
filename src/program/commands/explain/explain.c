/* trawl explain: the automaton that a list becomes or a file describes, and its steps. */
#include <stdlib.h>

#include "commands/commands.h"
#include "commands/explain/automaton.h"
#include "output/message.h"
#include "output/output.h"

enum { STATES, DOT, TABLE, TRACE, PLAN };
enum { AUTOMATON = 1 };

/* Of a written automaton's table. A short file could otherwise ask for a million by a million. */
enum { MOST_CELLS = 100000000 };

static const option_group automaton_options = {
    "An automaton of your own",
    (const option_spec[]){
        {AUTOMATON, 0, "automaton", "FILE",
         .help = "explain the one in FILE, in place of patterns"},
        {0},
    },
};

static const option_group view_options = {
    "Other views",
    (const option_spec[]){
        {DOT, 0, "dot", .help = "the automaton for Graphviz, with dashed fallbacks"},
        {TABLE, 0, "table", .help = "the complete table of transitions"},
        {TRACE, 0, "trace", "TEXT", .help = "each step and fallback of a scan of TEXT"},
        {PLAN, 0, "plan", .help = "the plan alone"},
        {0},
    },
};

static bool print_plan(const trawl_dict *dict, buffer *out)
{
    const trawl_dict_info *info = trawl_dict_describe(dict);
    buffer_printf(out, "patterns         %zu\n", info->patterns);
    buffer_printf(out, "lengths          %zu to %zu\n", info->shortest, info->longest);
    buffer_printf(out, "states           %zu\n", info->states);
    buffer_printf(out, "table            %zu rows, %zu columns\n", info->table_rows,
                  info->byte_classes);
    buffer_printf(out, "engine           %s\n", trawl_engine_name(info->engine));
    buffer_printf(out, "instruction set  %s\n", trawl_isa_name(info->isa));
    buffer_printf(out, "memory           %s\n", describe_size(trawl_dict_memory(dict)).text);
    return output_buffer(out);
}

static bool print_prefixes(const automaton *machine, buffer *out)
{
    buffer_add_string(out, "state\tprefix\tfallback\toutputs\n0\t\t-\t\n");
    for (uint32_t state = ROOT + 1; state < machine->states; state++) {
        show_state(out, machine, state);
        buffer_printf(out, "\t%u\t", fallback_of(machine, state));
        show_outputs(out, machine, state);
        buffer_add_byte(out, '\n');
        if (!output_buffer(out))
            return false;
    }
    buffer_add_byte(out, '\n');
    return print_plan(machine->set->dict, out);
}

static bool print_written_states(const automaton *machine, buffer *out)
{
    const edge *next = machine->edges, *end = next + machine->edge_count;
    buffer_printf(out, "%s\tfallback\tedges\n", state_headings(machine));
    bool written = true;
    for (uint32_t state = ROOT; written && state < machine->states; state++) {
        show_state(out, machine, state);
        if (state == ROOT)
            buffer_add_string(out, "\t-\t");
        else
            buffer_printf(out, "\t%u\t", number_of(machine, fallback_of(machine, state)));
        for (const edge *first = next; next < end && next->from == state; next++) {
            buffer_add_string(out, next > first ? ", " : "");
            show_letter(out, machine, next->letter);
            buffer_printf(out, " %u", number_of(machine, next->to));
        }
        buffer_add_byte(out, '\n');
        written = output_buffer(out);
    }
    return written;
}

static int by_value(const void *first, const void *second)
{
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return a < b ? -1 : a > b;
}

/* Lists the letters on the edges, in order, and returns their number. */
static size_t list_letters(const automaton *machine, uint32_t *letters)
{
    for (size_t i = 0; i < machine->edge_count; i++)
        letters[i] = machine->edges[i].letter;
    qsort(letters, machine->edge_count, sizeof *letters, by_value);
    size_t count = 0;
    for (size_t i = 0; i < machine->edge_count; i++)
        if (i == 0 || letters[i] != letters[count - 1])
            letters[count++] = letters[i];
    return count;
}

/* Where a state has no edge, it goes where its fallback does. That row comes earlier. */
static bool print_rows(const automaton *machine, const uint32_t *letters, size_t columns,
                       buffer *out)
{
    if (!machine->set && machine->states * columns > MOST_CELLS)
        return report_error("a table of %zu states by %zu letters is past the limit of %d cells",
                            machine->states, columns, MOST_CELLS);
    uint32_t *next = calloc(machine->states * columns + 1, sizeof *next);
    if (!next)
        return report_no_memory();
    buffer_add_string(out, state_headings(machine));
    for (size_t column = 0; column < columns; column++) {
        buffer_add_byte(out, '\t');
        show_letter(out, machine, letters[column]);
    }
    buffer_add_string(out, "\tother\n");
    bool written = true;
    for (uint32_t state = ROOT; written && state < machine->states; state++) {
        show_state(out, machine, state);
        for (size_t column = 0; column < columns; column++) {
            uint32_t target = follow_edge(machine, state, letters[column]);
            if (target == TRAWL_NONE)
                target =
                    state == ROOT ? ROOT : next[fallback_of(machine, state) * columns + column];
            next[state * columns + column] = target;
            buffer_printf(out, "\t%u", number_of(machine, target));
        }
        buffer_printf(out, "\t%u\n", number_of(machine, ROOT));
        written = output_buffer(out);
    }
    free(next);
    return written;
}

static bool print_table(const automaton *machine, buffer *out)
{
    uint32_t *letters = malloc((machine->edge_count + 1) * sizeof *letters);
    bool written = letters ? print_rows(machine, letters, list_letters(machine, letters), out)
                           : report_no_memory();
    free(letters);
    return written;
}

static bool print_view(const automaton *machine, const given_option *view, buffer *out)
{
    switch (view ? view->id : STATES) {
    case DOT:
        return draw_automaton(machine, out);
    case TABLE:
        return print_table(machine, out);
    case TRACE:
        return print_trace(machine, view->value, out);
    default:
        return machine->set ? print_prefixes(machine, out) : print_written_states(machine, out);
    }
}

static bool explain_patterns(const arguments *given, const given_option *view, buffer *out)
{
    pattern_set set;
    if (!patterns_open(&set, given, &(pattern_request){.ignores_labels = true}))
        return false;
    automaton machine = {0};
    bool done = view && view->id == PLAN
                    ? print_plan(set.dict, out)
                    : open_dictionary_automaton(&machine, &set) && print_view(&machine, view, out);
    close_automaton(&machine);
    patterns_close(&set);
    return done;
}

static bool explain_file(const arguments *given, const char *path, const given_option *view,
                         buffer *out)
{
    for (const given_option *option = given->options; option < given->options + given->option_count;
         option++) {
        if (option->group == &view_options ? option->id == PLAN
                                           : option->group != &automaton_options)
            return usage_error(given, "%s is for patterns, and cannot go with --automaton",
                               option->spelling);
    }
    automaton machine;
    bool done = open_written_automaton(&machine, path) && print_view(&machine, view, out);
    close_automaton(&machine);
    return done;
}

static bool check_usage(const arguments *given, const given_option *view)
{
    if (given->operand_count > 0)
        return usage_error(given, "explain takes no operand; give patterns with -e or -f, and a "
                                  "text with --trace");
    const given_option *second = view ? next_option(given, &view_options, view) : NULL;
    return !second || usage_error(given, "%s and %s are two views; choose one", view->spelling,
                                  second->spelling);
}

static int run_explain(const arguments *given)
{
    const given_option *view = next_option(given, &view_options, NULL);
    const given_option *file = last_option(given, &automaton_options, AUTOMATON);
    buffer out = {0};
    bool done = check_usage(given, view) && (file ? explain_file(given, file->value, view, &out)
                                                  : explain_patterns(given, view, &out));
    buffer_free(&out);
    return done ? STATUS_OK : STATUS_ERROR;
}

const command_spec explain_command = {
    .name = "explain",
    .summary = "draw the automaton and trace a scan",
    .usage = "[OPTION]... (-e PATTERN | -f LIST)...\n[OPTION]... --automaton FILE",
    .description =
        "Prints each state of the automaton with its prefix, its fallback and the patterns "
        "that it reports, and then the plan by which a text would be scanned.\n"
        "With --automaton it checks and shows one that you have written. Each line of FILE is an "
        "edge, '0 a 1'; a fallback, '1 fallback 0'; or accepting states, 'accept 1 2'. # starts a "
        "comment. The lowest state is the start, and stays put on a letter for which it has no "
        "edge. Every other needs a fallback to a lower one. --table removes the fallbacks.",
    .groups = (const option_group *const[]){&view_options, &automaton_options, &pattern_options,
                                            &list_format_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl explain -e he -e she -e his -e hers", NULL},
            {"trawl explain -e he -e she -e hers --trace ushers", NULL},
            {"trawl explain -e he -e she --dot | dot -Tsvg > automaton.svg", NULL},
            {"printf '0 a 1\\n1 fallback 0\\naccept 1\\n' | trawl explain --automaton - --table",
             NULL},
            {0},
        },
    .run = run_explain,
};
