/* An input is a list of motifs. One that is accepted must give motifs that the library takes, and
 * the same motifs again when they are written out as FASTA. It is then read with other options. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <trawl/dna.h>

#include "fuzz/target.h"
#include "input/sequence/batch.h"
#include "input/sequence/motif_list.h"

static void add(byte_run *text, const void *bytes, size_t length)
{
    if (!byte_run_add(text, bytes, length))
        abort();
}

static void ignore_warning(void *context, const char *text)
{
    (void)context, (void)text;
}

static bool read_list(motif_list *list, byte_run text, motif_list_options options)
{
    input_error error;
    list_file file = {"fuzz", {(char *)text.bytes, text.length}, .block = text.bytes};
    options.warn = ignore_warning;
    *list = (motif_list){.options = options};
    bool read = motif_list_add_file(list, &file, &error);
    if (read ? list->count == 0 : strncmp(error.text, "fuzz:", 5) != 0)
        abort();
    return read;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    byte_run text = {0}, fasta = {0};
    add(&text, data, size);
    add(&text, "\n", 1);
    text.length--;
    motif_list list, again;
    if (read_list(&list, text, (motif_list_options){0})) {
        for (size_t i = 0; i < list.count; i++) {
            trawl_pattern motif = list.motifs[i];
            if (!motif.length || trawl_motif_valid_length(motif.bytes, motif.length) < motif.length)
                abort();
            add(&fasta, ">\n", 2);
            for (size_t at = 0; at < motif.length; at++) /* in lower case, rArArA is notation */
                add(&fasta, &(char){(char)toupper(((const uint8_t *)motif.bytes)[at])}, 1);
            add(&fasta, "\n", 1);
        }
        if (!read_list(&again, fasta, (motif_list_options){0}) || again.count != list.count)
            abort();
        for (size_t i = 0; i < list.count; i++)
            if (again.motifs[i].length != list.motifs[i].length ||
                strncasecmp(again.motifs[i].bytes, list.motifs[i].bytes, list.motifs[i].length) !=
                    0)
                abort();
        motif_list_free(&again);
    }
    motif_list_free(&list);
    text = (byte_run){0};
    add(&text, data, size);
    add(&text, "\n", 1);
    read_list(&list, text,
              (motif_list_options){{size % 2 ? "2" : "seq", "1"},
                                   .column_count = size % 3,
                                   .protein = size % 5 < 3});
    motif_list_free(&list);
    return 0;
}
