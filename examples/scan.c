/* libtrawl from build to stream: prints where each argument occurs in standard input.
 *
 *     cc scan.c $(pkg-config --cflags --libs trawl) -o scan
 *     echo ushers | ./scan he she hers
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <trawl/trawl.h>

static bool print_matches(void *context, const trawl_match *matches, size_t count)
{
    char **words = context;
    for (const trawl_match *match = matches; match < matches + count; match++)
        printf("%" PRIu64 " %" PRIu64 " %s\n", match->start, match->end, words[match->pattern]);
    return !ferror(stdout); /* false stops the scan */
}

static trawl_status build(char **words, size_t count, trawl_dict **dict)
{
    trawl_pattern *patterns = calloc(count + 1, sizeof *patterns);
    if (!patterns)
        return TRAWL_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        patterns[i] = (trawl_pattern){words[i], strlen(words[i])};

    trawl_options options = TRAWL_OPTIONS_INIT;
    options.ignore_case = true;
    trawl_status status = trawl_dict_build(patterns, count, &options, dict);
    free(patterns); /* the dictionary keeps no pointer to them */
    return status;
}

int main(int argc, char **argv)
{
    trawl_dict *dict = NULL;
    trawl_stream *stream = NULL;
    trawl_status status = build(argv + 1, (size_t)argc - 1, &dict);
    if (status == TRAWL_OK)
        status = trawl_stream_open(dict, TRAWL_ALL, print_matches, argv + 1, &stream);

    /* The pieces may be cut anywhere, even inside a match. */
    char piece[65536];
    for (size_t length; status == TRAWL_OK && (length = fread(piece, 1, sizeof piece, stdin)) > 0;)
        status = trawl_stream_feed(stream, piece, length);
    if (status == TRAWL_OK)
        status = trawl_stream_finish(stream);

    trawl_stream_free(stream);
    trawl_dict_free(dict);
    if (status != TRAWL_OK)
        fprintf(stderr, "scan: %s\n", trawl_status_text(status));
    else if (ferror(stdin) || fflush(stdout) != 0)
        perror("scan");
    else
        return EXIT_SUCCESS;
    return EXIT_FAILURE;
}
