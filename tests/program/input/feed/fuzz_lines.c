/* Blocklists, zones, and indicators with notes. */
#include "program/input/feed/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_feed("", data, size, "");
    fuzz_feed("[Adblock]\n", data, size, "");
    fuzz_feed("$ORIGIN z.\n", data, size, "");
    return 0;
}
