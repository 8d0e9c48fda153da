/* trawl dna: its options, and the motifs that they give. */
#include "arguments/format_options.h"
#include "arguments/values.h"
#include "commands/commands.h"
#include "commands/dna/search.h"
#include "commands/file_options.h"
#include "output/message.h"

enum {
    MOTIF = 1,
    MOTIF_FILE,
    PLUS_ONLY,
    SUBSTITUTIONS,
    CIRCULAR,
    COLUMN,
    LABEL_COLUMN,
    SHEET,
    LIST_ENCODING,
    ALWAYS_SO,
    LACKING
};

static const option_spec motif_specs[] = {
    {MOTIF, 'p', "pattern", "MOTIF", .help = "find MOTIF, or several parted by commas"},
    {MOTIF_FILE, 'f', "pattern-file", "FILE",
     .help = "find the motifs in FILE: FASTA, one a line, or names and motifs in columns"},
    {MOTIF_FILE, 0, "file", "FILE", .help = NULL},
    {PLUS_ONLY, 'P', "only-positive-strand", .help = "search the plus strand only"},
    {SUBSTITUTIONS, 'm', "max-mismatch", "N", .help = "allow up to N substitutions"},
    {CIRCULAR, 'c', "circular", .help = "records are circular: find hits across the origin too"},
    {COLUMN, 0, "column", "COLUMN", .help = "the name or number of a table's column of motifs"},
    {LABEL_COLUMN, 0, "label-column", "COLUMN", .help = "the same, for their names"},
    {SHEET, 0, "sheet", "NAME|N", .help = "of an .xlsx list, use this sheet, not the first"},
    {LIST_ENCODING, 0, "list-encoding", "NAME", .help = "decode lists from NAME, such as cp1252"},
    {ALWAYS_SO, 'd', "degenerate", .help = NULL},
    {ALWAYS_SO, 'i', "ignore-case", .help = NULL},
    {ALWAYS_SO, 'F', "use-fmi", .help = NULL},
    {LACKING, 'r', "use-regexp", .help = "write the choices as IUPAC codes",
     .flags = OPTION_REFUSED},
    {LACKING, 'G', "non-greedy", .help = "every hit is reported, overlapping or not",
     .flags = OPTION_REFUSED},
    {LACKING, 'M', "hide-matched", .help = "use --bed, or cut -f1-6", .flags = OPTION_REFUSED},
    {0}};

static const option_group motif_options = {"Motifs", motif_specs};

enum { BED = 1, GTF, COUNT, RECORDS, INVERT };

static const option_spec form_specs[] = {
    {BED, 0, "bed", .help = "write BED: seqID, start - 1, end, name, mismatches, strand"},
    {GTF, 0, "gtf", .help = "write GTF"},
    {COUNT, 0, "count", .help = "for each motif, count its hits on each strand and its records"},
    {RECORDS, 0, "records", .help = "print the records that have a hit, as they stand"},
    {INVERT, 'v', "invert-match", .help = "with --records, print those that have none"},
    {0}};

static const option_group form_options = {"Output", form_specs};

/* Sets the form of the output, and gives the report that writes it, or NULL. */
static const report_steps *choose_report(const arguments *given, dna_settings *settings)
{
    const given_option *form = NULL;
    for (const given_option *option = NULL; (option = next_option(given, &form_options, option));) {
        if (option->id == INVERT) {
            settings->inverted = true;
        } else if (form && form->id != option->id) {
            usage_error(given, "%s and %s cannot be combined", form->spelling, option->spelling);
            return NULL;
        } else {
            form = option;
        }
    }
    int id = form ? form->id : 0;
    if (settings->inverted && id != RECORDS) {
        usage_error(given, "-v selects records, so it needs --records");
        return NULL;
    }
    if (form && id != COUNT && settings->style.format != TABLE_TSV) {
        usage_error(given, "%s cannot be combined with --json or --csv", form->spelling);
        return NULL;
    }
    settings->form = id == BED ? FORM_BED : id == GTF ? FORM_GTF : FORM_TABLE;
    return id == COUNT ? &count_report : id == RECORDS ? &record_report : &row_report;
}

static const char *value_of(const arguments *given, int id)
{
    const given_option *option = last_option(given, &motif_options, id);
    return option ? option->value : NULL;
}

static bool text_is_standard_input(const arguments *given)
{
    for (size_t i = 0; i < given->operand_count; i++)
        if (strcmp(given->operands[i], "-") == 0)
            return true;
    return given->operand_count == 0;
}

static void warn(void *context, const char *text)
{
    (void)context;
    report_warning("%s", text);
}

static bool read_motifs(const arguments *given, motif_list *list)
{
    reader_options decoding = {.encoding = value_of(given, LIST_ENCODING)};
    list->options =
        (motif_list_options){value_of(given, COLUMN), value_of(given, LABEL_COLUMN), warn, NULL};
    input_error error;
    for (const given_option *option = NULL;
         (option = next_option(given, &motif_options, option));) {
        if (option->id == MOTIF && !motif_list_add_argument(list, option->value, &error))
            return report_error("%s", error.text);
        if (option->id != MOTIF_FILE)
            continue;
        if (strcmp(option->value, "-") == 0 && text_is_standard_input(given))
            return usage_error(given, "standard input cannot be both the motifs and the records");
        list_file file;
        if (!list_file_load_sheet(&file, option->value, &decoding, value_of(given, SHEET),
                                  &error) ||
            !motif_list_add_file(list, &file, &error))
            return report_error("%s", error.text);
    }
    return list->count > 0 || usage_error(given, "give motifs with -p MOTIF or -f FILE");
}

static bool build_motifs(const arguments *given, dna_settings *settings)
{
    trawl_motif_options options = TRAWL_MOTIF_OPTIONS_INIT;
    options.substitutions = settings->substitutions;
    options.plus_only = last_option(given, &motif_options, PLUS_ONLY) != NULL;
    /* Building takes one thread and scanning all of them, so each thread's share is what counts. */
    uint64_t size = pipeline_size(&settings->reading);
    options.expected_bases = size ? size / settings->reading.threads + 1 : 0;
    trawl_status status = trawl_motifs_build(settings->list.motifs, settings->list.count, &options,
                                             &settings->motifs);
    if (status == TRAWL_TOO_LARGE)
        return report_error("the motifs are too many: their total length, and their number times "
                            "(substitutions + 1), are limited to %u; search for them in parts",
                            TRAWL_MAX_MOTIF_TOTAL);
    return status == TRAWL_OK || report_error("%s", trawl_status_text(status));
}

static bool read_settings(const arguments *given, dna_settings *settings)
{
    work_settings work;
    uint64_t substitutions = 0;
    const given_option *option = last_option(given, &motif_options, SUBSTITUTIONS);
    if (!read_work_options(given, &work) || !read_format_options(given, &settings->style) ||
        (option && !parse_number(option, 0, TRAWL_MAX_SUBSTITUTIONS, &substitutions)))
        return false;
    settings->style.header &= work.shard == 1;
    settings->substitutions = (unsigned)substitutions;
    settings->circular = last_option(given, &motif_options, CIRCULAR) != NULL;
    settings->reading = (pipeline_options){.files = {.paths = (const char *const *)given->operands,
                                                     .path_count = given->operand_count},
                                           .shard = {.number = work.shard, .count = work.shards},
                                           .threads = work.threads};
    return read_file_options(given, &settings->reading);
}

static int run(const arguments *given)
{
    dna_settings settings = {0};
    const report_steps *report =
        read_settings(given, &settings) ? choose_report(given, &settings) : NULL;
    int status = report && read_motifs(given, &settings.list) && build_motifs(given, &settings)
                     ? dna_search(&settings, report)
                     : STATUS_ERROR;
    trawl_motifs_free(settings.motifs);
    motif_list_free(&settings.list);
    free_file_options(&settings.reading);
    return status;
}

const command_spec dna_command = {
    .name = "dna",
    .summary = "locate motifs in FASTA and FASTQ",
    .usage = "[OPTION...] -p MOTIF [FILE...]\n[OPTION...] -f MOTIFS [FILE...]",
    .description =
        "Prints a row for each hit of each motif, on both strands, with the columns of seqkit "
        "locate. Positions count from 1 on the plus strand, and the end is included. Files may be "
        "compressed.\n"
        "IUPAC codes in motifs always count, case never does, and U is T. A letter of the text "
        "that is not A, C, G, T or U matches nothing, and so costs one substitution.",
    .groups = (const option_group *const[]){&motif_options, &form_options, &format_options,
                                            &member_options, &work_options, NULL},
    .examples =
        (const example_spec[]){
            {"trawl dna -p GAATTC,GGTCTC genome.fa", "two restriction sites"},
            {"trawl dna -c --count -f enzymes.fa plasmid.fa", "how often each enzyme cuts"},
            {"trawl dna -m 2 --bed -f guides.txt genome.fa.gz", "near matches of guides"},
            {"trawl dna --records -v -p AGATCGGAAGAGC reads.fq.gz", "the reads with no adapter"},
            {0}},
    .run = run};
