/* open and stat for a path of any length. The system refuses one past PATH_MAX, though folders may
 * nest deeper than that, so such a path is followed a piece at a time. */
#ifndef INPUT_READ_PATH_H
#define INPUT_READ_PATH_H

#include <stdbool.h>
#include <sys/stat.h>

/* Opens for reading, with any more `flags`. Gives -1 on failure, and errno has the cause. */
int path_open(const char *path, int flags);

/* As stat if `follow`, or else as lstat. On failure errno has the cause. */
bool path_status(const char *path, bool follow, struct stat *status);

#endif
