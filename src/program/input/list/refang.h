/* Threat indicators, as feeds and reports write them. */
#ifndef INPUT_LIST_REFANG_H
#define INPUT_LIST_REFANG_H

#include "input/list/lines.h"

/* Undoes, in place, what keeps an indicator from being clicked: "hxxp://bad[.]example". */
list_span list_refang(list_span text);

#endif
