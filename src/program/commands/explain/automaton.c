#include "commands/explain/automaton.h"

#include <stdlib.h>

#include "output/escape.h"
#include "output/message.h"

/* Without these bounds, the listing would grow with the square of the patterns' length. */
enum { LONGEST_SHOWN = 60, MOST_OUTPUTS_SHOWN = 20 };

bool open_automaton(automaton *tree, const pattern_set *set)
{
    size_t states = trawl_dict_describe(set->dict)->states;
    *tree =
        (automaton){set, set->dict, states, calloc(states, sizeof(uint32_t)), calloc(states, 1)};
    if (!tree->parents || !tree->letters)
        return report_no_memory();
    /* With -i both cases lead to one child. The small letter comes later, and so names the edge. */
    for (uint32_t state = 0; state < states; state++) {
        for (unsigned byte = 0; byte < BYTE_VALUES; byte++) {
            uint32_t child = trawl_dict_child(set->dict, state, byte);
            if (child != TRAWL_NONE) {
                tree->parents[child] = state;
                tree->letters[child] = byte;
            }
        }
    }
    return true;
}

void close_automaton(automaton *tree)
{
    free(tree->parents);
    free(tree->letters);
}

/* A prefix may end inside a letter, so every stray byte is escaped, as in messages. A backslash is
 * doubled, as in tables. */
static void show_bytes(buffer *out, const unsigned char *bytes, size_t length)
{
    char text[LONGEST_SHOWN * (sizeof "\\xff" - 1) + 1];
    for (size_t start = 0, end = 0; start < length; start = end) {
        while (end < length && bytes[end++] != '\\')
            continue;
        escape_message(text, sizeof text, bytes + start, end - start);
        buffer_printf(out, "%s%s", text, bytes[end - 1] == '\\' ? "\\" : "");
    }
}

void show_letter(buffer *out, unsigned char letter)
{
    if (letter == ' ')
        buffer_add_string(out, "space");
    else
        show_bytes(out, &letter, 1);
}

void show_prefix(buffer *out, const automaton *tree, uint32_t state)
{
    unsigned char ending[LONGEST_SHOWN];
    size_t start = sizeof ending;
    for (; state != ROOT && start > 0; state = tree->parents[state])
        ending[--start] = tree->letters[state];
    if (state != ROOT)
        buffer_add_string(out, "...");
    show_bytes(out, ending + start, sizeof ending - start);
}

void show_pattern(buffer *out, const automaton *tree, uint32_t pattern)
{
    trawl_pattern text = pattern_text(tree->set, pattern);
    show_bytes(out, text.bytes, text.length < LONGEST_SHOWN ? text.length : LONGEST_SHOWN);
    if (text.length > LONGEST_SHOWN)
        buffer_add_string(out, "...");
}

void show_outputs(buffer *out, const automaton *tree, uint32_t state)
{
    uint32_t pattern = trawl_dict_output(tree->dict, state);
    for (size_t shown = 0; pattern != TRAWL_NONE && shown < MOST_OUTPUTS_SHOWN; shown++) {
        buffer_add_string(out, shown > 0 ? ", " : "");
        show_pattern(out, tree, pattern);
        pattern = trawl_dict_next_output(tree->dict, pattern);
    }
    if (pattern != TRAWL_NONE)
        buffer_add_string(out, ", ...");
}
