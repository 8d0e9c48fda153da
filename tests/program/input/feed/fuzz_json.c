/* JSON, alone and as the inside of a MISP event and a STIX bundle. */
#include "program/input/feed/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_feed("", data, size, "");
    fuzz_feed("{\"Attribute\":[", data, size, "]}");
    fuzz_feed("{\"type\":\"bundle\",\"objects\":[", data, size, "]}");
    return 0;
}
