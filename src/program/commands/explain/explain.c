/* trawl explain: the automaton that a list becomes, and the steps that it takes. */
#include <stdlib.h>
#include <trawl/stream.h>

#include "commands/commands.h"
#include "commands/explain/automaton.h"
#include "output/message.h"
#include "output/output.h"

enum { STATES, DOT, TABLE, TRACE, PLAN };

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

/* Two cells: the state's number and its prefix. */
static void add_state(buffer *out, const automaton *tree, uint32_t state)
{
    buffer_printf(out, "%u\t", state);
    show_prefix(out, tree, state);
}

static bool print_states(const automaton *tree, buffer *out)
{
    buffer_add_string(out, "state\tprefix\tfallback\toutputs\n0\t\t-\t\n");
    for (uint32_t state = ROOT + 1; state < tree->states; state++) {
        add_state(out, tree, state);
        buffer_printf(out, "\t%u\t", trawl_dict_fallback(tree->dict, state));
        show_outputs(out, tree, state);
        buffer_add_byte(out, '\n');
        if (!output_buffer(out))
            return false;
    }
    buffer_add_byte(out, '\n');
    return print_plan(tree->dict, out);
}

/* Lists the letters on the tree's edges, in order, and returns their number. */
static size_t list_letters(const automaton *tree, unsigned char *letters)
{
    bool used[BYTE_VALUES] = {false};
    for (uint32_t state = ROOT + 1; state < tree->states; state++)
        used[tree->letters[state]] = true;
    size_t count = 0;
    for (unsigned byte = 0; byte < BYTE_VALUES; byte++)
        if (used[byte])
            letters[count++] = byte;
    return count;
}

/* Where the tree has no edge, a state goes where its fallback does. That row comes earlier. */
static bool print_table(const automaton *tree, buffer *out)
{
    unsigned char letters[BYTE_VALUES];
    size_t columns = list_letters(tree, letters);
    uint32_t *next = calloc(tree->states * columns + 1, sizeof *next);
    if (!next)
        return report_no_memory();
    buffer_add_string(out, "state\tprefix");
    for (size_t column = 0; column < columns; column++) {
        buffer_add_byte(out, '\t');
        show_letter(out, letters[column]);
    }
    buffer_add_string(out, "\tother\n");
    bool written = true;
    for (uint32_t state = ROOT; written && state < tree->states; state++) {
        uint32_t fallback = trawl_dict_fallback(tree->dict, state);
        add_state(out, tree, state);
        for (size_t column = 0; column < columns; column++) {
            uint32_t target = trawl_dict_child(tree->dict, state, letters[column]);
            if (target == TRAWL_NONE)
                target = state == ROOT ? ROOT : next[fallback * columns + column];
            next[state * columns + column] = target;
            buffer_printf(out, "\t%u", target);
        }
        buffer_printf(out, "\t%d\n", ROOT);
        written = output_buffer(out);
    }
    free(next);
    return written;
}

/* A walk through the automaton that keeps pace with a real scan. The matches shown are the scan's,
 * so boundaries have been applied to them. A row is left open, for its matches to be added. */
typedef struct {
    const automaton *tree;
    const unsigned char *text;
    size_t read;
    uint32_t state;
    size_t matches_in_row;
    buffer *out;
} tracer;

static void add_step(tracer *walk, const char *step, uint32_t target)
{
    buffer_printf(walk->out, "\n%zu\t", walk->read);
    show_letter(walk->out, walk->text[walk->read]);
    buffer_printf(walk->out, "\t%s\t", step);
    add_state(walk->out, walk->tree, target);
    buffer_add_byte(walk->out, '\t');
    walk->state = target;
    walk->matches_in_row = 0;
}

static void walk_to(tracer *walk, size_t end)
{
    const trawl_dict *dict = walk->tree->dict;
    while (walk->read < end) {
        uint32_t child = trawl_dict_child(dict, walk->state, walk->text[walk->read]);
        if (child == TRAWL_NONE && walk->state != ROOT) {
            add_step(walk, "fallback", trawl_dict_fallback(dict, walk->state));
            continue;
        }
        add_step(walk, child == TRAWL_NONE ? "skip" : "edge", child == TRAWL_NONE ? ROOT : child);
        walk->read++;
    }
}

static bool trace_matches(void *context, const trawl_match *matches, size_t count)
{
    tracer *walk = context;
    for (size_t i = 0; i < count; i++) {
        walk_to(walk, matches[i].end);
        buffer_add_string(walk->out, walk->matches_in_row++ > 0 ? ", " : "");
        show_pattern(walk->out, walk->tree, matches[i].pattern);
    }
    return output_buffer(walk->out);
}

static bool print_trace(const automaton *tree, const char *text, buffer *out)
{
    if (trawl_dict_describe(tree->dict)->folds_unicode)
        return report_error("--trace cannot show the folding of case beyond ASCII; leave out -i, "
                            "and give the patterns and the text in one case");
    tracer walk = {.tree = tree, .text = (const unsigned char *)text, .state = ROOT, .out = out};
    trawl_stream *stream;
    trawl_status status = trawl_stream_open(tree->dict, TRAWL_ALL, trace_matches, &walk, &stream);
    if (status != TRAWL_OK)
        return report_error("%s", trawl_status_text(status));
    buffer_add_string(out, "offset\tbyte\tstep\tstate\tprefix\tmatches");
    status = trawl_stream_scan(stream, text, strlen(text));
    trawl_stream_free(stream);
    walk_to(&walk, strlen(text));
    buffer_add_byte(out, '\n');
    return status == TRAWL_OK && output_buffer(out);
}

static bool print_view(const pattern_set *set, const given_option *view, buffer *out)
{
    int id = view ? view->id : STATES;
    if (id == PLAN)
        return print_plan(set->dict, out);
    automaton tree;
    bool done = open_automaton(&tree, set);
    if (done && id == DOT)
        done = draw_automaton(&tree, out);
    else if (done && id == TABLE)
        done = print_table(&tree, out);
    else if (done && id == TRACE)
        done = print_trace(&tree, view->value, out);
    else if (done)
        done = print_states(&tree, out);
    close_automaton(&tree);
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
    pattern_set set;
    if (!check_usage(given, view) || !patterns_open(&set, given, NULL))
        return STATUS_ERROR;
    buffer out = {0};
    bool done = print_view(&set, view, &out);
    buffer_free(&out);
    patterns_close(&set);
    return done ? STATUS_OK : STATUS_ERROR;
}

const command_spec explain_command = {
    .name = "explain",
    .summary = "draw the automaton and trace a scan",
    .usage = "[OPTION]... (-e PATTERN | -f LIST)...",
    .description =
        "Prints each state of the automaton with its prefix, its fallback and the patterns "
        "that it reports, and then the plan by which a text would be scanned.",
    .groups =
        (const option_group *const[]){&view_options, &pattern_options, &list_format_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl explain -e he -e she -e his -e hers", NULL},
            {"trawl explain -e he -e she -e hers --trace ushers", NULL},
            {"trawl explain -e he -e she --dot | dot -Tsvg > automaton.svg", NULL},
            {0},
        },
    .run = run_explain,
};
