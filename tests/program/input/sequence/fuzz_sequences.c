/* An input is three bytes of options and then a file. */
#include "fuzz/target.h"
#include "program/input/sequence/reference.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 3)
        return 0;
    trawl_isa isa = (trawl_isa)(data[0] / 2 % 5);
    sequence_options options = {"fuzz",
                                0,
                                data[1] % 16,
                                data[0] & 1,
                                trawl_isa_usable(isa) ? isa : TRAWL_ISA_AUTO,
                                .context = data[1] / 64};
    known_text known = read_plainly(data + 3, size - 3);
    check_parser(&known, &options, 1 + data[2] % 16, data[2]);
    check_parser(&known, &options, 2 * size, data[2]);
    forget_text(&known);
    return 0;
}
