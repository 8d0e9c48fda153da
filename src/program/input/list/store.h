/* A list as its readers see it: where they put entries, texts and warnings. */
#ifndef INPUT_LIST_STORE_H
#define INPUT_LIST_STORE_H

#include "input/list/list.h"

typedef enum {
    WARNING_ENCODING,
    WARNING_FOLDING,
    WARNING_SHAPE,
    WARNING_BLANKS,
    WARNING_COMMENT,
    WARNING_SHORT_ROW,
    WARNING_LONG_ROW,
    WARNING_EMPTY
} warning_kind;

struct pattern_list {
    list_options options;
    trawl_pattern *patterns, *labels;
    size_t count, capacity;
    size_t label_count, label_capacity; /* the entries past `label_count` have no label */
    list_origin *origins;
    size_t origin_count, origin_capacity;
    uint64_t *lines;
    size_t line_count, line_capacity;
    bool has_empty;
    void **blocks; /* the texts that the entries point into */
    size_t block_count, block_capacity;
    list_span room;  /* what is left of the latest block for list_new_text */
    size_t taken;    /* the bytes of all the texts, which the patterns' cannot exceed */
    unsigned warned; /* a bit for each kind */
    /* The entries of the latest list that may not match what they mean. */
    size_t doubted, latest_doubted;
    input_error first_doubt;
    /* The entry being added. The name is NULL for an argument. */
    const char *name;
    uint64_t line;
    const list_file *unchecked; /* the file being read, until its encoding has been doubted */
};

static const list_span list_no_label = {"", 0};

bool list_may_warn(const pattern_list *list, warning_kind kind);
void list_warn(pattern_list *list, warning_kind kind, const input_error *warning);

/* Warns "PLACE: 'ENTRY' WHAT". */
void list_warn_of_entry(pattern_list *list, warning_kind kind, list_span entry, const char *what);

/* Notes that the indicator about to be added may not match what it means. Each list gets one
 * warning, which is as above for the first of them, and counts the rest. */
void list_doubt_entry(pattern_list *list, list_span entry, const char *what);

/* Adds the start of the text to a message, in quotes. */
void list_quote(input_error *message, list_span text);

/* Takes over the file, even on failure, as the source of the entries to come. */
bool list_begin_file(pattern_list *list, list_file *file, input_error *error);

/* Warns, once, if the file's bytes are doubtful. Call it before any such byte is changed. */
void list_check_encoding(pattern_list *list);

/* Room for a text that lasts as long as the list, or NULL. */
char *list_new_text(pattern_list *list, size_t length, input_error *error);

/* The entries to come are from the list with this name, which is copied. */
bool list_begin_origin(pattern_list *list, trawl_pattern name, input_error *error);

/* Adds an entry as it is. Both texts must last as long as the list. */
bool list_store(pattern_list *list, list_span pattern, list_span label, input_error *error);

/* Adds a line or a cell, trimmed and refanged as the options say, unless it is blank. */
bool list_add_entry(pattern_list *list, list_span entry, list_span label, input_error *error);

/* Stores the plain lines that come next, or some of them. */
void list_store_plain_lines(pattern_list *list, list_lines *lines);

/* As list_lines_next. It notes the line's number, and checks the encoding once it has cause. */
bool list_next_line(pattern_list *list, list_lines *lines, list_span *line);

#endif
