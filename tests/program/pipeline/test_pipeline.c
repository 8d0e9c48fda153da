/* The pipeline's contract, with a job that copies its text and checks what it is told about it.
 * Workers cannot use cmocka's assertions, so they count faults instead. */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pipeline/pipeline.h"
#include "support/check.h"
#include "support/random.h"

enum { TEXT_SIZE = 20000, COPIES = 3, OVERLAP = 11, RECORD = 7, PATIENCE_MS = 20000 };

static uint8_t text[TEXT_SIZE];
static uint64_t line_of[TEXT_SIZE + 1];
static char path[] = "pipeline-text-XXXXXX";

typedef struct {
    uint64_t fail_at, shrink_at; /* offsets, or 0 */
    bool meet;                   /* the first chunk waits for another to be scanned beside it */
    atomic_uint faults, workers, scanning, last_chunks;
    uint8_t output[COPIES * TEXT_SIZE];
    size_t written, finished, released;
    input_error error;
} copy_job;

static void *open_worker(void *context)
{
    ((copy_job *)context)->workers++;
    return context;
}

static void close_worker(void *context, void *worker)
{
    (void)context, (void)worker;
}

static void wait_for_company(copy_job *job)
{
    job->scanning++;
    int waited = 0;
    for (; job->scanning < 2 && waited < PATIENCE_MS; waited++)
        usleep(1000);
    job->faults += waited == PATIENCE_MS;
}

static void copy_chunk(void *worker, chunk *part)
{
    copy_job *job = worker;
    uint64_t start = part->offset, *expected_offset = part->input->state;
    if (job->meet)
        wait_for_company(job);
    if (job->shrink_at && start >= job->shrink_at / 2)
        job->faults += truncate(path, (off_t)job->shrink_at) != 0;
    job->faults += part->line != line_of[start];
    job->last_chunks += part->last;
    do {
        uint64_t kept = part->offset - start < OVERLAP ? part->offset - start : OVERLAP;
        job->faults += memcmp(part->text - kept, text + part->offset - kept, kept) != 0;
        chunk_write(part, part->text, part->length);
    } while (chunk_continue(part));

    uint64_t end = part->offset + part->length;
    if (job->fail_at && end > job->fail_at) {
        input_error error;
        input_fail(&error, NULL, 0, "%s", start <= job->fail_at ? "first" : "later");
        chunk_fail(part, &error);
    } else if (!part->long_line && chunk_take_turn(part)) {
        job->faults += *expected_offset > start;
        *expected_offset = end;
        if (start % 2)
            chunk_pass_turn(part);
    }
}

static bool gather(void *context, pipeline_input *input, const void *bytes, size_t length)
{
    (void)input;
    copy_job *job = context;
    if (job->written + length > sizeof job->output)
        return false;
    memcpy(job->output + job->written, bytes, length);
    job->written += length;
    return true;
}

static bool finish(void *context, pipeline_input *input, const input_error *error,
                   const char *warning)
{
    (void)input, (void)warning;
    copy_job *job = context;
    job->finished++;
    if (error)
        job->error = *error;
    return !error;
}

static void release(void *context, pipeline_input *input)
{
    (void)input;
    ((copy_job *)context)->released++;
}

static size_t cut_at_records(void *context, pipeline_input *input, const uint8_t *bytes,
                             size_t length)
{
    (void)context, (void)input, (void)bytes;
    return length - length % RECORD;
}

/* Copies the file COPIES times. `steps` gives the job's way of cutting. */
static void run(copy_job *job, pipeline_job steps, const char *chunk_size, unsigned threads)
{
    const char *const paths[COPIES] = {path, path, path};
    pipeline_options options = {.files = {.paths = paths, .path_count = COPIES},
                                .threads = threads};
    steps.context = job;
    steps.state_size = sizeof(uint64_t);
    steps.line_end = '\n';
    steps.number_lines = true;
    steps.overlap = OVERLAP;
    steps.open_worker = open_worker;
    steps.close_worker = close_worker;
    steps.scan = copy_chunk;
    steps.write = gather;
    steps.finish = finish;
    steps.release = release;
    setenv("TRAWL_CHUNK_SIZE", chunk_size, 1);
    input_error error;
    assert_true(pipeline_run(&options, &steps, &error));
    assert_int_equal(job->faults, 0);
    assert_in_range(job->released, job->finished, COPIES);
}

static void assert_copied(const copy_job *job)
{
    assert_string_equal(job->error.text, "");
    assert_int_equal(job->finished, COPIES);
    assert_int_equal(job->written, COPIES * TEXT_SIZE);
    for (size_t copy = 0; copy < COPIES; copy++)
        assert_memory_equal(job->output + copy * TEXT_SIZE, text, TEXT_SIZE);
}

static const char *const chunk_sizes[] = {"5", "33", "500", "8192"};
static const pipeline_job at_lines = {0};
static const pipeline_job at_records = {.cut = cut_at_records, .longest_record = RECORD};

TEST(lines_come_out_in_order_with_any_threads_and_cuts)
{
    for (unsigned round = 0; round < 3 * COUNT_OF(chunk_sizes); round++) {
        copy_job job = {0};
        run(&job, at_lines, chunk_sizes[round / 3], 1 + 2 * (round % 3));
        assert_copied(&job);
    }
}

TEST(so_do_records_and_each_input_has_one_last_chunk)
{
    for (unsigned round = 0; round < 2 * COUNT_OF(chunk_sizes); round++) {
        copy_job job = {0};
        run(&job, at_records, chunk_sizes[round / 2], 1 + 2 * (round % 2));
        assert_copied(&job);
        assert_int_equal(job.last_chunks, COPIES);
    }
}

TEST(a_record_past_the_limit_fails_the_input)
{
    copy_job job = {0};
    run(&job, (pipeline_job){.cut = cut_at_records, .longest_record = RECORD - 1}, "4", 1);
    assert_non_null(strstr(job.error.text, "longer than the limit of 6 bytes"));
}

TEST(a_small_input_starts_no_thread)
{
    copy_job job = {0};
    run(&job, at_lines, "", 8);
    assert_copied(&job);
    assert_int_equal(job.workers, 1);
}

TEST(a_large_input_is_scanned_side_by_side)
{
    copy_job job = {.meet = true};
    run(&job, at_lines, "500", 2);
    assert_copied(&job);
    assert_int_equal(job.workers, 2);
}

TEST(the_earliest_failure_is_told_and_later_output_is_dropped)
{
    for (uint64_t fail_at = 1000; fail_at < 3000; fail_at += 100) {
        copy_job job = {.fail_at = fail_at};
        run(&job, at_records, "14", 4);
        assert_string_equal(job.error.text, "first");
        assert_int_equal(job.finished, 1);
        assert_in_range(job.written, fail_at + 1, fail_at + 14 + RECORD);
        assert_memory_equal(job.output, text, job.written);
    }
}

TEST(a_file_that_shrinks_gives_the_results_so_far_and_a_failure)
{
    copy_job job = {.shrink_at = TEXT_SIZE / 2};
    run(&job, at_lines, "100", 1);
    assert_non_null(strstr(job.error.text, "shrank"));
    assert_in_range(job.written, TEXT_SIZE / 2 - 200, TEXT_SIZE / 2);
    assert_memory_equal(job.output, text, job.written);
}

/* Lines of all lengths from empty to a few hundred bytes. */
static int make_file(void **unused)
{
    (void)unused;
    uint64_t seed = 7;
    size_t rarity = 2;
    line_of[0] = 1;
    for (size_t i = 0; i < TEXT_SIZE; i++) {
        bool ends_line = random_below(&seed, rarity) == 0;
        text[i] = (uint8_t)(ends_line ? '\n' : 'a' + random_below(&seed, 26));
        line_of[i + 1] = line_of[i] + ends_line;
        rarity = ends_line ? (size_t)2 << random_below(&seed, 7) : rarity;
    }
    int file = mkstemp(path);
    return file < 0 || write(file, text, TEXT_SIZE) != TEXT_SIZE || close(file) != 0;
}

static int remove_file(void **unused)
{
    (void)unused;
    return unlink(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_come_out_in_order_with_any_threads_and_cuts),
        cmocka_unit_test(so_do_records_and_each_input_has_one_last_chunk),
        cmocka_unit_test(a_record_past_the_limit_fails_the_input),
        cmocka_unit_test(a_small_input_starts_no_thread),
        cmocka_unit_test(a_large_input_is_scanned_side_by_side),
        cmocka_unit_test(the_earliest_failure_is_told_and_later_output_is_dropped),
        cmocka_unit_test(a_file_that_shrinks_gives_the_results_so_far_and_a_failure),
    };
    return cmocka_run_group_tests(tests, make_file, remove_file);
}
