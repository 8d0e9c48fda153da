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

enum { NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777, NAME_TRIES = 100 };

/* The new content, in the target's folder so that renaming it is atomic. */
typedef struct {
    int descriptor;
    char folder[PATH_MAX];
    char name[PATH_MAX + 32]; /* empty while it has none */
} draft;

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
    const char *slash = strrchr(target, '/');
    snprintf(file->folder, sizeof file->folder, "%.*s", slash ? (int)(slash - target) + 1 : 2,
             slash ? target : "./");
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

static bool replace_regular(const char *target, const struct stat *old, content_fn *content,
                            void *context)
{
    mode_t mode = old ? old->st_mode & PERMISSION_BITS : NEW_FILE_MODE;
    draft file = {.descriptor = -1};
    if (!open_draft(&file, target, mode))
        return false;
    if (old)
        fchmod(file.descriptor, mode); /* undoes the umask, where there are permissions at all */
    bool written = content(context, file.descriptor) && fsync(file.descriptor) == 0 &&
                   (file.name[0] || name_draft(&file, mode));
    if (close_after(written, file.descriptor) && rename(file.name, target) == 0)
        return true;
    int cause = errno;
    if (file.name[0])
        unlink(file.name);
    errno = cause;
    return false;
}

static bool write_in_place(const char *path, content_fn *content, void *context)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    return close_after(descriptor >= 0 && content(context, descriptor), descriptor);
}

bool write_whole_file(const char *path, content_fn *content, void *context)
{
    struct stat old;
    char target[PATH_MAX];
    bool done;
    if (stat(path, &old) != 0)
        done = errno == ENOENT && replace_regular(path, NULL, content, context);
    else if (S_ISREG(old.st_mode))
        done = realpath(path, target) && replace_regular(target, &old, content, context);
    else
        done = write_in_place(path, content, context);
    return done || report_error("%s: cannot write: %s", path, strerror(errno));
}
