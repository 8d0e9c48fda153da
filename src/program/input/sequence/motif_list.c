#include "input/sequence/motif_list.h"

#include <stdlib.h>
#include <string.h>
#include <trawl/dna.h>

#include "input/list/doubts.h"
#include "input/read/array.h"
#include "input/sequence/kernels.h"
#include "input/sequence/motif_rows.h"

enum { SHOWN_LENGTH = 60 };

static int shown(list_span text)
{
    return text.length < SHOWN_LENGTH ? (int)text.length : SHOWN_LENGTH;
}

static bool check_letters(list_span letters, list_span name, const char *place, uint64_t line,
                          input_error *error)
{
    size_t valid = trawl_motif_valid_length(letters.bytes, letters.length);
    if (valid == letters.length)
        return true;
    const char *letter = letters.bytes + valid;
    int length = 1;
    while (length < 4 && valid + length < letters.length && (letter[length] & 0xc0) == 0x80)
        length++; /* the whole of a UTF-8 letter */
    if (*letter)
        input_fail(error, place, line, "'%.*s'", length, letter);
    else
        input_fail(error, place, line, "a NUL");
    input_error_append(error, " is not an IUPAC base (motif \"%.*s\")", shown(name), name.bytes);
    return false;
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

bool motif_list_add(motif_list *list, list_span name, list_span motif, const char *place,
                    uint64_t line, input_error *error)
{
    if (name.length == 0)
        name = motif;
    if (motif.length == 0)
        return input_fail(error, place, line, "motif \"%.*s\" has no bases", shown(name),
                          name.length ? name.bytes : "");
    if (motif.length > TRAWL_MAX_MOTIF_LENGTH)
        return input_fail(error, place, line, "motif \"%.*s\" has %zu bases, and the limit is %u",
                          shown(name), name.bytes, motif.length, TRAWL_MAX_MOTIF_LENGTH);
    if (!check_letters(motif, name, place, line, error))
        return false;
    if (list->count == TRAWL_MAX_MOTIFS)
        return input_fail(error, place, line, "there are over %u motifs, which is the limit",
                          TRAWL_MAX_MOTIFS);
    if (!grow(list))
        return input_fail_memory(error, place);
    list->motifs[list->count] = (trawl_pattern){motif.bytes, motif.length};
    list->names[list->count++] = (trawl_pattern){name.bytes, name.length};
    if (motif.length > list->longest)
        list->longest = motif.length;
    return true;
}

bool motif_list_add_argument(motif_list *list, const char *text, input_error *error)
{
    for (const char *at = text;; at++) {
        size_t length = strcspn(at, ",\n");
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

static bool next_fasta_line(list_lines *lines, list_span *line)
{
    while (list_lines_next(lines, line)) {
        *line = list_trim(*line);
        if (line->length && line->bytes[0] != '#' && line->bytes[0] != ';')
            return true;
    }
    return false;
}

static bool is_fasta(list_span text)
{
    if (!text.length || !memchr(text.bytes, '>', text.length))
        return false;
    list_span line;
    for (list_lines lines = list_lines_open(text); next_fasta_line(&lines, &line);)
        if (line.bytes[0] == '>')
            return true;
    return false;
}

/* A wrapped motif is joined where it stands, over text that has been read. */
static bool read_fasta(motif_list *list, const list_file *file, input_error *error)
{
    list_lines lines = list_lines_open(file->text);
    list_span line;
    bool more = next_fasta_line(&lines, &line);
    if (more && line.bytes[0] != '>')
        return input_fail(error, file->name, lines.line,
                          "\"%.*s\" comes before the first '>' header; if it is a title, put '#' "
                          "before it",
                          shown(line), line.bytes);
    while (more) {
        uint64_t header_line = lines.line;
        list_span name = list_trim((list_span){line.bytes + 1, line.length - 1});
        list_span motif = {line.bytes + line.length, 0};
        while ((more = next_fasta_line(&lines, &line)) && line.bytes[0] != '>') {
            list_span added = {motif.bytes + motif.length, 0};
            for (size_t at = 0; at < line.length; at++)
                if (!is_blank((uint8_t)line.bytes[at]))
                    added.bytes[added.length++] = line.bytes[at];
            if (!check_letters(added, name.length ? name : added, file->name, lines.line, error))
                return false;
            motif.length += added.length;
        }
        if (!motif_list_add(list, name, motif, file->name, header_line, error))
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
    free(list->files);
    free(list->motifs);
    free(list->names);
}
