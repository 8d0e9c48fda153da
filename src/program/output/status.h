/* The program's exit statuses. */
#ifndef OUTPUT_STATUS_H
#define OUTPUT_STATUS_H

enum { STATUS_OK = 0, STATUS_NONE = 1, STATUS_ERROR = 2 }; /* STATUS_NONE: no match, or "no" */

#endif
