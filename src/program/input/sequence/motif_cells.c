#include "input/sequence/motif_cells.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "input/sequence/kernels.h"
#include "input/sequence/notation.h"

enum {
    TELLING_RUN = 5,  /* of plain bases; hardly a word has so many in a row */
    SURE_BASES = 6,   /* genes such as GATA and GANAB are shorter */
    SURE_CODES = 10,  /* no word has so many letters that are all codes */
    SURE_RESIDUES = 7 /* and few genes have so many letters with no digit */
};

/* What marks a column of motifs anywhere in its heading, the surest first. */
static const char *const headings[] = {
    "seq",     "consensus", "motif",   "pattern", "site",  "recognition", "primer", "spacer",
    "adapter", "guide",     "barcode", "oligo",   "probe", "index",       "target", NULL};
/* These count only as whole words. */
static const char *const guide_words[] = {"sgRNA", "gRNA", "crRNA", NULL};
static const char *const set_words[] = {"forward",   "reverse", "fwd", "rev",  "for",   "fw",
                                        "rv",        "f",       "r",   "left", "right", "sense",
                                        "antisense", "i7",      "i5",  NULL};
static const char *const peptide_words[] = {"peptide", "peptides", "sequence", "seq",
                                            "epitope", "motif",    "pattern",  NULL};
static const char *const name_cells[] = {"name", "id", "gene", "enzyme", "sample", "label", NULL};
static const char *const missing_cells[] = {"NA", "nan", "N/A", "#N/A", "-", "?", NULL};

enum { WORD_RANK = sizeof headings / sizeof *headings, CONTEXT_RANK };

bool holds_word(list_span cell, const char *word)
{
    size_t length = strlen(word);
    for (size_t at = 0; at + length <= cell.length; at++)
        if (strncasecmp(cell.bytes + at, word, length) == 0)
            return true;
    return false;
}

static bool is_among(list_span cell, const char *const *words)
{
    for (; *words; words++)
        if (cell.length == strlen(*words) && strncasecmp(cell.bytes, *words, cell.length) == 0)
            return true;
    return false;
}

/* Words are parted by all but letters and digits. */
static bool has_word_among(list_span cell, const char *const *words)
{
    for (size_t start = 0, end; start < cell.length; start = end + 1) {
        for (end = start; end < cell.length && isalnum((uint8_t)cell.bytes[end]);)
            end++;
        if (is_among((list_span){cell.bytes + start, end - start}, words))
            return true;
    }
    return false;
}

static list_span last_word(list_span cell)
{
    size_t start = cell.length;
    while (start > 0 && !is_blank((uint8_t)cell.bytes[start - 1]))
        start--;
    return (list_span){cell.bytes + start, cell.length - start};
}

bool has_lower_case(list_span cell)
{
    for (size_t at = 0; at < cell.length; at++)
        if (islower((uint8_t)cell.bytes[at]))
            return true;
    return false;
}

/* NAN is a motif, and NaN is not. */
bool is_missing_value(list_span cell)
{
    return cell.length <= strlen("#N/A") && is_among(cell, missing_cells) &&
           (cell.length != 3 || memcmp(cell.bytes, "NAN", 3) != 0);
}

/* Of the PAMs in use, only SaCas9's NNGRRT is long enough to pass for a motif and short enough to
 * be told from an index. */
bool is_usual_pam(list_span bases)
{
    static const char *const accepted[] = {"ACGTN", "ACGTN", "G", "AGR", "AGR", "TN"};
    enum { LENGTH = sizeof accepted / sizeof *accepted };
    for (size_t at = 0; bases.length == LENGTH && at < LENGTH; at++)
        if (!strchr(accepted[at], toupper((uint8_t)bases.bytes[at])))
            return false;
    return bases.length <= LENGTH;
}

bool heads_pams(list_span heading)
{
    static const char *const pams[] = {"PAM", "PAMs", "PAMseq", NULL};
    static const char *const joined[] = {"with", "without", "no", "plus", "and", NULL};
    return has_word_among(heading, pams) && !has_word_among(heading, joined) &&
           !memchr(heading.bytes, '+', heading.length);
}

bool heads_context(list_span heading)
{
    static const char *const words[] = {"rc",       "revcomp",  "flank", "flanking", "product",
                                        "template", "extended", "cut",   "cleavage", NULL};
    return holds_word(heading, "context") || holds_word(heading, "amplicon") ||
           holds_word(heading, "complement") || holds_word(heading, "LinkerPrimer") ||
           has_word_among(heading, words) ||
           (holds_word(heading, "PAM") && !holds_word(heading, "without") &&
            !holds_word(heading, "no"));
}

bool heads_one_of_a_set(list_span heading)
{
    return has_word_among(heading, set_words) || holds_word(heading, "primer") ||
           holds_word(heading, "index") || holds_word(heading, "forward") ||
           holds_word(heading, "reverse");
}

static size_t rank_of_bases(list_span cell)
{
    size_t rank = 0;
    while (headings[rank] && !holds_word(cell, headings[rank]))
        rank++;
    /* In one case, as in GRNA, a guide's word is a motif. */
    bool names_guides = has_word_among(cell, guide_words) && has_lower_case(cell);
    if (!headings[rank] && !names_guides && !has_word_among(cell, set_words))
        return LIST_NO_RANK;
    return heads_pams(cell) ? LIST_NO_RANK : heads_context(cell) ? CONTEXT_RANK : rank;
}

/* The name of an oligo's plate or order is not its own, and a plasmid is no ID. */
static bool heads_names(list_span cell)
{
    static const char *const others[] = {"plate", "order", "ordered", "manufacturing", NULL};
    static const char *const no_ids[] = {"plasmid", "valid", "acid", "hybrid", NULL};
    if (has_word_among(cell, others))
        return false;
    return holds_word(cell, "name") ||
           (cell.length >= 2 && strncasecmp(cell.bytes + cell.length - 2, "id", 2) == 0 &&
            !is_among(last_word(cell), no_ids));
}

bool is_mostly_bases(list_span cell)
{
    size_t bases = 0;
    for (size_t at = 0; at < cell.length; at++)
        bases += is_plain_base((uint8_t)cell.bytes[at]);
    return bases > 0 && 3 * bases >= 2 * cell.length;
}

static bool has_run_of_bases(list_span cell)
{
    size_t run = 0;
    for (size_t at = 0; at < cell.length && run < TELLING_RUN; at++)
        run = is_plain_base((uint8_t)cell.bytes[at]) ? run + 1 : 0;
    return run == TELLING_RUN;
}

/* Letters only, of which too few are wrong for it to be a word. */
static bool is_slip(list_span cell)
{
    size_t letters = 0, bases = 0;
    for (; letters < cell.length && isalpha((uint8_t)cell.bytes[letters]); letters++)
        bases += is_plain_base((uint8_t)cell.bytes[letters]);
    return letters == cell.length && letters >= SURE_CODES && 4 * bases >= 3 * letters;
}

/* As A1BG and s_12 are. No notation is spelled so, and most cells of a large table are. */
static bool is_identifier(list_span cell)
{
    bool only_letters = true;
    for (size_t at = 0; at < cell.length; at++) {
        uint8_t byte = (uint8_t)cell.bytes[at];
        if (isalpha(byte))
            continue;
        if (!isdigit(byte) && byte != '_')
            return false;
        only_letters = false;
    }
    return !only_letters;
}

static list_grade grade_bases(list_span cell)
{
    if (is_missing_value(cell))
        return LIST_CELL_EMPTY;
    if (cell.length >= SURE_BASES &&
        count_plain_start((uint8_t *)cell.bytes, cell.length) == cell.length)
        return LIST_CELL_SURE;
    motif_spelling spelled =
        is_identifier(cell) ? (motif_spelling){0} : spell_motif(cell, false, NULL);
    bool valid = !spelled.fault && spelled.length > 0;
    size_t sure_length = 3 * spelled.plain >= 2 * spelled.length ? SURE_BASES : SURE_CODES;
    if (valid ? spelled.length >= sure_length : is_slip(cell))
        return LIST_CELL_SURE;
    return has_run_of_bases(cell) ||
                   ((valid || is_mostly_bases(cell)) && rank_of_bases(cell) == LIST_NO_RANK)
               ? LIST_CELL_POSSIBLE
               : LIST_CELL_OTHER;
}

/* Any word is a peptide, so only capitals tell one; but no one looks for SEQUENCE. */
static bool is_word(list_span cell)
{
    return has_lower_case(cell) || holds_word(cell, "SEQUENCE");
}

static list_grade grade_residues(list_span cell)
{
    if (is_missing_value(cell))
        return LIST_CELL_EMPTY;
    motif_spelling spelled = spell_motif(cell, true, NULL);
    if (spelled.length == 0 || is_word(cell) || (spelled.fault && spelled.length < SURE_RESIDUES))
        return LIST_CELL_OTHER;
    return spelled.length >= SURE_RESIDUES && !spelled.fault ? LIST_CELL_SURE : LIST_CELL_POSSIBLE;
}

static size_t rank_of_residues(list_span cell)
{
    if (!is_word(cell) || !has_word_among(cell, peptide_words))
        return LIST_NO_RANK;
    return holds_word(cell, "modified") || holds_word(cell, "protein") || holds_word(cell, "window")
               ? CONTEXT_RANK
               : 0;
}

const list_kind *motif_cells(bool protein)
{
    static const list_kind kinds[] = {{grade_bases, rank_of_bases, heads_names},
                                      {grade_residues, rank_of_residues, heads_names}};
    return &kinds[protein];
}

static size_t rank_of_names(list_span cell)
{
    return is_among(cell, name_cells) ? 0 : LIST_NO_RANK;
}

static bool heads_nothing(list_span cell)
{
    (void)cell;
    return false;
}

/* Where a row may be a header or a title, "Cut" and "Data" are words, and NA stands for a motif. */
static list_grade grade_at_the_top(list_span cell)
{
    list_grade grade = is_missing_value(cell) ? LIST_CELL_POSSIBLE : grade_bases(cell);
    bool capitalized = cell.length > 1 && isupper((uint8_t)cell.bytes[0]) &&
                       islower((uint8_t)cell.bytes[1]) && !has_run_of_bases(cell);
    return grade == LIST_CELL_POSSIBLE && capitalized && !is_missing_value(cell) ? LIST_CELL_OTHER
                                                                                 : grade;
}

bool is_motif_header(const list_table *table, bool protein)
{
    const list_kind *kind = motif_cells(protein);
    if (table->separator == '\n') {
        list_span line = list_cell(table, 0);
        return kind->rank(line) != LIST_NO_RANK && kind->grade(line) == LIST_CELL_OTHER &&
               kind->grade(last_word(line)) == LIST_CELL_OTHER;
    }
    const list_kind by_motifs = {protein ? kind->grade : grade_at_the_top, kind->rank, heads_names};
    /* A heading over names will do where that over the motifs is a word that is not known. */
    const list_kind by_names = {by_motifs.grade, rank_of_names, heads_nothing};
    return list_header_column(table, &by_motifs) != LIST_NO_COLUMN ||
           list_header_column(table, &by_names) != LIST_NO_COLUMN;
}

bool has_motif_cell(const list_table *row, bool protein, bool below_header)
{
    for (size_t column = 0; column < row->count; column++) {
        list_span cell = list_cell(row, column);
        if (cell.length == 0)
            continue;
        list_grade grade = protein        ? grade_residues(cell)
                           : below_header ? grade_bases(cell)
                                          : grade_at_the_top(cell);
        if (grade == LIST_CELL_SURE ||
            (grade == LIST_CELL_POSSIBLE && (below_header || column == 1 || is_mostly_bases(cell))))
            return true;
    }
    return false;
}
