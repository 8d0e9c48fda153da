/* trawl dna: from its settings to its motifs, and the search. */
#include "arguments/format_options.h"
#include "arguments/values.h"
#include "commands/commands.h"
#include "commands/dna/search.h"
#include "commands/file_options.h"
#include "output/message.h"

static bool check_edits(const dna_settings *settings)
{
    unsigned edits = settings->search.edits;
    for (size_t i = 0; edits && i < settings->list.count; i++) {
        size_t length = settings->list.motifs[i].length;
        const trawl_pattern *name = &settings->list.names[i];
        if (length <= edits || length > TRAWL_MAX_EDITED_LENGTH)
            return report_error(
                "motif \"%s\" has %zu bases, and --edits %u takes motifs of %u to %u",
                excerpt_of(name->bytes, name->length).text, length, edits, edits + 1,
                TRAWL_MAX_EDITED_LENGTH);
    }
    return true;
}

static bool build_motifs(dna_settings *settings)
{
    trawl_motif_options options = settings->search;
    /* Building takes one thread and scanning all of them, so each thread's share is what counts. */
    uint64_t size = pipeline_size(&settings->reading);
    options.expected_bases = size ? size / settings->reading.threads + 1 : 0;
    trawl_status status = trawl_motifs_build(settings->list.motifs, settings->list.count, &options,
                                             &settings->motifs);
    if (status == TRAWL_TOO_LARGE)
        return report_error(
            "the motifs are too many: their total length, and their number times "
            "(substitutions or edits + 1), are limited to %u; search for them in parts",
            TRAWL_MAX_MOTIF_TOTAL);
    return status == TRAWL_OK || report_error("%s", trawl_status_text(status));
}

static int run(const arguments *given)
{
    dna_settings settings;
    int status =
        read_dna_settings(given, &settings) && check_edits(&settings) && build_motifs(&settings)
            ? dna_search(&settings)
            : STATUS_ERROR;
    trawl_motifs_free(settings.motifs);
    free_file_options(&settings.reading);
    motif_list_free(&settings.list);
    return status;
}

const command_spec dna_command = {
    .name = "dna",
    .summary = "locate motifs in DNA, RNA and protein",
    .usage = "[OPTION...] -p MOTIF [FILE...]\n[OPTION...] -f MOTIFS [FILE...]\n"
             "[OPTION...] -f MOTIFS --records --paired R1 R2",
    .description =
        "Prints a row for each hit of each motif, on both strands, with the columns of seqkit "
        "locate. Positions count from 1 on the plus strand, and the end is included. Files are "
        "FASTA, FASTQ, GenBank or EMBL, and may be compressed.\n"
        "IUPAC codes in motifs always count, case never does, and U is T. A letter of the text "
        "that is not A, C, G, T or U matches nothing, and so costs one substitution.",
    .groups = (const option_group *const[]){&motif_options, &hit_options, &form_options,
                                            &format_options, &member_options, &work_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl dna -p GAATTC,GGTCTC genome.fa", "two restriction sites"},
            {"trawl dna -c --count -f enzymes.fa plasmid.fa", "how often each enzyme cuts"},
            {"trawl dna -m 4 --pam NGG -f guides.txt genome.fa.gz", "off-targets of guides"},
            {"trawl dna --edits 3 -f barcodes.fa reads.fq.gz", "barcodes in long reads"},
            {"trawl dna --records -v -p AGATCGGAAGAGC reads.fq.gz", "the reads with no adapter"},
            {0}},
    .run = run};
