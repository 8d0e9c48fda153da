/* Writing a file so that its name always stands for all of the old content or all of the new, even
 * if the program is killed or the machine stops. */
#ifndef OUTPUT_WHOLE_FILE_H
#define OUTPUT_WHOLE_FILE_H

#include <stdbool.h>

/* Writes the content. On failure errno has the cause. */
typedef bool content_fn(void *context, int descriptor);

/* A link is followed, and a file that exists keeps its permissions. A device or a pipe is simply
 * written to. Reports a failure, naming `path`. */
bool write_whole_file(const char *path, content_fn *content, void *context);

#endif
