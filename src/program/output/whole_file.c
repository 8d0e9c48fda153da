#include "output/whole_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "output/message.h"
#include "system/calls.h"

enum { NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777, NAME_TRIES = 100, MOST_LINKS = 64 };

/* The new content, in the target's folder so that renaming it is atomic. */
typedef struct {
    int descriptor;
    char folder[PATH_MAX];
    char name[PATH_MAX + 32]; /* empty while it has none */
} draft;

/* How much of a path names the folder, with its slash. */
static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

static void copy_folder(char folder[PATH_MAX], const char *path)
{
    int length = (int)folder_length(path);
    snprintf(folder, PATH_MAX, "%.*s", length ? length : 2, length ? path : "./");
}

/* Gives the draft a name that is free: by creating it, or by linking it if it is open already. */
static bool name_draft(draft *file, mode_t mode)
{
    bool unnamed = file->descriptor >= 0;
    for (int attempt = 0; attempt < NAME_TRIES; attempt++) {
        snprintf(file->name, sizeof file->name, "%s.trawl-%d-%d", file->folder, getpid(), attempt);
        if (!unnamed)
            file->descriptor = open(file->name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (unnamed ? system_name_file(file->descriptor, file->name) : file->descriptor >= 0)
            return true;
        if (errno != EEXIST)
            break;
    }
    file->name[0] = '\0';
    return false;
}

/* A file without a name leaves nothing behind if the program is killed. */
static bool open_draft(draft *file, const char *target, mode_t mode)
{
    copy_folder(file->folder, target);
    file->descriptor = system_open_unnamed(file->folder, mode);
    return file->descriptor >= 0 || name_draft(file, mode);
}

/* Closes the descriptor, if any, and keeps the first failure in errno. */
static bool close_after(bool success, int descriptor)
{
    int cause = errno;
    bool closed = descriptor < 0 || close(descriptor) == 0;
    if (!success)
        errno = cause;
    return success && closed;
}

/* Only root can give a file away, but any member of its group can keep that. */
static void keep_access(int descriptor, const char *target, const struct stat *old)
{
    struct stat now;
    if (fstat(descriptor, &now) == 0 && (now.st_uid != old->st_uid || now.st_gid != old->st_gid) &&
        fchown(descriptor, old->st_uid, old->st_gid) != 0) {
        const char *cause = strerror(errno);
        bool same_group = fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
        report_warning("%s: cannot keep its %s: %s", target,
                       same_group                  ? "owner"
                       : now.st_uid == old->st_uid ? "group"
                                                   : "owner and group",
                       cause);
    }
    /* This undoes the umask, where there are permissions at all. */
    fchmod(descriptor, old->st_mode & PERMISSION_BITS);
}

static bool replace_regular(const char *target, const struct stat *old, content_fn *content,
                            void *context)
{
    mode_t mode = old ? old->st_mode & PERMISSION_BITS : NEW_FILE_MODE;
    draft file = {.descriptor = -1};
    if (!open_draft(&file, target, mode))
        return false;
    if (old)
        keep_access(file.descriptor, target, old);
    bool written = content(context, file.descriptor) && fsync(file.descriptor) == 0 &&
                   (file.name[0] || name_draft(&file, mode));
    if (close_after(written, file.descriptor) && rename(file.name, target) == 0) {
        if (old && old->st_nlink > 1)
            report_warning("%s: its other hard links keep the old content", target);
        return true;
    }
    int cause = errno;
    if (file.name[0])
        unlink(file.name);
    errno = cause;
    return false;
}

static bool write_in_place(const char *path, content_fn *content, void *context)
{
    int descriptor = open(path, O_WRONLY | O_TRUNC | O_NOCTTY | O_CLOEXEC);
    return close_after(descriptor >= 0 && content(context, descriptor), descriptor);
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* The descriptor of ours that a path such as /dev/fd/1 names, or -1. */
static int named_descriptor(const char *path)
{
    const char *name = path + folder_length(path);
    size_t digits = strspn(name, "0123456789");
    char folder[PATH_MAX];
    copy_folder(folder, path);
    struct stat here, descriptors;
    bool named = digits > 0 && digits < 10 && name[digits] == '\0' && stat(folder, &here) == 0 &&
                 stat("/dev/fd/", &descriptors) == 0 && same_file(&here, &descriptors);
    return named ? (int)strtol(name, NULL, 10) : -1;
}

/* Follows the links at the end of a path, as far as a name that is no link, has no file yet, or
 * stands for a descriptor. realpath could give neither of the last two. */
static bool follow_links(const char *path, char target[PATH_MAX])
{
    char next[PATH_MAX];
    size_t kept = 0, length = strlen(path);
    for (int links = 0; links < MOST_LINKS && kept + length < PATH_MAX; links++) {
        memcpy(target + kept, links == 0 ? path : next, length);
        target[kept + length] = '\0';
        ssize_t count = named_descriptor(target) < 0 ? readlink(target, next, sizeof next) : 0;
        if (count <= 0)
            return true;
        length = (size_t)count;
        kept = next[0] == '/' ? 0 : folder_length(target);
    }
    errno = kept + length < PATH_MAX ? ELOOP : ENAMETOOLONG;
    return false;
}

static bool write_through(const char *path, content_fn *content, void *context)
{
    struct stat old, reached;
    char target[PATH_MAX];
    bool exists = stat(path, &old) == 0;
    if ((!exists && errno != ENOENT) || !follow_links(path, target))
        return false;
    /* Opening it anew would lose its position, and the append of the shell's >>. */
    int descriptor = named_descriptor(target);
    if (descriptor >= 0)
        return content(context, descriptor);
    if (!exists)
        return replace_regular(target, NULL, content, context);
    /* A link in /proc can lead to a file that no longer has a name. */
    if (S_ISREG(old.st_mode) && lstat(target, &reached) == 0)
        return replace_regular(target, &old, content, context);
    return write_in_place(path, content, context);
}

bool write_whole_file(const char *path, content_fn *content, void *context)
{
    return write_through(path, content, context) ||
           report_error("%s: cannot write: %s", path, strerror(errno));
}
