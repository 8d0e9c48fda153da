#include "input/sequence/motif_list.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <trawl/dna.h>

#include "input/list/doubts.h"
#include "input/read/array.h"
#include "input/sequence/motif_rows.h"
#include "input/sequence/notation.h"

enum { SHOWN_LENGTH = 60, BLOCK_ROOM = 1 << 16 };

typedef struct text_block {
    struct text_block *earlier;
    size_t used, room;
    char bytes[];
} text_block;

int shown_length(list_span text)
{
    return text.length < SHOWN_LENGTH ? (int)text.length : SHOWN_LENGTH;
}

void motif_list_warn(const motif_list *list, const input_error *warning)
{
    if (list->options.warn)
        list->options.warn(list->options.context, warning->text);
}

/* Room that lasts as long as the list, or NULL. */
static char *make_text(motif_list *list, size_t length)
{
    text_block *block = list->made;
    if (!block || block->room - block->used < length) {
        size_t room = length > BLOCK_ROOM ? length : BLOCK_ROOM;
        if (!(block = malloc(sizeof *block + room)))
            return NULL;
        *block = (text_block){list->made, 0, room};
        list->made = block;
    }
    block->used += length;
    return block->bytes + block->used - length;
}

bool motif_list_join_name(motif_list *list, list_span *name, list_span heading, size_t number)
{
    char digits[24];
    if (heading.length == 0)
        heading = (list_span){digits, (size_t)snprintf(digits, sizeof digits, "%zu", number)};
    char *joined = make_text(list, name->length + 1 + heading.length);
    if (!joined)
        return false;
    memcpy(joined, name->bytes, name->length);
    joined[name->length] = ':';
    memcpy(joined + name->length + 1, heading.bytes, heading.length);
    *name = (list_span){joined, name->length + 1 + heading.length};
    return true;
}

static bool refuse_letter(const motif_list *list, list_span name, list_span motif,
                          const char *letter, const char *place, uint64_t line, input_error *error)
{
    int length = 1;
    while (length < 4 && letter + length < motif.bytes + motif.length &&
           (letter[length] & 0xc0) == 0x80)
        length++; /* the whole of a UTF-8 letter */
    line += line ? list_line_of(motif, letter) - 1 : 0;
    if (*letter)
        input_fail(error, place, line, "'%.*s'", length, letter);
    else
        input_fail(error, place, line, "a NUL");
    input_error_append(error, " is not %s (motif \"%.*s\")",
                       list->options.protein ? "a residue" : "an IUPAC base", shown_length(name),
                       name.bytes);
    bool capitals = true;
    for (size_t at = 0; at < motif.length; at++)
        capitals &= isupper((uint8_t)motif.bytes[at]) != 0;
    if (list->options.protein)
        input_error_append(error, "; write plain letters, with X or X(3) for any residues");
    else if (capitals && strchr("EFILPQ", *letter))
        input_error_append(error, "; peptides need --protein");
    return false;
}

static void warn_of_ns(motif_list *list, list_span name, list_span motif, const char *place,
                       uint64_t line)
{
    if (list->has_only_ns || list->options.protein)
        return;
    for (size_t at = 0; at < motif.length; at++)
        if ((motif.bytes[at] | 0x20) != 'n')
            return;
    input_error warning;
    input_fail(&warning, place, line,
               "motif \"%.*s\" is all N, so it matches any bases, and never the letter N as it "
               "does in seqkit",
               shown_length(name), name.bytes);
    motif_list_warn(list, &warning);
    list->has_only_ns = true;
}

/* The two arrays grow alike, so one capacity serves both. */
static bool grow(motif_list *list)
{
    size_t capacity = list->capacity;
    trawl_pattern *motifs = make_room(list->motifs, list->count + 1, &capacity, sizeof *motifs);
    if (!motifs)
        return false;
    list->motifs = motifs;
    trawl_pattern *names = make_room(list->names, list->count + 1, &list->capacity, sizeof *names);
    if (names)
        list->names = names;
    return names != NULL;
}

bool motif_list_add(motif_list *list, list_span name, list_span written, const char *place,
                    uint64_t line, input_error *error)
{
    motif_spelling spelled = spell_motif(written, list->options.protein, NULL);
    list_span shown = name.length ? name : written;
    if (spelled.fault)
        return refuse_letter(list, shown, written, spelled.fault, place, line, error);
    if (spelled.length == 0)
        return input_fail(error, place, line, "motif \"%.*s\" has no bases", shown_length(shown),
                          shown.length ? shown.bytes : "");
    if (spelled.length > TRAWL_MAX_MOTIF_LENGTH)
        return input_fail(error, place, line, "motif \"%.*s\" has %zu bases, and the limit is %u",
                          shown_length(shown), shown.bytes, spelled.length, TRAWL_MAX_MOTIF_LENGTH);
    if ((list->total += spelled.length) > TRAWL_MAX_MOTIF_TOTAL)
        return input_fail(
            error, place, line,
            "the motifs have over %u bases, which is the limit; search for them in parts",
            TRAWL_MAX_MOTIF_TOTAL);
    if (list->count == TRAWL_MAX_MOTIFS)
        return input_fail(error, place, line, "there are over %u motifs, which is the limit",
                          TRAWL_MAX_MOTIFS);
    list_span motif =
        spelled.as_written ? written : (list_span){make_text(list, spelled.length), spelled.length};
    if (!motif.bytes || !grow(list))
        return input_fail_memory(error, place);
    if (!spelled.as_written)
        spell_motif(written, list->options.protein, motif.bytes);
    if (name.length == 0)
        name = motif;
    warn_of_ns(list, name, motif, place, line);
    list->motifs[list->count] = (trawl_pattern){motif.bytes, motif.length};
    list->names[list->count++] = (trawl_pattern){name.bytes, name.length};
    if (motif.length > list->longest)
        list->longest = motif.length;
    return true;
}

bool motif_list_add_argument(motif_list *list, const char *text, input_error *error)
{
    for (const char *at = text;; at++) {
        size_t length = strcspn(at, ",\n{");
        while (at[length] == '{') { /* N{5,8} is one motif, though it is refused */
            length += strcspn(at + length, "}\n");
            length += strcspn(at + length, ",\n{");
        }
        list_span motif = list_trim((list_span){(char *)at, length});
        if (motif.length == 0)
            return input_fail(error, NULL, 0, "there is an empty motif in \"%s\"", text);
        if (!motif_list_add(list, motif, motif, NULL, 0, error))
            return false;
        at += length;
        if (!*at)
            return true;
    }
}

/* With `erase`, comments become blanks, so that a motif can be read across them. */
static bool next_fasta_line(list_lines *lines, list_span *line, bool erase)
{
    while (list_lines_next(lines, line)) {
        list_span whole = *line;
        *line = list_trim(whole);
        bool counts = line->length && line->bytes[0] != '#' && line->bytes[0] != ';';
        if (erase && counts) {
            memset(whole.bytes, ' ', (size_t)(line->bytes - whole.bytes));
            memset(line->bytes + line->length, ' ',
                   (size_t)(whole.bytes + whole.length - line->bytes) - line->length);
        } else if (erase) {
            memset(whole.bytes, ' ', whole.length);
        }
        if (counts)
            return true;
    }
    return false;
}

static bool is_fasta(list_span text)
{
    if (!text.length || !memchr(text.bytes, '>', text.length))
        return false;
    list_span line;
    for (list_lines lines = list_lines_open(text); next_fasta_line(&lines, &line, false);)
        if (line.bytes[0] == '>')
            return true;
    return false;
}

/* HOMER's header is a consensus, a name and scores, parted by tabs. A matrix follows it. */
static void read_homer_header(list_span *name, list_span *motif)
{
    list_span header = *name;
    char *tab = memchr(header.bytes, '\t', header.length), *end = header.bytes + header.length;
    if (!tab || motif->length < 2 || !isdigit((uint8_t)motif->bytes[0]) || motif->bytes[1] != '.')
        return;
    char *after = memchr(tab + 1, '\t', (size_t)(end - tab - 1));
    *motif = (list_span){header.bytes, (size_t)(tab - header.bytes)};
    *name = (list_span){tab + 1, (size_t)((after ? after : end) - tab - 1)};
}

static bool read_fasta(motif_list *list, const list_file *file, input_error *error)
{
    list_lines lines = list_lines_open(file->text);
    list_span line;
    bool more = next_fasta_line(&lines, &line, true);
    if (more && line.bytes[0] != '>')
        return input_fail(error, file->name, lines.line,
                          "\"%.*s\" comes before the first '>' header; if it is a title, put '#' "
                          "before it",
                          shown_length(line), line.bytes);
    while (more) {
        uint64_t first_line = lines.line;
        list_span name = list_trim((list_span){line.bytes + 1, line.length - 1});
        list_span motif = {0};
        while ((more = next_fasta_line(&lines, &line, true)) && line.bytes[0] != '>') {
            if (!motif.bytes) {
                motif.bytes = line.bytes;
                first_line = lines.line;
            }
            motif.length = (size_t)(line.bytes + line.length - motif.bytes);
        }
        read_homer_header(&name, &motif);
        if (!motif_list_add(list, name, motif, file->name, first_line, error))
            return false;
    }
    return true;
}

/* Other doubts about a list's bytes concern matching, and names are never matched. */
static void warn_of_encoding(const motif_list *list, const list_file *file)
{
    input_error doubt = file->warning;
    if (list->options.warn && (doubt.text[0] || list_doubt_encoding(file, false, &doubt)) &&
        strstr(doubt.text, "--list-encoding"))
        list->options.warn(list->options.context, doubt.text);
}

bool motif_list_add_file(motif_list *list, list_file *file, input_error *error)
{
    const char *name = file->name;
    list_file *files =
        make_room(list->files, list->file_count + 1, &list->file_capacity, sizeof *files);
    if (!files) {
        list_file_free(file);
        return input_fail_memory(error, name);
    }
    list->files = files;
    files[list->file_count++] = *file;
    if (file->saved)
        return input_fail(error, name, 0, "this is a saved dictionary; give the list of motifs");
    warn_of_encoding(list, file);
    size_t before = list->count;
    if (!(is_fasta(file->text) ? read_fasta(list, file, error)
                               : motif_rows_read(list, file, error)))
        return false;
    return list->count > before || input_fail(error, name, 0, "there are no motifs in this list");
}

void motif_list_free(motif_list *list)
{
    for (size_t i = 0; i < list->file_count; i++)
        list_file_free(&list->files[i]);
    for (text_block *block; (block = list->made); free(block))
        list->made = block->earlier;
    free(list->files);
    free(list->motifs);
    free(list->names);
}
