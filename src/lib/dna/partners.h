/* Dismisses most seeds of a search with edits, before any alignment.
 *
 * Take a target's k + 1 pieces two by two. In a hit, some two have one edit at most between them,
 * or else the odd one out has none. So a seed matters only if the letters that go on from it into
 * its partner are within one edit of the text.
 *
 * Its lead has up to eight of those letters in `word`, a byte each and the nearest lowest, and
 * their number in `needed`. `back` is 0 if they follow the seed, and the seed's length if they
 * precede it. */
#ifndef TRAWL_DNA_PARTNERS_H
#define TRAWL_DNA_PARTNERS_H

#include "dna/motifs.h"

enum { PARTNER_LETTERS = 8 };

/* A seeded target's probes lie side by side, and in each two the first piece is the later. */
static inline seed_lead lead_by_partner(const trawl_motifs *motifs, size_t number)
{
    size_t piece = (number - motifs->sliding_count) % (motifs->edits + 1);
    seed_lead lead = {.probe = (uint32_t)number};
    if (piece % 2 == 0 && piece == motifs->edits)
        return lead;
    const motif_probe *probe = &motifs->probes[number],
                      *partner = piece % 2 ? probe - 1 : probe + 1;
    const uint8_t *sets = motifs->sets + probe->letters;
    size_t start = probe->end - probe->span;
    size_t letters =
        piece % 2 ? (size_t)(partner->end - probe->end) : start - (partner->end - partner->span);
    lead.needed = (uint16_t)min_size(letters, PARTNER_LETTERS);
    lead.back = piece % 2 ? 0 : probe->span;
    for (size_t i = 0; i < lead.needed; i++)
        lead.word |= (uint64_t)sets[lead.back ? start - 1 - i : probe->end + i] << 8 * i;
    return lead;
}

/* A bit in each byte whose letter does not accept its base. */
static inline uint64_t refusals(uint64_t letters, uint64_t bases)
{
    const uint64_t fifteens = 0x0f0f0f0f0f0f0f0fU;
    return (letters + fifteens) & ~((letters & bases) + fifteens) & ~fifteens;
}

/* `end` is where the seed ends in the text. After the first refusal, the rest must agree as it
 * stands, or with a letter left out, or with a base left out. */
static inline bool partner_is_near(const seed_lead *lead, const uint8_t *end)
{
    const uint8_t *before = end - lead->back - PARTNER_LETTERS;
    uint64_t bases = lead->back ? __builtin_bswap64(load64(before)) : load64(end);
    uint64_t further = lead->back ? __builtin_bswap64(load64(before - 1)) : load64(end + 1);
    uint64_t refused = refusals(lead->word, bases), first = refused & -refused;
    uint64_t less_a_letter = refusals(lead->word, bases << 8) & -(first << 1);
    uint64_t less_a_base = refusals(lead->word, further) & -first;
    return refused == first || less_a_letter == 0 || less_a_base == 0;
}

#endif
