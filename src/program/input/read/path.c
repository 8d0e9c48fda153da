#include "input/read/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "system/libc.h"

static int open_in(int folder, const char *path, int flags)
{
    int descriptor;
    do
        descriptor = openat(folder, path, O_RDONLY | O_NOCTTY | O_CLOEXEC | flags);
    while (descriptor < 0 && errno == EINTR);
    return descriptor;
}

static void leave(int folder)
{
    int cause = errno;
    if (folder != AT_FDCWD)
        close(folder);
    errno = cause;
}

/* Goes down the path until the system will take the rest. Gives the folder in which that rest
 * starts, to be left afterwards, or -1. */
static int approach(const char **path)
{
    int folder = AT_FDCWD;
    while (folder != -1 && strnlen(*path, PATH_MAX) == PATH_MAX) {
        const char *slash = memrchr(*path, '/', PATH_MAX - 1);
        if (!slash)
            break; /* one name is too long, as the system will say */
        char piece[PATH_MAX];
        *(char *)mempcpy(piece, *path, (size_t)(slash + 1 - *path)) = '\0';
        int inner = open_in(folder, piece, O_DIRECTORY);
        leave(folder);
        folder = inner;
        slash += strspn(slash, "/");
        *path = *slash ? slash : ".";
    }
    return folder;
}

int path_open(const char *path, int flags)
{
    int folder = approach(&path);
    if (folder == -1)
        return -1;
    int descriptor = open_in(folder, path, flags);
    leave(folder);
    return descriptor;
}

bool path_status(const char *path, bool follow, struct stat *status)
{
    int folder = approach(&path);
    if (folder == -1)
        return false;
    bool known = fstatat(folder, path, status, follow ? 0 : AT_SYMLINK_NOFOLLOW) == 0;
    leave(folder);
    return known;
}
