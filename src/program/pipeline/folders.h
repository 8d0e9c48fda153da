/* From a command's operands to the files that they stand for, in an order that depends on their
 * names alone: operands as given, and a folder's entries by the bytes of their names. */
#ifndef PIPELINE_FOLDERS_H
#define PIPELINE_FOLDERS_H

#include "input/read/error.h"

/* A folder that is read is given like a file, and fails to open. */
typedef enum { FOLDERS_READ, FOLDERS_SKIPPED, FOLDERS_ENTERED } folder_rule;

/* For devices, pipes and sockets. Standard input is never skipped. */
typedef enum { DEVICES_IF_NAMED, DEVICES_READ, DEVICES_SKIPPED } device_rule;

typedef enum { GLOB_INCLUDE, GLOB_EXCLUDE, GLOB_EXCLUDE_FOLDER } glob_kind;

/* As in GNU grep. A glob is tried on the last name of a path that was found in a folder, and on
 * an operand and each of its tails after a slash. The last glob that matches decides. If none
 * does, the file is taken, unless the first of the globs for files is GLOB_INCLUDE. */
typedef struct {
    glob_kind kind;
    const char *glob;
} glob_rule;

/* "-" is standard input. No paths means that too, or the working folder if folders are searched. */
typedef struct {
    const char *const *paths;
    size_t path_count;
    folder_rule folders;
    device_rule devices;
    bool follows_links; /* those in folders; a link that is named is always followed */
    const glob_rule *globs;
    size_t glob_count;
} file_choice;

typedef struct {
    const char *path; /* valid until the next call */
    bool in_folder;
    bool standard_input; /* in a folder, "-" is a file like any other */
    bool regular; /* known to be a regular file with a name, so that opening it cannot wait */
    bool loop;    /* no file: a folder that lies inside itself, and is not searched again */
    int failure;  /* if not 0, no file: the errno of a folder that could not be read */
} found_file;

typedef struct entered_folder entered_folder;

/* Start from {.options = ...}. The options must outlive it. */
typedef struct {
    const file_choice *options;
    size_t next_path;
    entered_folder *folder; /* the innermost of those being searched */
    char *path;
    size_t path_capacity;
} file_search;

/* Gives the next entry, or false at the end. It holds the names in the folders on the way to the
 * entry, and no descriptor. A path may be of any length: see input/read/path.h. */
bool file_search_next(file_search *files, found_file *entry);

void file_search_close(file_search *files);

/* Whether the globs leave out a member of an archive that they took. Its path counts as an
 * operand's does, and each folder on it too, but a member that no glob matches is always taken. */
bool member_is_excluded(const file_choice *options, const char *path);

#endif
