#include "pipeline/delivery.h"

#include <errno.h>
#include <unistd.h>

#include "output/message.h"
#include "output/output.h"
#include "output/progress.h"

bool delivery_write(void *context, pipeline_input *input, const void *bytes, size_t length)
{
    (void)input;
    const delivery *to = context;
    return output_write(bytes, length) && (!to->line_buffered || output_flush());
}

static bool flush(void *context)
{
    (void)context;
    return output_flush();
}

bool delivery_finish(void *context, pipeline_input *input, const input_error *error,
                     const char *warning)
{
    delivery *to = context;
    if (warning && !(to->hides_failures && !input->opened))
        report_warning("%s", warning);
    if (!error)
        return true;
    to->failed = true;
    if (!to->hides_failures || error->number == 0 || error->number == ENOMEM)
        report_error("%s%s", error->text,
                     error->number == EISDIR && to->takes_folders ? "; -r searches folders" : "");
    return true;
}

bool delivery_run(delivery *to, const pipeline_options *options, pipeline_job job)
{
    job.context = to;
    job.write = job.write ? job.write : delivery_write;
    job.finish = job.finish ? job.finish : delivery_finish;
    job.flush = flush;
    job.advance = progress_advance;

    input_error error;
    progress_begin(isatty(STDERR_FILENO) ? pipeline_size(options) : 0);
    bool fine = pipeline_run(options, &job, &error);
    progress_end();
    if (!fine)
        to->failed = !report_error("%s", error.text);
    return fine;
}
