/* The stage that turns another encoding into UTF-8. Each sequence that is no letter becomes U+FFFD,
 * with a warning, and decoding goes on at the next unit. If the name of UTF-16 or UTF-32 gives no
 * byte order, the text is judged in both. */
#ifndef INPUT_READ_DECODE_H
#define INPUT_READ_DECODE_H

#include "input/read/stage.h"

/* Whether the name is one of UTF-8's, whose text is read as the bytes that it is. */
bool encoding_is_utf8(const char *encoding);

/* Whether text with the mark of an encoding comes out right when it is decoded as `encoding`. */
bool encoding_takes_mark(const char *encoding, const char *marked);

/* The same name, or that of the little-endian form if it leaves the byte order open. */
const char *encoding_in_fixed_order(const char *encoding);

/* On failure gives NULL, and fills in the context's failure. */
stage *decode_open(stage *below, const char *encoding);

#endif
