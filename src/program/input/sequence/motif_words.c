/* Words are first joined into groups, since bases are often written in threes or tens, with their
 * notation apart. The groups that look like motifs are the motifs, and what precedes them the name.
 */
#include "input/sequence/motif_words.h"

#include <ctype.h>
#include <string.h>

#include "input/sequence/kernels.h"
#include "input/sequence/motif_cells.h"
#include "input/sequence/notation.h"

enum {
    CODON = 3,
    LONGEST_SYLLABLE = 5, /* words so short are no motifs of their own, beside others like them */
    BLOCK = 10            /* as GenBank writes bases */
};

typedef struct {
    list_span text;
    size_t letters, plain;
    bool readable; /* as bases or notation; an I passes for inosine */
    bool valid;    /* and alone it is no enzyme's name */
} word;

/* The next after `at`, which is empty at the line's end. */
static word word_at(list_span line, char *at, bool protein)
{
    char *end = line.bytes + line.length;
    while (at < end && is_blank((uint8_t)*at))
        at++;
    word next = {.text = {at, 0}};
    while (at + next.text.length < end && !is_blank((uint8_t)at[next.text.length]))
        next.text.length++;
    motif_spelling spelled = spell_motif(next.text, false, NULL);
    next.letters = spelled.length;
    next.plain = spelled.plain;
    next.valid = next.text.length && !protein && !spelled.fault;
    next.readable =
        next.valid || (!protein && spelled.fault && toupper((uint8_t)*spelled.fault) == 'I');
    return next;
}

static char *end_of(list_span text)
{
    return text.bytes + text.length;
}

static bool is_dash(word next)
{
    return next.text.length == 1 && *next.text.bytes == '-';
}

/* "Dam GATC", "ACTB GTA AAA" and "Primer A GTA AAA" begin with names. */
static bool can_lead_syllables(word first, word second, bool begins_line)
{
    const char *bytes = first.text.bytes;
    bool is_gene = first.plain < first.letters && first.letters > CODON && second.letters == CODON;
    if (!first.valid || first.letters < 2 || (begins_line && is_gene) ||
        (isupper((uint8_t)bytes[0]) && islower((uint8_t)bytes[1])))
        return false;
    return first.letters < first.text.length || is_mostly_bases(first.text) ||
           (!begins_line && first.letters > 2);
}

/* Two words of ten may be two indexes, so blocks are three words or more, or end in a short one. */
static bool begins_blocks(list_span line, word first, word second)
{
    if (!first.valid || first.letters != BLOCK || !second.readable || second.letters > BLOCK)
        return false;
    word third = word_at(line, end_of(second.text), false);
    return second.letters < BLOCK ||
           (third.readable && third.letters > 0 && third.letters <= BLOCK);
}

static list_span group_at(list_span line, char *at, bool protein)
{
    word first = word_at(line, at, protein), next = word_at(line, end_of(first.text), protein);
    char *start = first.text.bytes;
    while (((first.valid && first.letters == 0) || (first.text.bytes > start && is_dash(first))) &&
           (next.readable || is_dash(next))) {
        first = next;
        next = word_at(line, end_of(first.text), protein);
    }
    size_t longest = 0; /* of the words that may follow */
    if (begins_blocks(line, first, next))
        longest = BLOCK;
    else if (first.letters <= LONGEST_SYLLABLE &&
             can_lead_syllables(first, next, first.text.bytes == line.bytes))
        longest = LONGEST_SYLLABLE;
    char *end = end_of(first.text);
    for (; first.valid && (is_dash(next) || (next.readable && next.letters <= longest));
         next = word_at(line, end_of(next.text), protein)) {
        if (is_dash(next))
            longest = 0; /* only 3' may follow */
        else
            end = end_of(next.text);
    }
    return (list_span){start, (size_t)(end - start)};
}

/* The first word of a line may be a name that is spelled in codes, and "that can" is prose. */
static bool is_motif(list_span group, bool is_first)
{
    bool as_written = spell_motif(group, false, NULL).as_written;
    return motif_cells(false)->grade(group) == LIST_CELL_SURE &&
           (!is_first || is_mostly_bases(group) || !as_written) &&
           (as_written || group.length > BLOCK || !has_lower_case(group));
}

/* One before the guide becomes a part of its name. */
static void drop_pams(motif_line *parts)
{
    list_span longest = parts->motifs[0];
    for (size_t i = 1; i < parts->count; i++)
        longest = parts->motifs[i].length > longest.length ? parts->motifs[i] : longest;
    size_t kept = 0;
    for (size_t i = 0; i < parts->count; i++)
        if (!is_as_short_as_a_pam(parts->motifs[i], longest))
            parts->motifs[kept++] = parts->motifs[i];
        else if (kept > 0 && !is_usual_pam(parts->motifs[i]))
            parts->doubt = "the few bases after the motif are taken for its PAM, and are not "
                           "searched for; choose with --column";
    parts->count = kept;
}

static const char *doubt_about_bases(const motif_line *parts)
{
    size_t bases = 0;
    while (bases < parts->name.length && is_plain_base((uint8_t)parts->name.bytes[bases]) &&
           (parts->name.bytes[bases] | 0x20) != 'n')
        bases++;
    if (bases == parts->name.length && bases > 0 && parts->motifs->length < BLOCK)
        return "the first word is taken as a name, though it could be bases; a tab after a name, "
               "or no blank among bases, leaves no doubt";
    if (parts->count == 2 && parts->motifs[0].length == BLOCK && parts->motifs[1].length == BLOCK)
        return "the two words of ten bases are taken as two motifs; if they are one, take out the "
               "blank";
    return NULL;
}

static const char *doubt_about_peptide(const motif_line *parts)
{
    bool is_peptide = parts->name.length > parts->motifs->length &&
                      motif_cells(true)->grade(parts->name) == LIST_CELL_SURE;
    return is_peptide ? "the last word is taken as the peptide, though what precedes it could be "
                        "one; put a name first, with a tab after it, and no blank among residues"
                      : NULL;
}

bool part_motif_line(list_span line, bool protein, motif_line *parts)
{
    *parts = (motif_line){0};
    if (!memchr(line.bytes, ' ', line.length) && !memchr(line.bytes, '\t', line.length)) {
        parts->motifs[parts->count++] = line;
        return true;
    }
    list_span group = {line.bytes, 0};
    while (end_of(group) < end_of(line)) {
        group = group_at(line, end_of(group), protein);
        if (protein || !is_motif(group, group.bytes == line.bytes))
            continue;
        if (parts->count == MAX_MOTIF_COLUMNS)
            return false;
        parts->motifs[parts->count++] = group;
    }
    drop_pams(parts);
    parts->sure = parts->count > 0;
    if (!parts->sure)
        parts->motifs[parts->count++] = group;
    char *first = parts->motifs->bytes, *after = end_of(parts->motifs[parts->count - 1]);
    parts->name =
        list_trim(first > line.bytes ? (list_span){line.bytes, (size_t)(first - line.bytes)}
                                     : (list_span){after, (size_t)(end_of(line) - after)});
    if (!parts->doubt)
        parts->doubt = protein ? doubt_about_peptide(parts) : doubt_about_bases(parts);
    return true;
}
