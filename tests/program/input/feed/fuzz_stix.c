/* The pattern of a STIX indicator. */
#include "program/input/feed/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_feed("{\"type\":\"indicator\",\"pattern\":\"", data, size, "\"}");
    return 0;
}
