/* One dictionary, scanned by several threads at once. ThreadSanitizer is the real judge. */
#include <pthread.h>
#include <stdlib.h>

#include "support/lists.h"
#include "support/random.h"
#include "support/scanning.h"

typedef struct {
    const trawl_dict *dict;
    const problem *task;
    match_list all;
    uint64_t seed;
    bool agreed;
} job;

static void *run_job(void *context)
{
    job *mine = context;
    mine->agreed = dict_agrees(mine->dict, mine->task, mine->all, (cuts){0, 9000, mine->seed});
    return NULL;
}

TEST(threads_share_a_dictionary)
{
    enum { THREADS = 4 };
    static const char list[] = "é|ab|abab|ba é|b ab a";
    static uint8_t text[200000];
    uint64_t seed = 1;
    for (size_t at = 0; at < sizeof text; at += 2)
        memcpy(text + at, &"abAB\na Éb "[2 * random_below(&seed, 5)], 2);
    trawl_pattern patterns[MOST_LISTED];
    problem task = {patterns, split_list(list, patterns), text, sizeof text,
                    .options = TRAWL_OPTIONS_INIT};
    task.options.ignore_case = true;
    task.options.boundary = TRAWL_BOUNDARY_WORD;
    trawl_dict *dict = dict_of(list, &task.options);
    match_list all = brute_force(&task);
    assert_true(all.count > 1000);

    job jobs[THREADS];
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        jobs[i] = (job){dict, &task, all, i, false};
        assert_int_equal(pthread_create(&threads[i], NULL, run_job, &jobs[i]), 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        assert_true(jobs[i].agreed);
    }
    trawl_dict_free(dict);
    free(all.matches);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_share_a_dictionary)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
