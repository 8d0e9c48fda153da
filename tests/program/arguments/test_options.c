/* The parser, the values of options, and the count of cores. */
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "arguments/command_options.h"
#include "arguments/parse.h"
#include "arguments/values.h"
#include "commands/commands.h"
#include "output/buffer.h"
#include "support/check.h"

static const option_group sample_options = {
    "Sample",
    (const option_spec[]){
        {'n', 'n', .name = "number"},
        {'e', 'e', "entry", .value = "TEXT"},
        {'C', 'C', "context", "NUM", .flags = OPTION_DIGITS},
        {'c', 0, "color", "auto|never", .flags = OPTION_OPTIONAL},
        {'c', 0, "colour", "auto|never", .flags = OPTION_OPTIONAL},
        {'P', 'P', "perl", .flags = OPTION_REFUSED},
        {0},
    },
};
static const command_spec sample = {"sample",
                                    .groups = (const option_group *const[]){&sample_options, NULL}};

/* `wanted` is each option's id and value, then "|" and the operands; or NULL for a refusal. */
static void assert_parsed(const char *line, const char *wanted)
{
    char text[128], *words[16], *rest = text;
    snprintf(text, sizeof text, "sample %s", line);
    int count = 0;
    while ((words[count] = strsep(&rest, " ")))
        count++;
    arguments given;
    assert_int_equal(parse_arguments(&given, &sample, count, words), wanted != NULL);
    buffer got = {0};
    for (const given_option *one = NULL; (one = next_option(&given, &sample_options, one));) {
        buffer_printf(&got, "%c%s", one->id, one->value ? one->value : "");
        buffer_printf(&got, one->choice < 0 ? " " : "#%d ", one->choice);
    }
    buffer_add_byte(&got, '|');
    for (size_t i = 0; i < given.operand_count; i++)
        buffer_printf(&got, " %s", given.operands[i]);
    buffer_add_byte(&got, '\0');
    if (wanted)
        assert_string_equal(got.bytes, wanted);
    buffer_free(&got);
    free_arguments(&given);
}

TEST(options_are_read_as_gnu_reads_them)
{
    setenv("POSIXLY_CORRECT", "1", 1);
    assert_parsed("a -nex - --entry=y -e -n b", "n ex ey e-n | a - b");
    assert_parsed("-n -- -e --", "n | -e --");
    assert_parsed("--num --ent x --con=3", "n ex C3 |");
    assert_parsed("--col never --colo=NEVER --colour=auto", "c cNEVER#1 cauto#0 | never");
    assert_parsed("-12 -3n45 -007 -0 -n1", "C12 C3 n C45 C7 C0 n C1 |");
    assert_parsed("-1234567890123456789012345678901234", "C123456789012345678901234567890 |");
}

TEST(mistakes_are_refused)
{
    static const char *const lines[] = {
        "-x",        "-e",       "--entry", "--co", "--nope", "-nP",   "--perl=yes", "--number=1",
        "--color=a", "--color=", "-:",      "-?",   "-\1",    "-\xe9", "--=x"};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_parsed(lines[i], NULL);
}

TEST(a_new_option_spoils_no_released_abbreviation)
{
    const option_group grown_options = {
        "Grown", (const option_spec[]){{'w', .name = "within"},
                                       {'W', .name = "with", .value = "TEXT"},
                                       {'m', .name = "memo"},
                                       {'M', .name = "memory", .value = "SIZE"},
                                       {'x', .name = "xray"},
                                       {'X', .name = "xylem"},
                                       {0}}};
    const command_spec grown = {"redact",
                                .groups = (const option_group *const[]){&grown_options, NULL}};
    static const struct {
        char *word;
        int id; /* 0 if it is refused */
    } meanings[] = {{"--wi=a", 'W'}, {"--withi", 'w'}, {"--mem=1", 'M'},
                    {"--memo", 'm'}, {"--xr", 'x'},    {"--x", 0}};
    for (size_t i = 0; i < COUNT_OF(meanings); i++) {
        arguments given;
        bool taken = parse_arguments(&given, &grown, 2, (char *[]){"", meanings[i].word, NULL});
        assert_int_equal(taken ? given.options->id : 0, meanings[i].id);
        free_arguments(&given);
    }
}

TEST(no_command_defines_a_letter_or_name_twice)
{
    for (const command_spec *const *command = all_commands; *command; command++) {
        command_options options;
        all_options_of(&options, *command);
        for (size_t i = 0; i < options.count; i++) {
            const command_option *entry = &options.entries[i];
            const char *name = entry->spec->name;
            assert_true(entry->letter == entry->spec->letter || entry->group == &general_options);
            for (const command_option *earlier = options.entries; earlier < entry; earlier++)
                if (name && earlier->spec->name)
                    assert_string_not_equal(name, earlier->spec->name);
        }
    }
}

#define VALUE(text) (&(given_option){.value = (text), .spelling = "--sample"})

TEST(numbers_are_whole_and_in_range)
{
    uint64_t number;
    assert_true(parse_number(VALUE("010"), 1, 10, &number) && number == 10);
    assert_true(parse_number(VALUE("18446744073709551616"), 0, UINT64_MAX, &number));
    assert_true(number == UINT64_MAX);
    static const char *const bad[] = {"",   "0",  "11",  "-1",
                                      "1x", " 1", "1.0", "18446744073709551617"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(parse_number(VALUE(bad[i]), 1, 10, &number));
}

TEST(sizes_have_units)
{
    size_t size;
    assert_true(parse_size(VALUE("4096"), &size) && size == 4096);
    assert_true(parse_size(VALUE("64kb"), &size) && size == 65536);
    assert_true(parse_size(VALUE("1.5GiB"), &size) && size == 1610612736);
    assert_true(parse_size(VALUE("99999999999T"), &size) && size == SIZE_MAX);
    static const char *const bad[] = {"", "0", "0M", "M", "-1", "1X", "1iB", "1MM", "1,5M", "0.5"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(parse_size(VALUE(bad[i]), &size));
}

static bool read_work(char *name, char *value, work_settings *work)
{
    const command_spec working = {"sample",
                                  .groups = (const option_group *const[]){&work_options, NULL}};
    arguments given;
    bool good = parse_arguments(&given, &working, 3, (char *[]){"sample", name, value, NULL}) &&
                read_work_options(&given, work);
    free_arguments(&given);
    return good;
}

TEST(threads_and_shards_are_checked)
{
    work_settings work = {0};
    assert_true(read_work("-j", "1024", &work) && work.threads == 1024 && !work.sharded);
    assert_false(read_work("-j", "1025", &work) || read_work("-j", "0", &work));
    assert_true(read_work("--shard", "2/3", &work) && work.shard == 2 && work.shards == 3);
    assert_int_equal(work.threads, usable_cores());
    char *bad[] = {"0/3", "4/3", "1", "1/", "/2", "1/2/3", "1/1000000001"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(read_work("--shard", bad[i], &work));
}

static void put_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_true(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place)
{
    (void)facts, (void)kind, (void)place;
    return remove(path);
}

TEST(the_tightest_quota_above_the_process_counts)
{
    char folder[] = "/tmp/trawl-cores-XXXXXX";
    assert_true(mkdtemp(folder) && chdir(folder) == 0);
    assert_int_equal(mkdir("job", 0700) | mkdir("job/step", 0700) | mkdir("cpu", 0700), 0);
    assert_int_equal(quota_cores("groups", "."), UINT_MAX);

    put_file("groups", "0::/job/step\n");
    put_file("job/step/cpu.max", "max 100000\n");
    assert_int_equal(quota_cores("groups", "."), UINT_MAX);
    put_file("job/cpu.max", "250000 100000\n");
    put_file("cpu.max", "800000 100000\n");
    assert_int_equal(quota_cores("groups", "."), 3);

    put_file("groups", "5:cpuset:/job\n4:cpuacct,cpu:/not/mounted/here\n");
    put_file("cpu/cpu.cfs_period_us", "50000\n");
    put_file("cpu/cpu.cfs_quota_us", "-1\n");
    assert_int_equal(quota_cores("groups", "."), UINT_MAX);
    put_file("cpu/cpu.cfs_quota_us", "200000\n");
    assert_int_equal(quota_cores("groups", "."), 4);
    assert_int_equal(nftw(folder, remove_entry, 4, FTW_DEPTH), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(options_are_read_as_gnu_reads_them),
        cmocka_unit_test(mistakes_are_refused),
        cmocka_unit_test(a_new_option_spoils_no_released_abbreviation),
        cmocka_unit_test(no_command_defines_a_letter_or_name_twice),
        cmocka_unit_test(numbers_are_whole_and_in_range),
        cmocka_unit_test(sizes_have_units),
        cmocka_unit_test(threads_and_shards_are_checked),
        cmocka_unit_test(the_tightest_quota_above_the_process_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
