/* A tar is searched as the bytes that it is, which finds all that its plain members hold. One that
 * is compressed or in UTF-16 would be missed, and a cut tar would pass for a whole one. So this
 * stage passes the bytes on, and has libarchive follow a little behind. */
#ifndef INPUT_READ_TAR_H
#define INPUT_READ_TAR_H

#include "input/read/stage.h"

/* For any text that may yet prove to be a tar; it costs nothing once it does not. What it finds is
 * a failure after the last byte. `encoding` is what the text will be decoded from, or NULL. With
 * `lenient`, a member that hides its text is only a warning. As unpack_open. */
stage *tar_watch_open(stage *below, const char *encoding, bool lenient);

#endif
