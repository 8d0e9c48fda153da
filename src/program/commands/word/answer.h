/* What `trawl word` prints. An operation gives named values, and the form decides how they look. */
#ifndef COMMANDS_WORD_ANSWER_H
#define COMMANDS_WORD_ANSWER_H

#include "output/buffer.h"

typedef enum {
    ANSWER_PLAIN,    /* the values alone, on one line */
    ANSWER_LABELLED, /* a line for each name and value */
    ANSWER_JSON      /* one object */
} answer_form;

/* Start from {.form = FORM}. */
typedef struct {
    answer_form form;
    size_t values, items; /* begun so far, in the answer and in its latest list */
    size_t cells;         /* and in the latest row */
    bool is_no;
    bool failed; /* output has; the cause has been reported */
    buffer out;
    buffer text; /* spell a word here for the calls that give text, which empty it */
} answer;

void answer_number(answer *reply, const char *name, size_t number);
void answer_text(answer *reply, const char *name);
void answer_verdict(answer *reply, const char *name, bool yes);
void answer_square(answer *reply, const char *name, size_t start, size_t half_length);

/* There is no such thing: "no", or JSON's null. */
void answer_none(answer *reply, const char *name);

/* A list is begun, given numbers or edits, and ended. */
void answer_begin_list(answer *reply, const char *name);
void answer_item(answer *reply, int64_t number);
void answer_end_list(answer *reply);

/* A run of letters in an alignment, on a line of its own. An empty run is left out. */
typedef enum { EDIT_KEEP, EDIT_DELETE, EDIT_INSERT } edit_kind;
void answer_edit(answer *reply, edit_kind kind);

/* A table, before the other values: tab-separated under its `headings` and ended by a blank line,
 * or in JSON a list of objects. A number of TRAWL_NOWHERE is "-" or null. */
void answer_begin_table(answer *reply, const char *name, const char *headings);
void answer_begin_row(answer *reply);
void answer_number_cell(answer *reply, const char *name, size_t number);
void answer_text_cell(answer *reply, const char *name);
void answer_end_row(answer *reply);
void answer_end_table(answer *reply);

/* Ends the line, writes what is left, and returns whether all was written. */
bool answer_finish(answer *reply);

void answer_free(answer *reply);

#endif
