#include "commands/rewrite.h"

#include <stdlib.h>
#include <trawl/replace.h>
#include <unistd.h>

#include "output/status.h"
#include "pipeline/results.h"

typedef struct {
    const rewrite_job *job;
    trawl_replacer *replacer;
    results out;
} rewriter;

static bool give_partner(void *context, const trawl_match *match, trawl_pattern *partner)
{
    const rewrite_job *job = ((rewriter *)context)->job;
    *partner = job->mask.bytes ? job->mask : pattern_label(&job->run.patterns, match->pattern);
    return true;
}

static bool add_text(void *context, const void *bytes, size_t length)
{
    rewriter *self = context;
    results_add(&self->out, bytes, length);
    return self->out.wanted;
}

static void rewrite_chunk(void *worker, chunk *text)
{
    rewriter *self = worker;
    size_t mark = text_run_mark_length(&self->job->run, text->offset, text->text, text->length);
    results_begin(&self->out, text);
    results_add(&self->out, text->text, mark);
    while (trawl_replacer_feed(self->replacer, text->text + mark, text->length - mark) ==
               TRAWL_OK &&
           chunk_continue(text))
        mark = 0;
    trawl_replacer_finish(self->replacer);
    results_send(&self->out);
}

static void close_rewriter(void *context, void *worker)
{
    (void)context;
    rewriter *self = worker;
    trawl_replacer_free(self->replacer);
    buffer_free(&self->out.out);
    free(self);
}

static void *open_rewriter(void *context)
{
    const rewrite_job *job = context;
    rewriter *self = calloc(1, sizeof *self);
    if (!self || trawl_replacer_open(job->run.patterns.dict, job->mode, give_partner, add_text,
                                     self, NULL, &self->replacer) != TRAWL_OK) {
        free(self);
        return NULL;
    }
    self->job = job;
    return self;
}

int rewrite_inputs(rewrite_job *job)
{
    reader_options *reading = &job->run.pipeline.reading;
    bool by_members = reading->tar_is_archive;
    /* No archive may pass as bytes: it would keep its secrets, or come out broken. */
    reading->lenient = false;
    reading->tar_is_archive = true;
    reading->opens_archives = by_members;
    reading->archive_advice = "which would come out broken; unpack it first, or give --members for "
                              "the text of each member in turn";
    text_run_inputs(&job->run, (pipeline_job){.open_worker = open_rewriter,
                                              .close_worker = close_rewriter,
                                              .scan = rewrite_chunk,
                                              .output_descriptor = STDOUT_FILENO});
    text_run_close(&job->run);
    return job->run.to.failed ? STATUS_ERROR : STATUS_OK;
}
