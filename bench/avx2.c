/* Linked in place of the library's answers, these hold the command to AVX2. */
#include <trawl/dict.h>

/* The linker's --wrap gives them their names. */
bool is_usable(trawl_isa isa) __asm__("__real_trawl_isa_usable");
bool is_usable_up_to_avx2(trawl_isa isa) __asm__("__wrap_trawl_isa_usable");
trawl_isa at_most_avx2(void) __asm__("__wrap_trawl_best_isa");

bool is_usable_up_to_avx2(trawl_isa isa)
{
    return isa != TRAWL_ISA_AVX512 && isa != TRAWL_ISA_AVX512BW && is_usable(isa);
}

trawl_isa at_most_avx2(void)
{
    return is_usable(TRAWL_ISA_AVX2) ? TRAWL_ISA_AVX2 : TRAWL_ISA_PORTABLE;
}
