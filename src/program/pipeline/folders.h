/* From a command's operands to the files that they stand for, in an order that depends on their
 * names alone: operands as given, and a folder's entries by the bytes of their names. */
#ifndef PIPELINE_FOLDERS_H
#define PIPELINE_FOLDERS_H

#include "input/read/error.h"

typedef enum {
    WALK_NO_FOLDERS, /* a folder is given like a file, and fails to open */
    WALK_FOLDERS,    /* folders are searched; links, devices and pipes inside them are skipped */
    WALK_LINKS       /* the same, but links are followed */
} walk_depth;

typedef enum { GLOB_INCLUDE, GLOB_EXCLUDE, GLOB_EXCLUDE_FOLDER } glob_kind;

/* As in GNU grep. A glob is tried on the last name of a path that was found in a folder, and on
 * an operand and each of its tails after a slash. The last glob that matches decides. If none
 * does, the file is taken, unless the first of the globs for files is GLOB_INCLUDE. */
typedef struct {
    glob_kind kind;
    const char *glob;
} walk_filter;

/* "-" is standard input. No paths means that too, or the working folder if folders are searched. */
typedef struct {
    const char *const *paths;
    size_t path_count;
    walk_depth depth;
    const walk_filter *filters;
    size_t filter_count;
} walk_options;

typedef struct {
    const char *path; /* valid until the next call */
    bool in_folder;
    bool standard_input; /* in a folder, "-" is a file like any other */
    bool regular; /* known to be a regular file with a name, so that opening it cannot wait */
    bool loop;    /* no file: a folder that lies inside itself, and is not searched again */
    int failure;  /* if not 0, no file: the errno of a folder that could not be read */
} walk_entry;

typedef struct walk_folder walk_folder;

/* Start from {.options = ...}. The options must outlive it. */
typedef struct {
    const walk_options *options;
    size_t next_path;
    walk_folder *folder; /* the innermost of those being searched */
    char *path;
    size_t path_capacity;
} walk;

/* Gives the next entry, or false at the end. It holds the names in the folders on the way to the
 * entry, and no descriptor. */
bool walk_next(walk *files, walk_entry *entry);

void walk_close(walk *files);

#endif
