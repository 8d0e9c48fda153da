/* The columns that find and count have after their own: those of --show, and the label. */
#ifndef COMMANDS_SHOWN_H
#define COMMANDS_SHOWN_H

#include "output/layout.h"
#include "patterns/patterns.h"

typedef enum { SHOW_LIST, SHOW_LABEL, SHOW_MATCHED, SHOW_TEXT, SHOW_KINDS } shown_column;

enum {
    SHOWN_AROUND = 200, /* bytes of the line, on each side of a hit */
    SHOWN_MARGIN = 272 /* what must be at hand on each side: that, or a host's name, and a little */
};

typedef struct {
    shown_column columns[SHOW_KINDS];
    size_t count;
} shown_columns;

/* A match, within the text that is at hand. */
typedef struct {
    const uint8_t *first, *start, *end, *last;
    uint8_t line_end;
} shown_hit;

/* Reads each use of an option whose value names columns, among those before `limit`, and asks for
 * what they need. Reports a mistake, and returns false. */
bool shown_read(shown_columns *shown, const arguments *given, const option_group *group, int id,
                shown_column limit, pattern_request *request);

/* Whether some column depends on the hit, and not only on its pattern. */
bool shown_needs_hit(const shown_columns *shown);

/* Puts the label of --label-column first, unless it is among them. Then adds their names to the
 * command's own `count`, and returns how many there are in all. */
size_t shown_name_columns(shown_columns *shown, const pattern_set *patterns, const char **names,
                          size_t count);

/* `hit` may be NULL if no column needs it. */
void shown_add_cells(const shown_columns *shown, table_row *row, const pattern_set *patterns,
                     size_t pattern, const shown_hit *hit);

#endif
