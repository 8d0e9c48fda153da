/* The automaton in Graphviz's language. The drawing brings its own background, so that it reads the
 * same on a light page and a dark one. */
#include "commands/explain/automaton.h"
#include "output/output.h"

/* A format, for the number of the first state. */
static const char opening[] =
    "digraph automaton {\n"
    "  graph [rankdir=LR, bgcolor=white, pad=0.3, nodesep=0.45, ranksep=0.8,\n"
    "         fontname=Helvetica, fontsize=12, fontcolor=\"#59636e\",\n"
    "         label=\"\\nDashed arrows are fallbacks; those to state %u are left out.\"];\n"
    "  node [shape=circle, width=0.45, margin=0, style=filled, fillcolor=\"#f6f8fa\",\n"
    "        color=\"#59636e\", fontcolor=\"#1f2328\", fontname=Helvetica, fontsize=13];\n"
    "  edge [color=\"#1f2328\", arrowsize=0.7, fontname=\"Helvetica-Bold\", fontsize=15];\n";

static const char reporting_style[] = "shape=box, style=\"rounded,filled\", margin=\"0.14,0.06\", "
                                      "color=\"#0a63c9\", fillcolor=\"#ddf0ff\", penwidth=1.5";

static const char accepting_style[] =
    "shape=doublecircle, color=\"#0a63c9\", fillcolor=\"#ddf0ff\"";

/* U+FFFE and U+FFFF are UTF-8, but would spoil the XML of an SVG. */
static bool is_barred_from_xml(const char *bytes, size_t length)
{
    return length >= 3 && memcmp(bytes, "\xef\xbf", 2) == 0 && (unsigned char)bytes[2] >= 0xbe;
}

/* Moves shown text into a quoted label, where a backslash starts an escape and & an entity. */
static void add_quoted(buffer *out, buffer *text)
{
    out->failed |= text->failed;
    for (size_t i = 0; i < text->length; i++) {
        if (is_barred_from_xml(text->bytes + i, text->length - i)) {
            i += 2;
            buffer_printf(out, "\\\\xef\\\\xbf\\\\x%x", (unsigned char)text->bytes[i]);
            continue;
        }
        char byte = text->bytes[i];
        if (byte == '"' || byte == '\\')
            buffer_add_byte(out, '\\');
        buffer_add_byte(out, byte);
        if (byte == '&')
            buffer_add_string(out, "amp;");
    }
    text->length = 0;
}

static void draw_state(const automaton *machine, uint32_t state, buffer *out, buffer *text)
{
    uint32_t number = number_of(machine, state);
    if (is_accepting(machine, state) && machine->set) {
        buffer_printf(out, "  %u [label=\"%u\\n", number, number);
        show_outputs(text, machine, state);
        add_quoted(out, text);
        buffer_printf(out, "\", %s];\n", reporting_style);
    } else if (is_accepting(machine, state)) {
        buffer_printf(out, "  %u [%s];\n", number, accepting_style);
    } else if (state == ROOT || !machine->set) {
        buffer_printf(out, "  %u;\n", number);
    }
}

/* Edges that lead onwards keep the states in their order. */
static void draw_edge(const automaton *machine, edge drawn, buffer *out, buffer *text)
{
    buffer_printf(out, "  %u -> %u [label=\"", number_of(machine, drawn.from),
                  number_of(machine, drawn.to));
    show_letter(text, machine, drawn.letter);
    add_quoted(out, text);
    buffer_printf(out, "\", %s];\n", drawn.to > drawn.from ? "weight=10" : "constraint=false");
}

/* Most fallbacks go to the root, and drawing those would bury the others. */
static void draw_fallback(const automaton *machine, uint32_t state, buffer *out)
{
    uint32_t fallback = state == ROOT ? ROOT : fallback_of(machine, state);
    if (fallback != ROOT)
        buffer_printf(out, "  %u -> %u [style=dashed, constraint=false, color=\"#d1420f\"];\n",
                      number_of(machine, state), number_of(machine, fallback));
}

bool draw_automaton(const automaton *machine, buffer *out)
{
    buffer text = {0};
    bool written = true;
    const edge *next = machine->edges, *end = next + machine->edge_count;
    buffer_printf(out, opening, number_of(machine, ROOT));
    for (uint32_t state = ROOT; written && state < machine->states; state++) {
        draw_state(machine, state, out, &text);
        for (; next < end && next->to <= state; next++) /* by the last state, that is all */
            draw_edge(machine, *next, out, &text);
        draw_fallback(machine, state, out);
        written = output_buffer(out);
    }
    buffer_free(&text);
    buffer_add_string(out, "}\n");
    return written && output_buffer(out);
}
