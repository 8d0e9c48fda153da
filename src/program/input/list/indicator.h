/* Threat indicators, as feeds and reports write them. */
#ifndef INPUT_LIST_INDICATOR_H
#define INPUT_LIST_INDICATOR_H

#include "input/list/lines.h"

/* Undoes, in place, what keeps an indicator from being clicked: "hxxp://bad[.]example". */
list_span indicator_refang(list_span text);

/* What the entry seems to be, if it is not the literal text to look for, as a phrase; or NULL. */
const char *indicator_doubt(list_span text);

#endif
