#include "commands/dna/settings.h"

#include <errno.h>
#include <stdlib.h>

#include "arguments/format_options.h"
#include "arguments/values.h"
#include "commands/file_options.h"
#include "output/message.h"

/* The three groups share one numbering. */
enum {
    MOTIF = 1,
    MOTIF_FILE,
    COLUMN,
    LABEL_COLUMN,
    SHEET,
    LIST_ENCODING,
    ALWAYS_SO,
    LACKING,
    PLUS_ONLY,
    SUBSTITUTIONS,
    EDITS,
    PAM,
    PAM5,
    CIRCULAR,
    REGION,
    UNGAP,
    PROTEIN,
    IL,
    BED,
    GTF,
    COUNT,
    RECORDS,
    INVERT,
    ONLY_NUMBER,
    PAIRED,
    OUT,
    OUT1,
    OUT2,
    OPTION_IDS
};

static const option_spec motif_specs[] = {
    {MOTIF, 'p', "pattern", "MOTIF", .help = "find MOTIF, or several parted by commas"},
    {MOTIF_FILE, 'f', "pattern-file", "FILE",
     .help = "find the motifs in FILE: FASTA, lines or a table"},
    {MOTIF_FILE, 0, "file", "FILE", .help = NULL},
    {COLUMN, 0, "column", "COLUMN", .help = "a table's column of motifs, by name or number"},
    {LABEL_COLUMN, 0, "label-column", "COLUMN", .help = "the column of their names"},
    {SHEET, 0, "sheet", "NAME|N", .help = "of an .xlsx list, use this sheet, not the first"},
    {LIST_ENCODING, 0, "list-encoding", "NAME", .help = "decode lists from NAME, such as cp1252"},
    {ALWAYS_SO, 'd', "degenerate", .help = NULL},
    {ALWAYS_SO, 'i', "ignore-case", .help = NULL},
    {ALWAYS_SO, 'F', "use-fmi", .help = NULL},
    {ALWAYS_SO, 's', "by-seq", .help = NULL},
    {LACKING, 'r', "use-regexp", .help = "write the choices as IUPAC codes",
     .flags = OPTION_REFUSED},
    {LACKING, 'G', "non-greedy", .help = "every hit is reported, overlapping or not",
     .flags = OPTION_REFUSED},
    {LACKING, 'M', "hide-matched", .help = "use --bed, or cut -f1-6", .flags = OPTION_REFUSED},
    {0}};

static const option_spec hit_specs[] = {
    {PLUS_ONLY, 'P', "only-positive-strand", .help = "search the plus strand only"},
    {SUBSTITUTIONS, 'm', "max-mismatch", "N", .help = "allow up to N substitutions"},
    {EDITS, 0, "edits", "N", .help = "allow N substitutions, insertions and deletions"},
    {PAM, 0, "pam", "PAM", .help = "a hit needs PAM, such as NGG, straight after it"},
    {PAM5, 0, "pam5", "PAM", .help = "a hit needs PAM, such as TTTV, straight before it"},
    {CIRCULAR, 'c', "circular", .help = "records are circles: find hits across the origin"},
    {REGION, 'R', "region", "START:END",
     .help = "only hits inside this part, such as 1:12 or -12:-1"},
    {UNGAP, 0, "ungap", .help = "drop the gaps (- and .) of aligned records"},
    {PROTEIN, 0, "protein", .help = "find peptides in protein; X is any residue"},
    {IL, 0, "il", .help = "with --protein, take I and L as one"},
    {0}};

static const option_spec form_specs[] = {
    {BED, 0, "bed", .help = "write BED: seqID, start - 1, end, name, mismatches, strand"},
    {GTF, 0, "gtf", .help = "write GTF"},
    {COUNT, 0, "count", .help = "for each motif, count its hits on each strand and its records"},
    {RECORDS, 0, "records", .help = "print the records that have a hit, as they stand"},
    {INVERT, 'v', "invert-match", .help = "with --records, print those that have none"},
    {ONLY_NUMBER, 'C', .help = "with --records, print only their number"},
    {PAIRED, 0, "paired", .help = "with --records, keep mates in R1 and R2 together"},
    {OUT1, 0, "out1", "FILE", .help = "with --paired, write the first mates to FILE"},
    {OUT2, 0, "out2", "FILE", .help = "and the second mates to FILE"},
    {OUT, 'o', "out-file", "FILE", .help = "write to FILE, in gzip if it ends in .gz"},
    {0}};

const option_group motif_options = {"Motifs", motif_specs};
const option_group hit_options = {"What is a hit", hit_specs};
const option_group form_options = {"Output", form_specs};

/* The last use of each option, or NULL. */
typedef const given_option *option_uses[OPTION_IDS];

static bool check_combinations(const arguments *given, option_uses used)
{
    static const uint8_t clashes[][2] = {{BED, GTF},
                                         {BED, COUNT},
                                         {BED, RECORDS},
                                         {GTF, COUNT},
                                         {GTF, RECORDS},
                                         {COUNT, RECORDS},
                                         {EDITS, SUBSTITUTIONS},
                                         {EDITS, PAM},
                                         {EDITS, PAM5},
                                         {EDITS, PROTEIN},
                                         {PAM, PAM5},
                                         {PAM, PROTEIN},
                                         {PAM5, PROTEIN},
                                         {REGION, CIRCULAR},
                                         {OUT, OUT1},
                                         {ONLY_NUMBER, OUT1}};
    static const struct {
        uint8_t option, needed;
        const char *name;
    } needs[] = {{INVERT, RECORDS, "--records"}, {ONLY_NUMBER, RECORDS, "--records"},
                 {PAIRED, RECORDS, "--records"}, {IL, PROTEIN, "--protein"},
                 {OUT1, PAIRED, "--paired"},     {OUT1, OUT2, "--out2"},
                 {OUT2, OUT1, "--out1"}};
    for (size_t i = 0; i < sizeof clashes / sizeof *clashes; i++)
        if (used[clashes[i][0]] && used[clashes[i][1]])
            return usage_error(given, "%s and %s cannot be combined", used[clashes[i][0]]->spelling,
                               used[clashes[i][1]]->spelling);
    for (size_t i = 0; i < sizeof needs / sizeof *needs; i++)
        if (used[needs[i].option] && !used[needs[i].needed])
            return usage_error(given, "%s needs %s", used[needs[i].option]->spelling,
                               needs[i].name);
    return true;
}

static const char *value_of(const given_option *option)
{
    return option ? option->value : NULL;
}

/* Moves past a number and the byte `after` it. */
static bool read_place(const char **text, char after, int64_t *place)
{
    char *end;
    errno = 0;
    *place = strtoll(*text, &end, 10);
    *text = end + 1;
    return *end == after && errno == 0 && *place != 0;
}

static bool read_region(const given_option *option, record_region *region)
{
    const char *text = option->value;
    if (!read_place(&text, ':', &region->first) || !read_place(&text, '\0', &region->last))
        return report_error("%s takes START:END, counted from 1, or back from -1 at the end, as in "
                            "1:12 or -12:-1; not '%s'",
                            option->spelling, option->value);
    if (region->first < 0 ? region->last > 0 || region->last < region->first
                          : region->last > 0 && region->last < region->first)
        return report_error("%s %s ends before it starts", option->spelling, option->value);
    return (region->first >= -MAX_FROM_END && region->last >= -MAX_FROM_END) ||
           report_error("%s can count back %d bases from the end, which is the limit",
                        option->spelling, MAX_FROM_END);
}

static bool read_pam(const given_option *option, dna_settings *settings)
{
    size_t length = settings->pam_length = strlen(option->value);
    settings->search.pam = option->value;
    settings->search.pam5 = option->id == PAM5;
    return (length > 0 && length <= TRAWL_MAX_PAM_LENGTH &&
            trawl_motif_valid_length(option->value, length) == length) ||
           report_error("%s takes from 1 to %u IUPAC letters, such as NGG, not '%s'",
                        option->spelling, TRAWL_MAX_PAM_LENGTH, option->value);
}

static bool read_search(option_uses used, dna_settings *settings)
{
    uint64_t substitutions = 0, edits = 0;
    const given_option *pam = used[PAM] ? used[PAM] : used[PAM5];
    if ((used[SUBSTITUTIONS] &&
         !parse_number(used[SUBSTITUTIONS], 0, TRAWL_MAX_SUBSTITUTIONS, &substitutions)) ||
        (used[EDITS] && !parse_number(used[EDITS], 0, TRAWL_MAX_EDITS, &edits)) ||
        (pam && !read_pam(pam, settings)) ||
        (used[REGION] && !read_region(used[REGION], &settings->region)))
        return false;
    settings->search.substitutions = (unsigned)substitutions;
    settings->search.edits = (unsigned)edits;
    settings->search.plus_only = used[PLUS_ONLY];
    settings->search.protein = used[PROTEIN];
    settings->search.il = used[IL];
    settings->changes = used[EDITS] ? "edits" : substitutions ? "mismatches" : NULL;
    settings->circular = used[CIRCULAR];
    settings->ungap = used[UNGAP];
    settings->has_region = used[REGION];
    return true;
}

static bool read_form(const arguments *given, option_uses used, dna_settings *settings)
{
    if (!read_format_options(given, &settings->style))
        return false;
    for (int id = BED; id <= RECORDS; id++) {
        if (!used[id])
            continue;
        if (id != COUNT && settings->style.format != TABLE_TSV)
            return usage_error(given, "%s cannot be combined with --json or --csv",
                               used[id]->spelling);
        settings->form = (output_form)(FORM_BED + id - BED);
    }
    settings->inverted = used[INVERT];
    settings->only_number = used[ONLY_NUMBER];
    settings->outputs[0] = value_of(used[OUT] ? used[OUT] : used[OUT1]);
    settings->outputs[1] = value_of(used[OUT2]);
    return true;
}

static bool read_inputs(const arguments *given, bool paired, dna_settings *settings)
{
    work_settings work;
    if (!read_work_options(given, &work))
        return false;
    settings->style.header &= work.shard == 1;
    settings->reading = (pipeline_options){.files = {.paths = (const char *const *)given->operands,
                                                     .path_count = given->operand_count},
                                           .shard = {.number = work.shard, .count = work.shards},
                                           .threads = work.threads};
    if (!read_file_options(given, &settings->reading))
        return false;
    if (!paired)
        return true;
    if (work.sharded)
        return usage_error(given, "--paired and --shard cannot be combined");
    if (given->operand_count != 2 || strcmp(given->operands[0], given->operands[1]) == 0)
        return usage_error(given, "--paired takes two files, one for each mate");
    settings->reading.files.path_count = 1;
    settings->mates = given->operands[1];
    return true;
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

static bool read_motifs(const arguments *given, option_uses used, motif_list *list)
{
    reader_options decoding = {.encoding = value_of(used[LIST_ENCODING])};
    list->options = (motif_list_options){
        .label_column = value_of(used[LABEL_COLUMN]), .protein = used[PROTEIN], .warn = warn};
    const given_option *option = NULL;
    while ((option = next_option(given, &motif_options, option))) {
        if (option->id != COLUMN)
            continue;
        if (list->options.column_count == MAX_MOTIF_COLUMNS)
            return usage_error(given, "--column can be given %d times at most", MAX_MOTIF_COLUMNS);
        list->options.columns[list->options.column_count++] = option->value;
    }
    input_error error;
    while ((option = next_option(given, &motif_options, option))) {
        if (option->id == MOTIF && !motif_list_add_argument(list, option->value, &error))
            return report_error("%s", error.text);
        if (option->id != MOTIF_FILE)
            continue;
        if (strcmp(option->value, "-") == 0 && text_is_standard_input(given))
            return usage_error(given, "standard input cannot be both the motifs and the records");
        list_file file;
        if (!list_file_load_sheet(&file, option->value, &decoding, value_of(used[SHEET]), &error) ||
            !motif_list_add_file(list, &file, &error))
            return report_error("%s", error.text);
    }
    return list->count > 0 || usage_error(given, "give motifs with -p MOTIF or -f FILE");
}

bool read_dna_settings(const arguments *given, dna_settings *settings)
{
    *settings = (dna_settings){.search = TRAWL_MOTIF_OPTIONS_INIT};
    option_uses used = {0};
    for (const given_option *option = given->options; option < given->options + given->option_count;
         option++)
        if (option->group == &motif_options || option->group == &hit_options ||
            option->group == &form_options)
            used[option->id] = option;
    return check_combinations(given, used) && read_search(used, settings) &&
           read_form(given, used, settings) && read_inputs(given, used[PAIRED], settings) &&
           read_motifs(given, used, &settings->list);
}
