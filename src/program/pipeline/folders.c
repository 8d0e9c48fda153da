#include "pipeline/folders.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "input/read/array.h"
#include "system/calls.h"

struct entered_folder {
    entered_folder *parent;
    struct dirent **entries;
    int count, next;
    size_t prefix; /* the length of the path that leads to an entry's name, slash included */
    dev_t device;
    ino_t inode;
};

static bool glob_matches(const char *glob, const char *path)
{
    for (const char *tail = path;; tail++) {
        if (*tail != '/' || tail == path) {
            if (fnmatch(glob, tail, 0) == 0)
                return true;
        }
        tail = strchr(tail, '/');
        if (!tail)
            return false;
    }
}

static bool filtered_out(const file_choice *options, const char *path, bool is_folder)
{
    bool first = true, excluded = false;
    for (size_t i = 0; i < options->glob_count; i++) {
        const glob_rule *filter = &options->globs[i];
        if ((filter->kind == GLOB_EXCLUDE_FOLDER) != is_folder)
            continue;
        if (glob_matches(filter->glob, path))
            excluded = filter->kind != GLOB_INCLUDE;
        else if (first)
            excluded = filter->kind == GLOB_INCLUDE;
        first = false;
    }
    return excluded;
}

/* Puts `name` after the first `prefix` bytes of the path, and leaves room for a slash. */
static bool set_path(file_search *files, size_t prefix, const char *name)
{
    size_t length = strlen(name), needed = prefix + length + 2;
    char *path = make_room(files->path, needed, &files->path_capacity, 1);
    if (!path)
        return false;
    files->path = path;
    memcpy(files->path + prefix, name, length + 1);
    return true;
}

static int is_no_dot(const struct dirent *entry)
{
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int by_bytes(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* Goes into the folder at the search's path, which is empty for the working folder. Returns true if
 * instead there is trouble to tell of in `entry`. */
static bool enter_folder(file_search *files, const struct stat *status, found_file *entry)
{
    for (const entered_folder *outer = files->folder; outer; outer = outer->parent) {
        if (outer->device == status->st_dev && outer->inode == status->st_ino) {
            entry->loop = true;
            return true;
        }
    }
    entered_folder *folder = calloc(1, sizeof *folder);
    if (folder)
        folder->count = scandir(entry->path, &folder->entries, is_no_dot, by_bytes);
    if (!folder || folder->count < 0) {
        entry->failure = folder ? errno : ENOMEM;
        free(folder);
        return true;
    }
    size_t length = strlen(files->path);
    folder->prefix = length;
    while (folder->prefix > 0 && files->path[folder->prefix - 1] == '/')
        folder->prefix--;
    if (length > 0)
        files->path[folder->prefix++] = '/';
    folder->device = status->st_dev;
    folder->inode = status->st_ino;
    folder->parent = files->folder;
    files->folder = folder;
    return false;
}

static void leave_folder(file_search *files)
{
    entered_folder *folder = files->folder;
    files->folder = folder->parent;
    for (int i = 0; i < folder->count; i++)
        free(folder->entries[i]);
    free(folder->entries);
    free(folder);
}

/* The visits return whether they have filled in `entry`. */
static bool visit_entry(file_search *files, const struct dirent *found, found_file *entry)
{
    bool follow = files->options->depth == ENTER_LINKS;
    *entry = (found_file){.path = found->d_name, .in_folder = true, .failure = ENOMEM};
    if (!set_path(files, files->folder->prefix, found->d_name))
        return true;
    *entry = (found_file){.path = files->path, .in_folder = true};

    struct stat status = {.st_mode = S_IFREG};
    if (!system_known_regular(found) && (follow ? stat : lstat)(files->path, &status) != 0) {
        entry->failure = errno;
        return !filtered_out(files->options, found->d_name, false);
    }
    if (filtered_out(files->options, found->d_name, S_ISDIR(status.st_mode)))
        return false;
    if (S_ISDIR(status.st_mode))
        return enter_folder(files, &status, entry);
    entry->regular = S_ISREG(status.st_mode);
    return entry->regular;
}

/* An operand of NULL is the working folder, whose files are named without a "./". */
static bool visit_operand(file_search *files, const char *operand, found_file *entry)
{
    *entry = (found_file){.path = operand ? operand : "."};
    if (strcmp(entry->path, "-") == 0)
        return true;
    struct stat status;
    if (stat(entry->path, &status) != 0) {
        entry->failure = errno;
        return true;
    }
    if (operand && filtered_out(files->options, operand, S_ISDIR(status.st_mode)))
        return false;
    entry->regular = S_ISREG(status.st_mode);
    if (!S_ISDIR(status.st_mode) || files->options->depth == ENTER_NO_FOLDERS)
        return true;
    if (set_path(files, 0, operand ? operand : ""))
        return enter_folder(files, &status, entry);
    entry->failure = ENOMEM;
    return true;
}

bool file_search_next(file_search *files, found_file *entry)
{
    const file_choice *options = files->options;
    for (bool found = false; !found;) {
        entered_folder *folder = files->folder;
        if (folder && folder->next < folder->count) {
            found = visit_entry(files, folder->entries[folder->next++], entry);
        } else if (folder) {
            leave_folder(files);
        } else if (files->next_path < options->path_count) {
            found = visit_operand(files, options->paths[files->next_path++], entry);
        } else if (files->next_path == 0) {
            files->next_path++;
            found = visit_operand(files, options->depth == ENTER_NO_FOLDERS ? "-" : NULL, entry);
        } else {
            return false;
        }
    }
    entry->standard_input = !entry->in_folder && strcmp(entry->path, "-") == 0;
    return true;
}

void file_search_close(file_search *files)
{
    while (files->folder)
        leave_folder(files);
    free(files->path);
    *files = (file_search){.options = files->options};
}
