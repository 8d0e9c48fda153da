/* Each step that an automaton takes on a text. */
#include <trawl/stream.h>
#include <utf8proc.h>

#include "commands/explain/automaton.h"
#include "output/message.h"
#include "output/output.h"

/* A walk through the automaton. A row is left open, for its matches to be added. */
typedef struct {
    const automaton *machine;
    const unsigned char *text;
    size_t read; /* in letters */
    uint32_t state;
    size_t matches_in_row;
    buffer *out;
} tracer;

static void add_step(tracer *walk, uint32_t letter, const char *step, uint32_t target)
{
    buffer_printf(walk->out, "\n%zu\t", walk->read);
    show_letter(walk->out, walk->machine, letter);
    buffer_printf(walk->out, "\t%s\t", step);
    show_state(walk->out, walk->machine, target);
    buffer_add_byte(walk->out, '\t');
    walk->state = target;
    walk->matches_in_row = 0;
}

static void read_letter(tracer *walk, uint32_t letter)
{
    uint32_t next;
    while ((next = follow_edge(walk->machine, walk->state, letter)) == TRAWL_NONE &&
           walk->state != ROOT)
        add_step(walk, letter, "fallback", fallback_of(walk->machine, walk->state));
    add_step(walk, letter, next == TRAWL_NONE ? "skip" : "edge", next == TRAWL_NONE ? ROOT : next);
    walk->read++;
}

static void walk_to(tracer *walk, size_t end)
{
    while (walk->read < end)
        read_letter(walk, walk->text[walk->read]);
}

static bool trace_matches(void *context, const trawl_match *matches, size_t count)
{
    tracer *walk = context;
    for (size_t i = 0; i < count; i++) {
        walk_to(walk, matches[i].end);
        buffer_add_string(walk->out, walk->matches_in_row++ > 0 ? ", " : "");
        show_pattern(walk->out, walk->machine, matches[i].pattern);
    }
    return output_buffer(walk->out);
}

/* The walk keeps pace with a real scan. The matches shown are the scan's, so boundaries have been
 * applied to them. */
static bool trace_dictionary(tracer *walk, size_t length)
{
    const trawl_dict *dict = walk->machine->set->dict;
    if (trawl_dict_outline(dict)->folds_unicode)
        return report_error("--trace cannot show the folding of case beyond ASCII; leave out -i, "
                            "and give the patterns and the text in one case");
    trawl_stream *stream;
    trawl_status status = trawl_stream_open(dict, TRAWL_ALL, trace_matches, walk, &stream);
    if (status != TRAWL_OK)
        return report_error("%s", trawl_status_text(status));
    buffer_add_string(walk->out, "offset\tbyte\tstep\tstate\tprefix\tmatches");
    status = trawl_stream_scan(stream, walk->text, length);
    trawl_stream_free(stream);
    walk_to(walk, length);
    return status == TRAWL_OK;
}

/* The text so far is accepted if its last letter leads to an accepting state. To pass through one
 * on the way down the fallbacks is not enough. */
static bool trace_written(tracer *walk, size_t length)
{
    if (utf8proc_decompose(walk->text, (utf8proc_ssize_t)length, NULL, 0, 0) < 0)
        return report_error("the text of --trace is not UTF-8");
    buffer_add_string(walk->out, "offset\tletter\tstep\tstate\taccepting\taccepted");
    for (size_t at = 0; at < length;) {
        int32_t letter;
        at += (size_t)utf8proc_iterate(walk->text + at, (utf8proc_ssize_t)(length - at), &letter);
        read_letter(walk, (uint32_t)letter);
        if (is_accepting(walk->machine, walk->state))
            show_ending(walk->out, walk->text, at);
        if (!output_buffer(walk->out))
            return false;
    }
    return true;
}

bool print_trace(const automaton *machine, const char *text, buffer *out)
{
    tracer walk = {
        .machine = machine, .text = (const unsigned char *)text, .state = ROOT, .out = out};
    if (!(machine->set ? trace_dictionary : trace_written)(&walk, strlen(text)))
        return false;
    buffer_add_byte(out, '\n');
    return output_buffer(out);
}
