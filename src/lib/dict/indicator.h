/* The forms of threat indicator, each of which has its own boundary. */
#ifndef TRAWL_DICT_INDICATOR_H
#define TRAWL_DICT_INDICATOR_H

#include <trawl/base.h>

/* These numbers are part of the saved form. */
typedef enum { FORM_WORD, FORM_IPV4, FORM_IPV6, FORM_DOMAIN } indicator_form;

indicator_form trawl_indicator_form(trawl_pattern pattern);

#endif
