/* From the entries of a list to what is sought: values, and spellings that each have a rule.
 *
 * The entries are the first spellings, so that most need no other. Those that differ from their
 * entry are numbered after them. What escapes can hide needs none: the scan decodes the text. */
#ifndef TRAWL_INDICATOR_SPELLINGS_H
#define TRAWL_INDICATOR_SPELLINGS_H

#include "indicator/ranges.h"
#include "indicator/rules.h"

/* Beside its rule, a spelling may have this mark: it is a digest, or a plain host (entry.h). */
enum { WHOLE_TOKEN = 0x80 };

typedef struct {
    growing rules; /* a byte for each spelling */
    /* For the spellings after the entries: */
    growing bytes;   /* all of them, end to end */
    growing lengths; /* of uint32_t */
    growing entries; /* of uint32_t: the entry that each spells */
    size_t unconverted_names;
} spelling_list;

/* Starts from {0}, and adds to `ranges` too. Free both even when it fails. */
trawl_status trawl_spell(spelling_list *list, range_table *ranges, const trawl_pattern *entries,
                         size_t count, const trawl_allocator *allocator);

void trawl_spellings_free(spelling_list *list, const trawl_allocator *allocator);

#endif
