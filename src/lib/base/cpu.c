#include "base/cpu.h"

/* The compiler's runtime also checks that the system saves the wide registers. */
bool trawl_isa_usable(trawl_isa isa)
{
    switch (isa) {
    case TRAWL_ISA_AUTO:
    case TRAWL_ISA_PORTABLE:
        return true;
#if defined(__x86_64__)
    case TRAWL_ISA_AVX2:
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
               __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    case TRAWL_ISA_AVX512BW:
        return trawl_isa_usable(TRAWL_ISA_AVX2) && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512vl");
    case TRAWL_ISA_AVX512:
        return trawl_isa_usable(TRAWL_ISA_AVX512BW) && __builtin_cpu_supports("avx512vbmi") &&
               __builtin_cpu_supports("avx512vbmi2");
#elif defined(__AARCH64EL__)
    case TRAWL_ISA_NEON:
        return true;
#endif
    default:
        return false;
    }
}

/* Wide vectors slow the clock of the processors that have only TRAWL_ISA_AVX512BW, and it has not
 * been shown to make up for that. */
trawl_isa trawl_best_isa(void)
{
    if (trawl_isa_usable(TRAWL_ISA_AVX512))
        return TRAWL_ISA_AVX512;
    if (trawl_isa_usable(TRAWL_ISA_AVX2))
        return TRAWL_ISA_AVX2;
    return trawl_isa_usable(TRAWL_ISA_NEON) ? TRAWL_ISA_NEON : TRAWL_ISA_PORTABLE;
}

const char *trawl_isa_name(trawl_isa isa)
{
    static const char *const names[] = {"auto", "portable", "avx2", "avx512", "neon", "avx512bw"};
    return (size_t)isa < sizeof names / sizeof *names ? names[isa] : NULL;
}
