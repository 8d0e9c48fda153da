/* Knowing a value by its looks: an indicator of any kind but text. Nothing here changes it. */
#ifndef INPUT_FEED_VALUES_H
#define INPUT_FEED_VALUES_H

#include <trawl/indicator.h>

#include "input/feed/text.h"

/* The kind that the word has once it is refanged. */
trawl_indicator_kind feed_kind(list_span word);

/* It is of some kind but text. */
bool feed_is_value(list_span word);

/* It is a value, and not just as well a name from a program or a header: Trojan.Agent, meta.url. */
bool feed_is_sure_value(list_span word);

/* It is one word that ends as a file's name does, and is no value. */
bool feed_is_file_name(list_span word);

/* It stands for a missing value, as "n/a" does, or is empty. */
bool feed_is_missing(list_span cell);

/* Takes the value that the text begins with, which may be in quotes. It ends at a blank, or at one
 * of ",;|#" that is not plainly part of a URL. Gives an empty one, and takes nothing, if there is
 * none. The time is in proportion to the first word. */
list_span feed_take_value(list_span *text);

#endif
