/* Writing a file so that its name always stands for all of the old content or all of the new, even
 * if the program is killed or the machine stops. */
#ifndef OUTPUT_WHOLE_FILE_H
#define OUTPUT_WHOLE_FILE_H

#include <stdbool.h>

/* Writes the content. On failure errno has the cause. */
typedef bool content_fn(void *context, int descriptor);

/* Links are followed, even to a file that is not there yet. A file that exists keeps its
 * permissions and its owner; a warning says if the owner cannot be kept, or if it has other names,
 * which keep the old content. A device, a pipe or a name for an open descriptor, such as
 * /dev/stdout, is simply written to. Reports a failure, naming `path`. */
bool write_whole_file(const char *path, content_fn *content, void *context);

#endif
