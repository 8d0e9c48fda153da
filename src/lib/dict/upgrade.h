/* Indicators in a dictionary of format version 1. It has only a tree of the entries as text, so
 * they are read back from that, and built again as values. */
#ifndef TRAWL_DICT_UPGRADE_H
#define TRAWL_DICT_UPGRADE_H

#include "dict/tree.h"

/* The tree is valid. Gives TRAWL_DAMAGED if it does not spell each of its patterns. */
trawl_status trawl_upgrade_indicators(const prefix_tree *tree, const trawl_options *options,
                                      trawl_dict **out);

#endif
