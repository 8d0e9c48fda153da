/* The quick way through a large list, nearly all of whose lines need no thought. */
#ifndef INPUT_LIST_PLAIN_LINES_H
#define INPUT_LIST_PLAIN_LINES_H

#include <trawl/base.h>

#include "input/list/lines.h"

/* A line is plain if it has only ASCII letters, digits and ".-_/", and ends in LF or CRLF. Every
 * reader takes such a line as it is. This gives the plain lines that come next, at most `room`,
 * passes the empty ones, and returns how many it gave. It may stop before any line, and among
 * `indicators` it stops before a damaged address or digest. */
size_t list_take_plain_lines(list_lines *lines, bool indicators, trawl_pattern *patterns,
                             size_t room);

#endif
