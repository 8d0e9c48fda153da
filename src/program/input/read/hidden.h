/* Archives that their first bytes do not show. A zip that unpacks itself begins as a program does,
 * and the later parts of a split archive begin with anything. */
#ifndef INPUT_READ_HIDDEN_H
#define INPUT_READ_HIDDEN_H

#include "input/read/format.h"
#include "input/read/stage.h"

/* For a regular file of no known format. If its name and its content both show an archive, this
 * sets
 * `*format`. Under another name it only warns, and looks only if the file is `binary`, so a text
 * costs no system call. Returns false if a read fails. */
bool find_hidden_archive(const reader_source *file, bool binary, stage_context *context,
                         const input_format **format);

/* Warns if a text that was read as bytes ends as a zip does. */
void doubt_zip_tail(stage_context *context, const uint8_t tail[ZIP_END_LENGTH]);

#endif
