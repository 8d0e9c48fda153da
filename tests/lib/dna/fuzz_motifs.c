/* An input is three bytes of options, motifs parted by commas, a line end, and a record. Each
 * motif is given several times over, since the plan slides a short list and seeds a long one. */
#include <stdlib.h>
#include <string.h>

#include "fuzz/target.h"
#include "lib/dna/reference.h"

enum { MOST_MOTIFS = 48, MOST_BYTES = 600 };

/* The motifs are valid. */
static void choose_search(motif_job *job, unsigned choice)
{
    trawl_motif_options *options = &job->options;
    if (choice % 4 == 1) {
        options->pam = choice & 8 ? "NGG" : "TV";
        options->pam5 = choice & 4;
    } else if (choice % 4 == 2) {
        options->protein = true;
        options->il = choice & 4;
    } else if (choice % 4 == 3) {
        options->edits = options->substitutions;
        options->substitutions = 0;
        job->topology = TRAWL_LINEAR;
        for (size_t i = 0; i < job->count; i++)
            if (job->motifs[i].length <= options->edits)
                options->edits = (unsigned)job->motifs[i].length - 1;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t *record =
        size > 3 && size <= MOST_BYTES ? memchr(data + 3, '\n', size - 3) : NULL;
    if (!record)
        return 0;
    trawl_pattern motifs[MOST_MOTIFS];
    motif_job job = {motifs, 0, TRAWL_MOTIF_OPTIONS_INIT, data[1] & 1};
    job.options.substitutions = data[0] % 16;
    job.options.plus_only = data[1] & 2;
    job.options.isa = trawl_isa_usable(data[1] >> 2 & 3) ? data[1] >> 2 & 3 : TRAWL_ISA_AUTO;
    job.options.expected_bases = UINT64_C(1) << 3 * (data[2] % 8);

    trawl_status due = TRAWL_OK;
    for (const uint8_t *at = data + 3, *end; at <= record && job.count < MOST_MOTIFS;
         at = end + 1) {
        for (end = at; end < record && *end != ','; end++)
            if (due == TRAWL_OK && (!*end || !strchr("ACGTURYSWKMBDHVNacgturyswkmbdhvn", *end)))
                due = TRAWL_INVALID_LETTER;
        if (end == at)
            due = TRAWL_EMPTY_PATTERN;
        for (size_t copy = 0; copy <= (data[1] >> 4 & 3U) * 3 && job.count < MOST_MOTIFS; copy++)
            motifs[job.count++] = (trawl_pattern){at, (size_t)(end - at)};
    }
    if (due == TRAWL_OK)
        choose_search(&job, data[0] / 16);
    trawl_motifs *compiled;
    if (trawl_motifs_build(motifs, job.count, &job.options, &compiled) != due)
        abort();
    record++;
    if (compiled)
        check_record(&job, compiled, record, (size_t)(data + size - record), 1 + data[2] / 2, size);
    trawl_motifs_free(compiled);
    return 0;
}
