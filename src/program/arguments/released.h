/* When each long option came, so that a new one cannot spoil an old abbreviation. */
#ifndef ARGUMENTS_RELEASED_H
#define ARGUMENTS_RELEASED_H

#include <limits.h>

enum { NOT_RELEASED = INT_MAX };

/* The first release, counted from 1, in which the command had an option of this name. */
int first_release_of(const char *command, const char *name);

#endif
