/* Tables, with a header and without. */
#include "program/input/feed/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_feed("", data, size, "");
    fuzz_feed("type,value,name,ip\n", data, size, "");
    fuzz_feed("1,a.example,b\n2,c.example,d\n", data, size, "");
    return 0;
}
