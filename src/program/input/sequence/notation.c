#include "input/sequence/notation.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <trawl/dna.h>

#include "input/sequence/kernels.h"
#include "system/libc.h"

enum {
    MOST_DIGITS = 8,
    TELLING_SUGARS = 3 /* in a row; fewer may be codes in lower case */
};

typedef struct {
    const char *begin, *at, *end;
    bool protein;
    bool has_sugars; /* so the r of rA is no code */
    char *letters;
    motif_spelling result;
    char last;           /* the letter that a repeat may follow, or 0 */
    const char *inosine; /* the first that is written I */
} speller;

static const char *const blanks[] = {" ", "\t", "\n", "\r", "\xc2\xa0", NULL};
static const char *const primes[] = {"'", "\xe2\x80\xb2", "\xe2\x80\x99", "\xc2\xb4", "`", NULL};
static const char *const dashes[] = {"-", "\xe2\x80\x93", "\xe2\x80\x90", "\xe2\x88\x92", NULL};
/* Where an enzyme cuts, arrows included, and a phosphorothioate bond. */
static const char *const bonds[] = {
    "^", "/", "*", "\xe2\x86\x93", "\xe2\x86\x91", "\xe2\x96\xbc", "\xe2\x96\xb2", NULL};
/* Dyes, quenchers and the like, each before any that begins it. */
static const char *const labels[] = {"Phos", "Pho", "FAM", "6FAM",   "6-FAM", "HEX", "TET",
                                     "JOE",  "ROX", "VIC", "TAMRA",  "TAM",   "Cy3", "Cy5",
                                     "BHQ",  "MGB", "NFQ", "Biotin", "Bio",   "Btn", NULL};
/* The order marks that do not say where they stand. */
static const char *const unplaced[] = {"/ZEN/", "/TAO/", "/AlTR1/", "/AlTR2/", NULL};

/* Each of the take functions moves past what it names, if that is next, and says whether it was. */
static bool take(speller *text, const char *wanted)
{
    if (text->at == text->end || (*text->at | 0x20) != (*wanted | 0x20))
        return false;
    size_t length = strlen(wanted);
    if ((size_t)(text->end - text->at) < length || strncasecmp(text->at, wanted, length) != 0)
        return false;
    text->at += length;
    return true;
}

static bool take_any(speller *text, const char *const *choices)
{
    while (*choices && !take(text, *choices))
        choices++;
    return *choices != NULL;
}

static bool take_blanks(speller *text)
{
    const char *from = text->at;
    while (take_any(text, blanks))
        continue;
    return text->at > from;
}

static bool take_number(speller *text, size_t *number)
{
    size_t digits = 0;
    for (*number = 0; text->at < text->end && isdigit((uint8_t)*text->at) && digits < MOST_DIGITS;
         digits++)
        *number = 10 * *number + (size_t)(*text->at++ - '0');
    return digits > 0;
}

static void add(speller *text, char letter, size_t count)
{
    if (text->letters)
        memset(text->letters + text->result.length, letter, count);
    text->result.length += count;
    text->result.plain += is_plain_base((uint8_t)letter) ? count : 0;
    text->last = letter;
}

static bool take_letters(speller *text)
{
    size_t count = 0, left = text->has_sugars ? 1 : (size_t)(text->end - text->at);
    if (!text->protein)
        count = trawl_motif_valid_length(text->at, left);
    while (text->protein && count < left && (uint8_t)((text->at[count] | 0x20) - 'a') < 26)
        count++;
    if (count == 0)
        return false;
    size_t plain = 0;
    for (size_t at = 0; at < count; at++)
        plain += is_plain_base((uint8_t)text->at[at]);
    if (text->letters)
        memcpy(text->letters + text->result.length, text->at, count);
    text->result.plain += plain;
    text->result.length += count;
    text->at += count;
    text->last = text->at[-1];
    return true;
}

/* The functions below may leave the place anywhere when they fail, but then add no letter. */
static bool take_inosine(speller *text)
{
    if (!take(text, "I"))
        return false;
    text->inosine = text->inosine ? text->inosine : text->at - 1;
    add(text, text->at[-1] == 'I' ? 'N' : 'n', 1);
    text->result.plain--;
    return true;
}

static bool take_repeat(speller *text)
{
    size_t count;
    const char *closing = take(text, "{") ? "}" : take(text, "(") ? ")" : NULL;
    if (!closing || !text->last || !take_number(text, &count) || count == 0 || !take(text, closing))
        return false;
    if (text->result.length <= TRAWL_MAX_MOTIF_LENGTH)
        add(text, text->last, count - 1);
    text->last = 0;
    return true;
}

/* A nicking enzyme leaves one strand whole. */
static bool take_distance(speller *text)
{
    size_t distance;
    take(text, "-");
    return take_number(text, &distance) || take(text, "none") || take(text, "?");
}

/* As in GGTCTC(1/5) and CCCAGC(-5/-1). */
static bool take_distant_cut(speller *text)
{
    return take(text, "(") && take_distance(text) && take(text, "/") && take_distance(text) &&
           take(text, ")");
}

/* [AT], [A/T] or (A/T). */
static bool take_choice(speller *text)
{
    static const char bases[] = "ACGT", codes[] = " ACMGRSVTWYHKDBN";
    const char *closing = take(text, "[") ? "]" : take(text, "(") ? ")" : NULL;
    unsigned set = 0;
    for (bool parted = true; closing && text->at < text->end; parted = take(text, "/")) {
        int letter = toupper((uint8_t)*text->at);
        const char *base = letter ? strchr(bases, letter == 'U' ? 'T' : letter) : NULL;
        if (!base || (!parted && *closing == ')'))
            break;
        set |= 1U << (base - bases);
        text->at++;
    }
    if (!set || !take(text, closing))
        return false;
    add(text, (char)(islower((uint8_t)text->at[-2]) ? tolower(codes[set]) : codes[set]), 1);
    return true;
}

static bool take_bracketed_label(speller *text)
{
    if (!take(text, "[") || !take_any(text, labels))
        return false;
    while (text->at < text->end && (isalnum((uint8_t)*text->at) || *text->at == '-'))
        text->at++;
    return take(text, "]");
}

/* The FAM- of a probe. In TAM-3' it is a motif. */
static bool take_first_label(speller *text)
{
    return text->result.length == 0 && memchr(text->at, '-', (size_t)(text->end - text->at)) &&
           take_any(text, labels) && take(text, "-") && text->at < text->end &&
           !isdigit((uint8_t)*text->at);
}

/* The -BHQ1 or -BHQ-1 of a probe. */
static bool take_last_label(speller *text)
{
    size_t number;
    if (!take(text, "-") || !take_any(text, labels))
        return false;
    if (!take(text, "-1") && !take(text, "-2"))
        take_number(text, &number);
    return text->at == text->end || *text->at == '-';
}

/* Order forms put a letter before each base that is not plain DNA: rA is RNA, mA is 2'-O-methyl, fA
 * is 2'-fluoro, +A is locked, and dT is DNA among those. */
static bool is_sugar(const char *at, const char *end)
{
    return end - at >= 2 && (*at == 'r' || *at == 'm' || *at == 'f' || *at == '+' || *at == 'd') &&
           isupper((uint8_t)at[1]) && is_plain_base((uint8_t)at[1]);
}

static bool has_sugars(list_span written)
{
    const char *end = written.bytes + written.length;
    size_t run = 0;
    for (const char *at = written.bytes; at < end && run < TELLING_SUGARS; at++) {
        if (is_sugar(at, end)) {
            run++;
            at++;
        } else if (*at != '*' && *at != ' ') {
            run = 0;
        }
    }
    return run == TELLING_SUGARS || (run == 2 && memmem(written.bytes, written.length, "dTdT", 4));
}

/* Some marks are bases: /ideoxyU/, /iMe-dC/, /i2FA/ and /3ddC/, but not the inverted /3InvdT/. */
static char base_in_mark(const char *mark, size_t length)
{
    char base = mark[length - 1];
    if (length < 3 || !strchr("ACGTUI", base) || !strchr("dyrF", mark[length - 2]) ||
        (length > 4 && strncasecmp(mark + 1, "Inv", 3) == 0))
        return 0;
    return (char)(base == 'I' ? 'N' : base);
}

/* /5Phos/, /iSp18/ and /3BHQ_1/ say where they stand. */
static bool take_order_mark(speller *text)
{
    if (take_any(text, unplaced))
        return true;
    if (!take(text, "/"))
        return false;
    const char *mark = text->at;
    while (text->at < text->end &&
           (isalnum((uint8_t)*text->at) || *text->at == '-' || *text->at == '_'))
        text->at++;
    size_t length = (size_t)(text->at - mark);
    if (length < 2 || !strchr("53i", *mark) || !take(text, "/"))
        return false;
    if (base_in_mark(mark, length))
        add(text, base_in_mark(mark, length), 1);
    return true;
}

static bool take_bond(speller *text)
{
    /* The other strand's cut is marked only beside this one's: G^AATT_C. */
    return take_any(text, bonds) ||
           (take(text, "_") && memchr(text->begin, '^', (size_t)(text->end - text->begin)));
}

static bool take_five_prime(speller *text)
{
    if (text->result.length > 0 || !take(text, "5"))
        return false;
    bool primed = take_any(text, primes);
    take_blanks(text);
    return take_any(text, dashes) || primed;
}

/* -3', or the -1 that Cell Ranger puts after a barcode. */
static bool take_ending(speller *text)
{
    size_t number;
    bool dashed = take_any(text, dashes);
    take_blanks(text);
    if (!take_number(text, &number))
        return false;
    bool primed = number == 3 && take_any(text, primes);
    take_blanks(text);
    return (dashed || primed) && text->at == text->end;
}

/* The notation that may itself be spelled in codes, and so is tried before letters are. */
static bool take_prefix(speller *text)
{
    const char *from = text->at;
    if (text->has_sugars && is_sugar(text->at, text->end)) {
        text->at++;
        return true;
    }
    if (!text->protein && take_first_label(text))
        return true;
    text->at = from;
    return false;
}

static bool take_notation(speller *text)
{
    static bool (*const forms[])(speller *) = {
        take_blanks, take_repeat,          take_inosine,    take_distant_cut,
        take_choice, take_bracketed_label, take_last_label, take_order_mark,
        take_bond,   take_five_prime,      take_ending};
    enum { PROTEIN_FORMS = 2 };
    const char *from = text->at;
    if (isalnum((uint8_t)*from) && !strchr("Ii53", *from)) /* as in most names */
        return false;
    for (size_t i = 0; i < (text->protein ? PROTEIN_FORMS : sizeof forms / sizeof *forms); i++) {
        if (forms[i](text))
            return true;
        text->at = from;
    }
    return false;
}

/* BamHI, AatII and HINDIII are spelled in codes too, once I is one. */
static bool is_enzyme_name(const speller *text)
{
    return 2 * text->result.plain < text->result.length ||
           (isupper((uint8_t)text->begin[0]) && islower((uint8_t)text->begin[1]) &&
            *text->inosine == 'I');
}

motif_spelling spell_motif(list_span written, bool protein, char *letters)
{
    /* Nearly all motifs are plain bases, and a list may have millions. */
    if (!letters && count_plain_start((uint8_t *)written.bytes, written.length) == written.length)
        return (motif_spelling){NULL, written.length, written.length, .as_written = true};
    speller text = {written.bytes,
                    written.bytes,
                    written.bytes + written.length,
                    protein,
                    !protein && has_sugars(written),
                    .result.as_written = true};
    text.letters = letters;
    while (text.at < text.end) {
        bool is_prefix = take_prefix(&text);
        if (!is_prefix && take_letters(&text))
            continue;
        if (!is_prefix && !take_notation(&text)) {
            text.result.fault = text.at;
            return text.result;
        }
        text.result.as_written = false;
    }
    if (text.inosine && is_enzyme_name(&text))
        text.result.fault = text.inosine;
    return text.result;
}
