/* Replacing in a stream: copies standard input, with each word's partner in its place.
 *
 *     cc replace.c $(pkg-config --cflags --libs trawl) -o replace
 *     echo 'anna met ann' | ./replace ann Bo anna Cy
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <trawl/trawl.h>

/* `pairs` is a word, its partner, the next word, and so on. */
static trawl_status build(char **pairs, size_t count, trawl_dict **dict)
{
    trawl_pattern *patterns = calloc(count + 1, sizeof *patterns);
    if (!patterns)
        return TRAWL_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        patterns[i] = (trawl_pattern){pairs[2 * i], strlen(pairs[2 * i])};
    trawl_status status = trawl_dict_build(patterns, count, NULL, dict);
    free(patterns);
    return status;
}

static bool give_partner(void *context, const trawl_match *match, trawl_pattern *partner)
{
    char **pairs = context;
    const char *text = pairs[2 * match->pattern + 1];
    *partner = (trawl_pattern){text, strlen(text)};
    return true;
}

static bool print(void *context, const void *bytes, size_t length)
{
    (void)context;
    return fwrite(bytes, 1, length, stdout) == length;
}

int main(int argc, char **argv)
{
    if (argc % 2 == 0) {
        fputs("usage: replace [WORD PARTNER]...\n", stderr);
        return EXIT_FAILURE;
    }
    trawl_dict *dict = NULL;
    trawl_replacer *replacer = NULL;
    trawl_status status = build(argv + 1, (size_t)argc / 2, &dict);
    if (status == TRAWL_OK)
        status = trawl_replacer_open(dict, TRAWL_LONGEST, give_partner, print, argv + 1, NULL,
                                     &replacer);

    /* Each feed prints all that is settled, so memory stays flat however long the text is. */
    char piece[65536];
    for (size_t length; status == TRAWL_OK && (length = fread(piece, 1, sizeof piece, stdin)) > 0;)
        status = trawl_replacer_feed(replacer, piece, length);
    if (status == TRAWL_OK)
        status = trawl_replacer_finish(replacer);

    trawl_replacer_free(replacer);
    trawl_dict_free(dict);
    if (status != TRAWL_OK && status != TRAWL_STOPPED)
        fprintf(stderr, "replace: %s\n", trawl_status_text(status));
    else if (status == TRAWL_STOPPED || ferror(stdin) || fflush(stdout) != 0)
        perror("replace");
    else
        return EXIT_SUCCESS;
    return EXIT_FAILURE;
}
