/* Guards a scan against its saved dictionary being overwritten. The file is mapped, so the scan
 * would see the new bytes, and could crash, loop or answer wrongly. Instead the program ends with
 * a message and status 2. A file that is renamed over, as by compile or mv, is not changed. */
#ifndef PATTERNS_GUARD_H
#define PATTERNS_GUARD_H

#include "input/list/file.h"

/* Checks the file before results are sent, on a bad memory access, and after each second of work,
 * which ends a loop. It must stay loaded until guard_end. Call both while no other thread writes
 * results. */
void guard_begin(const list_file *file);

/* Does not return if the file has changed. The system notes a change before it makes it, so all
 * that was computed before a check that returns is sound. Any thread or signal handler may call. */
void guard_check(void);

/* Checks a last time. */
void guard_end(void);

#endif
