#include "pipeline/results.h"

static void fail(results *batch, const input_error *error)
{
    input_error no_memory;
    if (!error)
        input_fail_memory(&no_memory, batch->text->input->name);
    if (batch->wanted)
        chunk_fail(batch->text, error ? error : &no_memory);
    batch->wanted = false;
}

bool results_send(results *batch)
{
    if (batch->out.failed) {
        buffer_free(&batch->out);
        fail(batch, NULL);
    }
    if (batch->wanted && batch->out.length > 0)
        batch->wanted = chunk_write(batch->text, batch->out.bytes, batch->out.length);
    batch->out.length = 0;
    return batch->wanted;
}

void results_add(results *batch, const uint8_t *text, size_t length)
{
    if (length < RESULTS_BATCH) {
        buffer_add(&batch->out, text, length);
        results_send_if_full(batch);
    } else if (results_send(batch)) {
        batch->wanted = chunk_write(batch->text, text, length);
    }
}

void results_fail(results *batch, const input_error *error)
{
    results_send(batch);
    fail(batch, error);
}
