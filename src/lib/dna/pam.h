/* A PAM: letters that must stand beside a hit, with no substitution. */
#ifndef TRAWL_DNA_PAM_H
#define TRAWL_DNA_PAM_H

#include <trawl/dna.h>

#include "dna/bases.h"

/* As the plus strand spells it, for the hits of one strand. */
typedef struct {
    uint8_t sets[TRAWL_MAX_PAM_LENGTH];
    size_t length; /* 0 if none is asked for */
    bool before;   /* it lies before the target, and not after */
} strand_pam;

/* `letters` is valid, and within the limit. */
static inline strand_pam spell_pam(const char *letters, bool five_prime, bool minus)
{
    strand_pam pam = {.length = strlen(letters), .before = five_prime != minus};
    for (size_t at = 0; at < pam.length; at++) {
        uint8_t set = trawl_bases_of_code((uint8_t)letters[at]);
        pam.sets[minus ? pam.length - 1 - at : at] = minus ? complement_bases(set) : set;
    }
    return pam;
}

/* That it stands at a given place in random bases. */
static inline double pam_chance(const strand_pam *pam)
{
    double chance = 1;
    for (size_t at = 0; at < pam->length; at++)
        chance *= count_bases(pam->sets[at]) / 4.0;
    return chance;
}

static inline bool pam_stands_at(const strand_pam *pam, const uint8_t *text)
{
    for (size_t at = 0; at < pam->length; at++)
        if (!(text[at] & pam->sets[at]))
            return false;
    return true;
}

#endif
