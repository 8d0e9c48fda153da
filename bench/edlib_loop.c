/* The peer of trawl dna --edits: edlib, for each motif and strand against each read.
 *
 *     bench-edlib-loop EDITS MOTIFS READS
 *
 * MOTIFS has one a line, and READS is FASTQ of four lines a record. Prints, for each motif, the
 * number of reads that have it. */
#include <edlib.h>
#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MOTIFS = 1000, MOTIF_ROOM = 256 };

typedef struct {
    char strands[2][MOTIF_ROOM];
    int length;
    size_t reads;
} motif;

static FILE *open_file(const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file)
        err(2, "%s", path);
    return file;
}

static size_t read_motifs(const char *path, motif *motifs)
{
    FILE *file = open_file(path);
    size_t count = 0;
    for (; count < MOST_MOTIFS && fgets(motifs[count].strands[0], MOTIF_ROOM, file); count++) {
        motif *own = &motifs[count];
        own->length = (int)strspn(own->strands[0], "ACGT");
        for (int at = 0; at < own->length; at++)
            own->strands[1][own->length - 1 - at] =
                "TGCA"[strcspn("ACGT", (char[]){own->strands[0][at], 0})];
    }
    fclose(file);
    return count;
}

static bool has_motif(const char *read, int length, const motif *sought, int edits)
{
    EdlibAlignConfig config =
        edlibNewAlignConfig(edits, EDLIB_MODE_HW, EDLIB_TASK_DISTANCE, NULL, 0);
    bool found = false;
    for (size_t strand = 0; strand < 2; strand++) {
        EdlibAlignResult result =
            edlibAlign(sought->strands[strand], sought->length, read, length, config);
        found |= result.editDistance >= 0;
        edlibFreeAlignResult(result);
    }
    return found;
}

int main(int count, char **arguments)
{
    static motif motifs[MOST_MOTIFS];
    if (count != 4)
        errx(2, "give EDITS MOTIFS READS");
    int edits = (int)strtol(arguments[1], NULL, 10);
    size_t motif_count = read_motifs(arguments[2], motifs), room = 0;
    FILE *reads = open_file(arguments[3]);
    char *line = NULL;
    ssize_t length;
    for (size_t number = 0; (length = getline(&line, &room, reads)) > 0; number++)
        for (size_t i = 0; number % 4 == 1 && i < motif_count; i++)
            motifs[i].reads += has_motif(line, (int)length - 1, &motifs[i], edits);
    for (size_t i = 0; i < motif_count; i++)
        printf("%zu\n", motifs[i].reads);
    free(line);
    fclose(reads);
    return 0;
}
