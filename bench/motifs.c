/* Measures the motif search of the library alone, on bare bases in memory.
 *
 *     bench-motifs SUBSTITUTIONS MOTIFS BASES
 *
 * MOTIFS has one a line. Prints the seconds to build, the best seconds to scan, and the hits. */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <trawl/dna.h>
#include <unistd.h>

enum { ROUNDS = 5 };

static trawl_pattern load(const char *path)
{
    struct stat status;
    int file = open(path, O_RDONLY);
    char *bytes = file < 0 || fstat(file, &status) ? NULL : calloc((size_t)status.st_size + 1, 1);
    if (!bytes || read(file, bytes, (size_t)status.st_size) != status.st_size)
        err(2, "%s", path);
    close(file);
    return (trawl_pattern){bytes, (size_t)status.st_size};
}

static void require(trawl_status status)
{
    if (status != TRAWL_OK)
        errx(2, "%s", trawl_status_text(status));
}

static double seconds_since(clock_t start)
{
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static bool count_hits(void *total, const trawl_hit *hits, size_t count)
{
    (void)hits;
    *(size_t *)total += count;
    return true;
}

int main(int count, char **arguments)
{
    if (count != 4)
        errx(2, "give SUBSTITUTIONS MOTIFS BASES");
    trawl_pattern lines = load(arguments[2]), bases = load(arguments[3]);
    trawl_pattern *list = calloc(lines.length / 2 + 1, sizeof *list);
    if (!list)
        require(TRAWL_NO_MEMORY);
    size_t listed = 0, hits = 0;
    for (char *rest = (char *)lines.bytes, *line; (line = strsep(&rest, "\n")) && *line;)
        list[listed++] = (trawl_pattern){line, strlen(line)};

    trawl_motif_options options = TRAWL_MOTIF_OPTIONS_INIT;
    options.substitutions = (unsigned)strtoul(arguments[1], NULL, 10);
    options.expected_bases = bases.length;
    trawl_motifs *motifs;
    trawl_motif_stream *stream;
    clock_t start = clock();
    require(trawl_motifs_build(list, listed, &options, &motifs));
    require(trawl_motif_stream_open(motifs, TRAWL_LINEAR, count_hits, &hits, &stream));
    double building = seconds_since(start), best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        start = clock();
        require(trawl_motif_stream_feed(stream, bases.bytes, bases.length));
        require(trawl_motif_stream_finish(stream));
        double taken = seconds_since(start);
        best = round && best < taken ? best : taken;
    }
    printf("%.6f %.6f %zu\n", building, best, hits / ROUNDS);
    trawl_motif_stream_free(stream);
    trawl_motifs_free(motifs);
    free(list);
    free((void *)lines.bytes);
    free((void *)bases.bytes);
    return 0;
}
