/* Motifs in DNA, RNA and protein: both strands, IUPAC codes, substitutions or edits, PAMs and
 * circular records, in one pass over a stream of bases. A few exact seeds of each motif go into a
 * dictionary, and the rest of the motif is checked wherever a seed is found.
 *
 * A motif is written in A C G T U R Y S W K M B D H V N. Case never counts, and U is T. Every byte
 * of the text is one base, so take line ends out first. A byte other than A, C, G, T or U matches
 * nothing, not even N, and so costs one substitution. */
#ifndef TRAWL_DNA_H
#define TRAWL_DNA_H

#include <trawl/dict.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Past any of these, trawl_motifs_build gives TRAWL_TOO_LARGE before it reads a motif's letters.
 * The last bounds both the motifs' total length, and their number times (substitutions or edits
 * + 1). With edits, every motif must also be longer than their number. */
#define TRAWL_MAX_MOTIFS 20000000U
#define TRAWL_MAX_MOTIF_LENGTH 1000000U
#define TRAWL_MAX_SUBSTITUTIONS 255U
#define TRAWL_MAX_EDITS 50U
#define TRAWL_MAX_EDITED_LENGTH 1000U /* of a motif, with edits */
#define TRAWL_MAX_PAM_LENGTH 32U
#define TRAWL_MAX_MOTIF_TOTAL 500000000U

#define TRAWL_EDIT_HORIZON 1000U /* see `edits` below */

/* A list of motifs, compiled. It is immutable, so any number of threads may share one. */
typedef struct trawl_motifs trawl_motifs;

/* Start from TRAWL_MOTIF_OPTIONS_INIT. Later releases add fields at the end only.
 * Edits, protein and a PAM exclude one another, and edits exclude substitutions: to ask for two
 * is TRAWL_INVALID_ARGUMENT. */
typedef struct {
    size_t size;            /* of this structure, as the caller was compiled */
    unsigned substitutions; /* the most that a hit may have; it may exceed a motif's length */
    bool plus_only;         /* leave out the minus strand */
    trawl_isa isa;
    /* About how many bases will be scanned, or 0 if that is not known. The hits never depend on
     * it: it tells how much time in building is worth spending to save time in scanning. */
    uint64_t expected_bases;
    const trawl_allocator *allocator;

    /* The most substitutions, insertions and deletions that a hit may have. Let cost(e) be the
     * fewest between a motif, as the plus strand spells it, and a stretch that ends at e. Every
     * exact hit is reported. Otherwise a run of ends of one cost, lower than its neighbours', gives
     * one hit: its stretch nearest the motif's length, and then the leftmost. Ends further apart
     * than TRAWL_EDIT_HORIZON are not compared, so a longer run may give a hit that it should not,
     * but loses none. */
    unsigned edits;
    /* Motifs and text are residues: the letters A to Z in either case, on one strand. X in a motif
     * matches any letter, and a byte that is no letter matches nothing. */
    bool protein;
    bool il; /* in protein, I, L and J are one residue */
    /* A hit needs the IUPAC letters of the string `pam` straight after it on its strand, or with
     * `pam5` straight before it, with no substitution. They are no part of [start, end). NULL or
     * "" asks for none. */
    bool pam5;
    const char *pam;
} trawl_motif_options;

#define TRAWL_MOTIF_OPTIONS_INIT                                                                   \
    {                                                                                              \
        sizeof(trawl_motif_options), 0, false, TRAWL_ISA_AUTO, 0, NULL, 0, false, false, false,    \
            NULL                                                                                   \
    }

/* How many of the first letters are IUPAC codes: `length` if the motif is valid. */
TRAWL_API size_t trawl_motif_valid_length(const void *motif, size_t length);

/* Compiles `count` motifs. `options` may be NULL. Equal motifs each report. No motifs is valid; an
 * empty one is TRAWL_EMPTY_PATTERN, and a letter outside the alphabet TRAWL_INVALID_LETTER.
 * The result keeps no pointer to the motifs or the options. */
TRAWL_API trawl_status trawl_motifs_build(const trawl_pattern *motifs, size_t count,
                                          const trawl_motif_options *options, trawl_motifs **out);

/* Free its streams first. NULL is allowed. */
TRAWL_API void trawl_motifs_free(trawl_motifs *motifs);

/* A motif, or on the minus strand its reverse complement, at the bases [start, end) of a record,
 * counted from 0 on the plus strand. A palindrome gives a hit on each strand. */
typedef struct {
    uint64_t start, end;
    uint32_t motif;
    uint16_t mismatches; /* or edits */
    bool minus;
} trawl_hit;

/* Takes hits in batches of at least one, ordered by start, then motif, then plus before minus,
 * then end. They are valid until it returns. Returns false to stop. It must not call the stream
 * that is calling it. */
typedef bool trawl_hit_fn(void *context, const trawl_hit *hits, size_t count);

/* In a circular record a hit may run across the origin, and its end is then past the record's
 * length. No hit, with its PAM, is longer than its record. A hit whose PAM begins before the
 * origin, while it begins after, cannot be known sooner than the record's end, and so comes last.
 */
typedef enum { TRAWL_LINEAR, TRAWL_CIRCULAR } trawl_topology;

/* One scan, over records that come in pieces. The hits are the same however a record is cut. A
 * stream allocates only when it is opened, and belongs to one thread at a time. */
typedef struct trawl_motif_stream trawl_motif_stream;

/* Takes under 1 MiB, and more in proportion to the longest motif and to the number of motifs times
 * (substitutions or edits + 1). Open one for each thread and use it for record after record.
 * TRAWL_CIRCULAR with edits is TRAWL_UNSUPPORTED. */
TRAWL_API trawl_status trawl_motif_stream_open(const trawl_motifs *motifs, trawl_topology topology,
                                               trawl_hit_fn *on_hits, void *context,
                                               trawl_motif_stream **out);

/* Takes the record's next bases, any number, and keeps no pointer to them. They are searched a
 * window at a time, so hits may wait for a later feed or the finish. Once `on_hits` has returned
 * false it is called no more, and feeds give TRAWL_STOPPED, until the stream is finished. */
TRAWL_API trawl_status trawl_motif_stream_feed(trawl_motif_stream *stream, const void *bases,
                                               size_t length);

/* Ends the record and reports the hits that were waiting. Gives TRAWL_STOPPED if the record was
 * stopped. Either way the stream is then ready for the next record, at position 0. */
TRAWL_API trawl_status trawl_motif_stream_finish(trawl_motif_stream *stream);

/* Drops any hits that were waiting. NULL is allowed. */
TRAWL_API void trawl_motif_stream_free(trawl_motif_stream *stream);

#ifdef __cplusplus
}
#endif
#endif
