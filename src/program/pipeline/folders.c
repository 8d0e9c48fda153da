#include "pipeline/folders.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "input/read/array.h"
#include "input/read/path.h"
#include "system/calls.h"

typedef struct {
    bool known_regular;
    char name[];
} folder_entry;

struct entered_folder {
    entered_folder *parent;
    folder_entry **entries;
    size_t count, capacity, next;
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

bool member_is_excluded(const file_choice *options, const char *path)
{
    bool excluded = false;
    for (size_t i = 0; i < options->glob_count; i++) {
        const glob_rule *filter = &options->globs[i];
        if (filter->kind != GLOB_EXCLUDE_FOLDER && glob_matches(filter->glob, path))
            excluded = filter->kind == GLOB_EXCLUDE;
    }
    char folder[PATH_MAX];
    for (size_t length = 0; !excluded && path[length] && length < sizeof folder; length++) {
        folder[length] = '\0';
        excluded =
            path[length] == '/' && filtered_out(options, folder, true) && strcmp(folder, ".") != 0;
        folder[length] = path[length];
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

/* On failure errno has the cause. */
static bool add_entry(entered_folder *folder, const struct dirent *found)
{
    if (strcmp(found->d_name, ".") == 0 || strcmp(found->d_name, "..") == 0)
        return true;
    folder_entry **entries =
        make_room(folder->entries, folder->count + 1, &folder->capacity, sizeof(folder_entry *));
    folder->entries = entries ? entries : folder->entries;
    size_t size = strlen(found->d_name) + 1;
    folder_entry *entry = entries ? malloc(sizeof *entry + size) : NULL;
    if (!entry) {
        errno = ENOMEM;
        return false;
    }
    entry->known_regular = system_known_regular(found);
    memcpy(entry->name, found->d_name, size);
    entries[folder->count++] = entry;
    return true;
}

static int by_bytes(const void *a, const void *b)
{
    return strcmp((*(folder_entry *const *)a)->name, (*(folder_entry *const *)b)->name);
}

/* Gives 0, or the errno of a failure. */
static int list_folder(entered_folder *folder, const char *path)
{
    int descriptor = path_open(path, O_DIRECTORY);
    DIR *listing = descriptor < 0 ? NULL : fdopendir(descriptor);
    for (const struct dirent *found; listing;) {
        errno = 0;
        if (!(found = readdir(listing)) || !add_entry(folder, found))
            break;
    }
    int failure = errno;
    if (listing)
        closedir(listing);
    else if (descriptor >= 0)
        close(descriptor);
    if (folder->count > 1)
        qsort(folder->entries, folder->count, sizeof(folder_entry *), by_bytes);
    return failure;
}

static void free_folder(entered_folder *folder)
{
    for (size_t i = 0; folder && i < folder->count; i++)
        free(folder->entries[i]);
    free(folder ? folder->entries : NULL);
    free(folder);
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
    entry->failure = folder ? list_folder(folder, entry->path) : ENOMEM;
    if (entry->failure) {
        free_folder(folder);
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
    free_folder(folder);
}

/* The visits return whether they have filled in `entry`. */
static bool visit_entry(file_search *files, const folder_entry *found, found_file *entry)
{
    const file_choice *options = files->options;
    *entry = (found_file){.path = found->name, .in_folder = true, .failure = ENOMEM};
    if (!set_path(files, files->folder->prefix, found->name))
        return true;
    *entry = (found_file){.path = files->path, .in_folder = true};

    struct stat status = {.st_mode = S_IFREG};
    if (!found->known_regular && !path_status(files->path, options->follows_links, &status)) {
        entry->failure = errno;
        return !filtered_out(options, found->name, false);
    }
    if (filtered_out(options, found->name, S_ISDIR(status.st_mode)))
        return false;
    if (S_ISDIR(status.st_mode))
        return enter_folder(files, &status, entry);
    entry->regular = S_ISREG(status.st_mode);
    return entry->regular || (options->devices == DEVICES_READ && !S_ISLNK(status.st_mode));
}

/* An operand of NULL is the working folder, whose files are named without a "./". */
static bool visit_operand(file_search *files, const char *operand, found_file *entry)
{
    *entry = (found_file){.path = operand ? operand : "."};
    if (strcmp(entry->path, "-") == 0)
        return true;
    struct stat status;
    if (!path_status(entry->path, true, &status)) {
        entry->failure = errno;
        return true;
    }
    if (operand && filtered_out(files->options, operand, S_ISDIR(status.st_mode)))
        return false;
    entry->regular = S_ISREG(status.st_mode);
    if (!S_ISDIR(status.st_mode))
        return entry->regular || files->options->devices != DEVICES_SKIPPED;
    if (files->options->folders != FOLDERS_ENTERED)
        return files->options->folders == FOLDERS_READ;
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
            found = visit_operand(files, options->folders == FOLDERS_ENTERED ? NULL : "-", entry);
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
