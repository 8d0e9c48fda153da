/* Writing to a file, a pipe or a terminal, and what a terminal can show. */
#ifndef OUTPUT_DESCRIPTOR_H
#define OUTPUT_DESCRIPTOR_H

#include <stdbool.h>
#include <stddef.h>

/* Writes all of the bytes to any descriptor. On failure errno has the cause. */
bool write_fully(int descriptor, const void *bytes, size_t length);

/* In columns; 80 for what is not a terminal. */
size_t terminal_width(int descriptor);

/* The choices of --color, in this order. */
#define COLOR_CHOICES "auto|always|never"
#define COLOR_SYNONYMS "tty,if-tty|yes,force|no,none" /* as in GNU's tools */
typedef enum { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER } color_choice;

/* COLOR_AUTO colours a terminal, unless NO_COLOR is set and not empty, or TERM is "dumb". */
bool color_wanted(color_choice choice, int descriptor);

#define COLOR_BOLD "\33[1m"
#define COLOR_FAINT "\33[2m"
#define COLOR_RED "\33[1;31m"
#define COLOR_GREEN "\33[32m"
#define COLOR_YELLOW "\33[1;33m"
#define COLOR_END "\33[m"

#endif
