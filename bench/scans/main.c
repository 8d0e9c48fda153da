/* Measures the library beside its peers, in one process, on one list and one text. The contenders
 * take turns, and each one's best time stands. Prints a line of JSON for each, and fails if their
 * matches differ. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "contender.h"

static const char USAGE[] =
    "[OPTION]... LIST TEXT CONTENDER...\n"
    "A contender is ENGINE[/ISA], release[/ISA], vectorscan[/avx2] or crate.\n"
    "  -i, -I       ignore case: ASCII's, as the peers do, or Unicode's\n"
    "  -m MODE      all (the default), longest, first, end or line\n"
    "  -b BOUNDARY  none (the default), word, line or indicator\n"
    "  -k KIB       how much of the text to take (65536)\n"
    "  -p BYTES     cut it into texts of this length, with a call for each\n"
    "  -s SECONDS   how long to time each contender (0.4)\n"
    "  -R LIBRARY   the release's libtrawl.so\n"
    "  -C LIBRARY   the crate's, built from bench/crate\n"
    "  -K FOLDER    keep Vectorscan's large databases here";

enum { MOST_CONTENDERS = 16, FEWEST_TURNS = 3 };

static const double SHORTEST_TURN = 1e-3; /* so that reading the clock costs nothing */
static const double PATIENCE = 1.5;       /* seconds, after which a contender has had its turns */

typedef struct {
    double best, spent; /* seconds for one scan, and in all */
    size_t scans_a_turn;
} score;

static void read_list(workload *work, const char *path)
{
    size_t length, lines = 1;
    char *bytes = read_file(path, SIZE_MAX, &length);
    for (size_t at = 0; at < length; at++)
        lines += bytes[at] == '\n';
    work->patterns = allocate(lines, sizeof *work->patterns);
    for (char *line = strtok(bytes, "\n"); line; line = strtok(NULL, "\n")) {
        work->patterns[work->count++] = (trawl_pattern){line, strlen(line)};
        work->list_bytes += strlen(line);
    }
    if (work->count == 0)
        give_up(path, "has no patterns");
}

static void take_turn(contender *self, score *so_far, const workload *work)
{
    double start = now();
    for (size_t scans = 0; scans < so_far->scans_a_turn; scans++) {
        self->matches = 0;
        for (size_t at = 0; at < work->length; at += work->piece)
            self->scan(self, work->text + at,
                       work->length - at < work->piece ? work->length - at : work->piece);
    }
    double taken = now() - start, each = taken / (double)so_far->scans_a_turn;
    so_far->best = so_far->spent == 0 || each < so_far->best ? each : so_far->best;
    so_far->spent += taken;
    so_far->scans_a_turn = 1 + (size_t)(SHORTEST_TURN / so_far->best);
}

/* The first turn also compares the matches. It stands only for a contender so slow that it gets no
 * other. */
static void race(contender *all, score *scores, size_t count, const workload *work, double seconds)
{
    for (size_t i = 0; i < count; i++) {
        scores[i] = (score){.scans_a_turn = 1};
        all[i].digesting = true;
        take_turn(&all[i], &scores[i], work);
        all[i].digesting = false;
        if (all[i].matches != all->matches || all[i].digest != all->digest)
            give_up(all[i].name, "its matches differ from those of the first contender");
    }
    for (size_t turn = 1, running = count; running > 0; turn++) {
        running = 0;
        for (size_t i = 0; i < count; i++)
            if (scores[i].spent < seconds || (turn < FEWEST_TURNS && scores[i].spent < PATIENCE)) {
                take_turn(&all[i], &scores[i], work);
                running++;
            }
    }
}

static int place_of(const char *word, const char *const *choices)
{
    for (int place = 0; choices[place]; place++)
        if (strcmp(word, choices[place]) == 0)
            return place;
    give_up("usage", USAGE);
}

/* Until the text is read, `length` is the most to take of it. */
static void take_option(workload *work, double *seconds, int option)
{
    static const char *const modes[] = {"all", "longest", "first", "end", "line", NULL};
    static const char *const boundaries[] = {"none", "word", "line", "indicator", NULL};
    switch (option) {
    case 'i':
    case 'I':
        work->options.ignore_case = true;
        work->options.raw = option == 'i';
        break;
    case 'm':
        work->mode = place_of(optarg, modes);
        break;
    case 'b':
        work->options.boundary = place_of(optarg, boundaries);
        break;
    case 'k':
        work->length = strtoul(optarg, NULL, 10) << 10;
        break;
    case 'p':
        work->piece = strtoul(optarg, NULL, 10);
        break;
    case 's':
        *seconds = strtod(optarg, NULL);
        break;
    case 'R':
        work->release = optarg;
        break;
    case 'C':
        work->crate = optarg;
        break;
    case 'K':
        work->kept = optarg;
        break;
    default:
        give_up("usage", USAGE);
    }
}

static bool enter(contender *self, const char *name, const workload *work)
{
    *self = (contender){.name = name};
    if (strcmp(name, "vectorscan") == 0 || strcmp(name, "vectorscan/avx2") == 0)
        return enter_vectorscan(self, work);
    return strcmp(name, "crate") == 0 ? enter_crate(self, work) : enter_trawl(self, work);
}

int main(int argc, char **argv)
{
    static workload work = {.length = 64 << 20, .piece = UINT32_MAX, .options = TRAWL_OPTIONS_INIT};
    double seconds = 0.4;
    for (int option; (option = getopt(argc, argv, "iIm:b:k:p:s:R:C:K:")) != -1;)
        take_option(&work, &seconds, option);
    if (argc - optind < 3 || argc - optind > 2 + MOST_CONTENDERS || work.piece == 0 ||
        work.length > UINT32_MAX)
        give_up("usage", USAGE);
    read_list(&work, argv[optind]);
    work.text = read_file(argv[optind + 1], work.length, &work.length);
    if (work.length == 0)
        give_up(argv[optind + 1], "has no text");

    static contender all[MOST_CONTENDERS];
    score scores[MOST_CONTENDERS];
    size_t count = 0;
    for (int i = optind + 2; i < argc; i++)
        count += enter(&all[count], argv[i], &work);
    race(all, scores, count, &work, seconds);
    for (size_t i = 0; i < count; i++)
        printf("{\"name\": \"%s\", \"mb_per_s\": %.1f, \"build_s\": %.4f, \"memory\": %zu, "
               "\"list_bytes\": %zu, \"matches\": %llu}\n",
               all[i].name, (double)work.length / 1e6 / scores[i].best, all[i].build_seconds,
               all[i].memory, work.list_bytes, (unsigned long long)all[i].matches);
    return 0;
}
