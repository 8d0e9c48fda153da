/* A dictionary: a list of patterns, compiled for scanning. It is immutable, so any number of
 * threads may share one. stream.h scans with it. */
#ifndef TRAWL_DICT_H
#define TRAWL_DICT_H

#include <trawl/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Past any of these, trawl_dict_build gives TRAWL_TOO_LARGE before it reads a pattern's bytes. */
#define TRAWL_MAX_PATTERNS 200000000U
#define TRAWL_MAX_PATTERN_LENGTH 16777216U
#define TRAWL_MAX_TOTAL_LENGTH 2000000000U

typedef struct trawl_dict trawl_dict;

/* What must stand on both sides of a match. The ends of the text always will do. Letters, with the
 * marks on them, and digits are Unicode's (categories L, M, Nd and Nl) in UTF-8; a byte that is not
 * UTF-8 is neither. */
typedef enum {
    TRAWL_BOUNDARY_NONE,
    TRAWL_BOUNDARY_WORD,     /* no letter, digit or '_' */
    TRAWL_BOUNDARY_LINE,     /* a line end; after the match, CR LF is one too if lines end in LF */
    TRAWL_BOUNDARY_INDICATOR /* by the kind of each pattern, which is a value: see indicator.h */
} trawl_boundary;

/* Every engine gives the same matches. Force one only to measure or test it. */
typedef enum {
    TRAWL_ENGINE_AUTO,     /* the plan chooses, and the scan drops a filter while it does not pay */
    TRAWL_ENGINE_FALLBACK, /* the tree and its fallbacks, with a row for the root alone */
    TRAWL_ENGINE_TABLE,    /* the table, in lanes, with no filter */
    TRAWL_ENGINE_PAIR,     /* filter: two rare bytes of the only pattern */
    TRAWL_ENGINE_SHUFFLE,  /* filter: the patterns' first bytes, looked up across a vector */
    TRAWL_ENGINE_SAMPLE,   /* filter: hashes of a few bytes, taken at every few positions */
    TRAWL_ENGINE_INDEX /* hashes lead to the patterns that need no fallbacks; the rest is AUTO */
} trawl_engine;

typedef enum {
    TRAWL_ISA_AUTO, /* the best that this processor has */
    TRAWL_ISA_PORTABLE,
    TRAWL_ISA_AVX2,
    TRAWL_ISA_AVX512, /* with BW, VL, VBMI and VBMI2 */
    TRAWL_ISA_NEON,
    TRAWL_ISA_AVX512BW /* with BW and VL only, as Skylake has; it is used only when it is named */
} trawl_isa;

/* Start from TRAWL_OPTIONS_INIT. Later releases add fields at the end only. */
typedef struct {
    size_t size; /* of this structure, as the caller was compiled */
    /* Folds ASCII, and each Unicode simple case pair whose forms are equally long in UTF-8.
     * If any pattern is not valid UTF-8 the list is bytes, and only ASCII is folded. */
    bool ignore_case;
    /* As in the C locale: case and boundaries know ASCII only, and CR is a byte like any other. */
    bool raw;
    unsigned char line_end; /* for TRAWL_BOUNDARY_LINE, TRAWL_EACH_LINE and counts of lines */
    trawl_boundary boundary;
    trawl_engine engine;
    trawl_isa isa;
    /* The most that trawl_dict_memory may be, or 0 to leave it to the plan. A small budget gives
     * up rows of the table, then the filter; less than the patterns need is TRAWL_OVER_BUDGET. */
    size_t memory_budget;
    const trawl_allocator *allocator;
    /* An allowlist, or NULL. An occurrence that lies within one of its matches does not count, as
     * if it lacked its boundary. It must outlive the dictionary, and is not saved with it. */
    const trawl_dict *except;
    /* If not NULL, a build sets it to the number of the pattern that it refuses, or SIZE_MAX. */
    size_t *fault;
} trawl_options;

#define TRAWL_OPTIONS_INIT                                                                         \
    {                                                                                              \
        sizeof(trawl_options), false, false, '\n', TRAWL_BOUNDARY_NONE, TRAWL_ENGINE_AUTO,         \
            TRAWL_ISA_AUTO, 0, NULL, NULL, NULL                                                    \
    }

/* Compiles `count` patterns, in time and memory linear in their total length. `options` may be
 * NULL. Equal patterns each report. No patterns is valid; an empty one is TRAWL_EMPTY_PATTERN.
 * The dictionary keeps no pointer to the patterns or the options. */
TRAWL_API trawl_status trawl_dict_build(const trawl_pattern *patterns, size_t count,
                                        const trawl_options *options, trawl_dict **out);

/* All the bytes that the dictionary holds, those that it reads from a saved form included.
 * With no allocator given, each of its few large arrays may be rounded up to huge pages of 2 MiB,
 * which is not counted. */
TRAWL_API size_t trawl_dict_memory(const trawl_dict *dict);

/* Free its streams first. NULL is allowed. */
TRAWL_API void trawl_dict_free(trawl_dict *dict);

/* What a dictionary holds, and how it will be scanned. Later releases add fields at the end. */
typedef struct {
    size_t patterns;
    size_t shortest, longest; /* pattern lengths, or 0 with no patterns */
    size_t states;            /* nodes of the tree, the root included */
    size_t table_rows;        /* states with a row in the table; all of them when it is complete */
    size_t byte_classes;      /* columns of the table */
    trawl_engine engine;      /* never TRAWL_ENGINE_AUTO */
    trawl_isa isa;            /* never TRAWL_ISA_AUTO */
    trawl_boundary boundary;
    bool ignore_case, raw;
    bool folds_unicode; /* some pattern has a letter beyond ASCII whose case is folded */
    unsigned char line_end;
    /* No match that a stream has yet to report starts more than this many bytes before the end of
     * the text so far. It is `longest` + TRAWL_LOOKAHEAD, or more with indicators or `except`. */
    size_t reach;
    /* International domains that are found only as they are spelled, for want of libidn2. */
    size_t unconverted_names;
} trawl_dict_info;

/* The dictionary owns the answer. With an index or with indicators, the first call has to count the
 * states, in time linear in the patterns' total length, and they are 0 if there is no memory. */
TRAWL_API const trawl_dict_info *trawl_dict_describe(const trawl_dict *dict);

/* The same at once: `states` is 0 if they would have to be counted. */
TRAWL_API const trawl_dict_info *trawl_dict_outline(const trawl_dict *dict);

/* The length of a pattern, or 0 for a number out of range. */
TRAWL_API size_t trawl_dict_pattern_length(const trawl_dict *dict, uint32_t pattern);

/* Lower-case names, such as "table" and "avx2"; NULL for a value outside the enumeration. */
TRAWL_API const char *trawl_engine_name(trawl_engine engine);
TRAWL_API const char *trawl_isa_name(trawl_isa isa);

/* Whether this build, on this processor, can run the instruction set. */
TRAWL_API bool trawl_isa_usable(trawl_isa isa);

/* The automaton, for those who want to look at it. States are numbered breadth first from the
 * root, 0, and siblings in the order of their bytes. With ignore_case the tree holds the folded
 * patterns. Each call takes constant time, and gives TRAWL_NONE for a number out of range.
 *
 * A scan with an index or with indicators needs only a part of it. The first call then builds the
 * whole, from any thread; that memory is outside the budget, and for want of it calls give
 * TRAWL_NONE. */
#define TRAWL_NONE UINT32_MAX

/* Where the tree's edge for `byte` leads, or TRAWL_NONE. ASCII case is folded as in a scan. */
TRAWL_API uint32_t trawl_dict_child(const trawl_dict *dict, uint32_t state, unsigned char byte);
/* The state of the longest proper suffix that is in the tree; TRAWL_NONE for the root. */
TRAWL_API uint32_t trawl_dict_fallback(const trawl_dict *dict, uint32_t state);
/* The first pattern that the state reports, or TRAWL_NONE: the longest, then the lowest number. */
TRAWL_API uint32_t trawl_dict_output(const trawl_dict *dict, uint32_t state);
/* The pattern that is reported after `pattern` wherever that one is, or TRAWL_NONE. */
TRAWL_API uint32_t trawl_dict_next_output(const trawl_dict *dict, uint32_t pattern);

#ifdef __cplusplus
}
#endif
#endif
