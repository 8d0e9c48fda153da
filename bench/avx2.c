/* Linked in place of the library's choice, this holds the command to AVX2. */
#include <trawl/dict.h>

/* The linker's --wrap gives it its name. */
trawl_isa at_most_avx2(void) __asm__("__wrap_trawl_best_isa");

trawl_isa at_most_avx2(void)
{
    return trawl_isa_usable(TRAWL_ISA_AVX2) ? TRAWL_ISA_AVX2 : TRAWL_ISA_PORTABLE;
}
