/* The stage that turns another encoding into UTF-8. Each sequence that is no letter becomes U+FFFD,
 * with a warning, and decoding goes on at the next unit. */
#ifndef INPUT_READ_DECODE_H
#define INPUT_READ_DECODE_H

#include "input/read/stage.h"

/* Whether the name is one of UTF-8's, whose text is read as the bytes that it is. */
bool encoding_is_utf8(const char *encoding);

/* On failure gives NULL, and fills in the context's failure. */
stage *decode_open(stage *below, const char *encoding);

#endif
