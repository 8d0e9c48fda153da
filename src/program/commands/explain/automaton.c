#include "commands/explain/automaton.h"

#include <stdlib.h>
#include <utf8proc.h>

#include "commands/whole_text.h"
#include "output/escape.h"
#include "output/message.h"

/* Without these bounds, the listing would grow with the square of the patterns' length. */
enum { LONGEST_SHOWN = 60, MOST_OUTPUTS_SHOWN = 20 };

enum { BYTE_VALUES = 256, LONGEST_WRITTEN = 16 << 20 };

bool open_dictionary_automaton(automaton *machine, const pattern_set *set)
{
    size_t states = trawl_dict_describe(set->dict)->states;
    *machine = (automaton){.set = set,
                           .states = states,
                           .edges = calloc(states, sizeof(edge)),
                           .edge_count = states - 1};
    if (!machine->edges)
        return report_no_memory();
    /* With -i both cases lead to one child. The small letter comes later, and so names the edge. */
    for (uint32_t state = 0; state < states; state++) {
        for (unsigned byte = 0; byte < BYTE_VALUES; byte++) {
            uint32_t child = trawl_dict_child(set->dict, state, byte);
            if (child != TRAWL_NONE)
                machine->edges[child - 1] = (edge){state, byte, child};
        }
    }
    return true;
}

bool open_written_automaton(automaton *machine, const char *path)
{
    *machine = (automaton){0};
    written_automaton *written = &machine->written;
    buffer text = {0};
    input_error error;
    bool fine = load_text(&(load_request){.path = path, .limit = LONGEST_WRITTEN}, &text) &&
                (written_read(written, (list_span){text.bytes, text.length}, path, &error) ||
                 report_error("%s", error.text));
    buffer_free(&text);
    machine->states = written->state_count;
    machine->edges = written->edges;
    machine->edge_count = written->edge_count;
    return fine;
}

void close_automaton(automaton *machine)
{
    if (machine->set)
        free(machine->edges);
    written_free(&machine->written);
}

uint32_t follow_edge(const automaton *machine, uint32_t state, uint32_t letter)
{
    if (machine->set)
        return trawl_dict_child(machine->set->dict, state, (unsigned char)letter);
    const edge *found = written_edge(&machine->written, state, letter);
    return found ? found->to : TRAWL_NONE;
}

uint32_t fallback_of(const automaton *machine, uint32_t state)
{
    return machine->set ? trawl_dict_fallback(machine->set->dict, state)
                        : machine->written.states[state].fallback;
}

bool is_accepting(const automaton *machine, uint32_t state)
{
    return machine->set ? trawl_dict_output(machine->set->dict, state) != TRAWL_NONE
                        : machine->written.states[state].accepts;
}

uint32_t number_of(const automaton *machine, uint32_t state)
{
    return machine->set ? state : machine->written.states[state].number;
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

void show_letter(buffer *out, const automaton *machine, uint32_t letter)
{
    unsigned char bytes[4] = {(unsigned char)letter};
    size_t length = machine->set ? 1 : (size_t)utf8proc_encode_char((int32_t)letter, bytes);
    if (letter == ' ')
        buffer_add_string(out, "space");
    else
        show_bytes(out, bytes, length);
}

void show_ending(buffer *out, const unsigned char *text, size_t length)
{
    size_t start = length > LONGEST_SHOWN ? length - LONGEST_SHOWN : 0;
    while (start < length && (text[start] & 0xc0) == 0x80) /* inside a letter */
        start++;
    buffer_add_string(out, start > 0 ? "..." : "");
    show_bytes(out, text + start, length - start);
}

void show_prefix(buffer *out, const automaton *machine, uint32_t state)
{
    unsigned char ending[LONGEST_SHOWN];
    size_t start = sizeof ending;
    for (; state != ROOT && start > 0; state = machine->edges[state - 1].from)
        ending[--start] = (unsigned char)machine->edges[state - 1].letter;
    if (state != ROOT)
        buffer_add_string(out, "...");
    show_bytes(out, ending + start, sizeof ending - start);
}

void show_pattern(buffer *out, const automaton *machine, uint32_t pattern)
{
    trawl_pattern text = pattern_text(machine->set, pattern);
    show_bytes(out, text.bytes, text.length < LONGEST_SHOWN ? text.length : LONGEST_SHOWN);
    if (text.length > LONGEST_SHOWN)
        buffer_add_string(out, "...");
}

void show_outputs(buffer *out, const automaton *machine, uint32_t state)
{
    uint32_t pattern = trawl_dict_output(machine->set->dict, state);
    for (size_t shown = 0; pattern != TRAWL_NONE && shown < MOST_OUTPUTS_SHOWN; shown++) {
        buffer_add_string(out, shown > 0 ? ", " : "");
        show_pattern(out, machine, pattern);
        pattern = trawl_dict_next_output(machine->set->dict, pattern);
    }
    if (pattern != TRAWL_NONE)
        buffer_add_string(out, ", ...");
}

void show_state(buffer *out, const automaton *machine, uint32_t state)
{
    buffer_printf(out, "%u\t", number_of(machine, state));
    if (machine->set)
        show_prefix(out, machine, state);
    else
        buffer_add_string(out, is_accepting(machine, state) ? "yes" : "no");
}

const char *state_headings(const automaton *machine)
{
    return machine->set ? "state\tprefix" : "state\taccepting";
}
