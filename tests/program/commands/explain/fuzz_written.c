/* Any text is refused with its line, or gives a sound automaton that can be written out again. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "commands/explain/written.h"
#include "fuzz/target.h"
#include "output/buffer.h"

static void require(bool holds)
{
    if (!holds)
        abort();
}

static void write_out(const written_automaton *written, buffer *out)
{
    const written_state *states = written->states;
    for (size_t i = 0; i < written->state_count; i++) {
        require(i == 0 || (states[i].fallback < i && states[i - 1].number < states[i].number));
        if (i > 0)
            buffer_printf(out, "%u fallback %u\n", states[i].number,
                          states[states[i].fallback].number);
        if (states[i].accepts)
            buffer_printf(out, "accept %u\n", states[i].number);
    }
    for (const edge *at = written->edges; at < written->edges + written->edge_count; at++) {
        require(at->from < written->state_count && at->to < written->state_count);
        require(written_edge(written, at->from, at->letter) == at);
        char letter[8] = "";
        if (at->letter < 0x80)
            snprintf(letter, sizeof letter, "\\x%02x", at->letter);
        else
            utf8proc_encode_char((int32_t)at->letter, (uint8_t *)letter);
        buffer_printf(out, "%u '%s' %u\n", states[at->from].number, letter, states[at->to].number);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = malloc(size + (size == 0));
    require(text);
    memcpy(text, data, size);
    written_automaton first, second;
    input_error error;
    if (written_read(&first, (list_span){text, size}, "file", &error)) {
        buffer once = {0}, twice = {0};
        write_out(&first, &once);
        require(written_read(&second, (list_span){once.bytes, once.length}, "again", &error));
        write_out(&second, &twice);
        require(once.bytes && twice.bytes && once.length == twice.length &&
                memcmp(once.bytes, twice.bytes, once.length) == 0);
        written_free(&second);
        buffer_free(&once);
        buffer_free(&twice);
    } else {
        require(strtoul(error.text + strlen("file:"), NULL, 10) > 0 ||
                strstr(error.text, "no states"));
    }
    written_free(&first);
    free(text);
    return 0;
}
