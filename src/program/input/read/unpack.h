/* The stage that decompresses. Its input is any number of streams, of any formats, with any zero
 * bytes between them and after them. Anything else after a stream is a failure. */
#ifndef INPUT_READ_UNPACK_H
#define INPUT_READ_UNPACK_H

#include "input/read/stage.h"

/* On failure gives NULL, and fills in the context's failure. */
stage *unpack_open(stage *below);

#endif
