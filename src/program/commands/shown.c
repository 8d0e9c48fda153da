#include "commands/shown.h"

#include <ctype.h>
#include <strings.h>
#include <trawl/indicator.h>

#include "pipeline/lines.h"

static const char *const column_names[SHOW_KINDS] = {"list", "label", "matched", "text"};

static bool has_column(const shown_columns *shown, shown_column column)
{
    for (size_t i = 0; i < shown->count; i++) {
        if (shown->columns[i] == column)
            return true;
    }
    return false;
}

static bool read_names(shown_columns *shown, const arguments *given, const given_option *option,
                       shown_column limit)
{
    for (const char *name = option->value;; name++) {
        name += strspn(name, " ");
        size_t length = strcspn(name, ","), column = 0;
        while (column < limit && (length != strlen(column_names[column]) ||
                                  strncasecmp(name, column_names[column], length) != 0))
            column++;
        if (column == limit)
            return usage_error(given, "%s takes any of %s, not '%.*s'", option->spelling,
                               limit == SHOW_KINDS ? "matched,list,label,text" : "list,label",
                               (int)length, name);
        if (!has_column(shown, (shown_column)column))
            shown->columns[shown->count++] = (shown_column)column;
        name += length;
        if (*name == '\0')
            return true;
    }
}

bool shown_read(shown_columns *shown, const arguments *given, const option_group *group, int id,
                shown_column limit, pattern_request *request)
{
    for (const given_option *option = NULL; (option = next_option(given, group, option));) {
        if (option->id == id && !read_names(shown, given, option, limit))
            return false;
    }
    request->all_labels = has_column(shown, SHOW_LABEL);
    request->origins = has_column(shown, SHOW_LIST);
    return true;
}

bool shown_needs_hit(const shown_columns *shown)
{
    return has_column(shown, SHOW_MATCHED) || has_column(shown, SHOW_TEXT);
}

size_t shown_name_columns(shown_columns *shown, const pattern_set *patterns, const char **names,
                          size_t count)
{
    if (patterns->has_labels && !has_column(shown, SHOW_LABEL)) {
        memmove(shown->columns + 1, shown->columns, shown->count++ * sizeof *shown->columns);
        shown->columns[0] = SHOW_LABEL;
    }
    for (size_t i = 0; i < shown->count; i++)
        names[count++] = column_names[shown->columns[i]];
    return count;
}

/* The whole name of a host */

static bool is_continuation(uint8_t byte)
{
    return (byte & 0xc0) == 0x80;
}

/* Where the label that ends at `at` starts. Letters of two bytes are Latin, Greek, Cyrillic and the
 * like; the scripts with more put no blank before a name. */
static const uint8_t *label_start(const uint8_t *first, const uint8_t *at)
{
    for (;;) {
        if (at > first && (isalnum(at[-1]) || at[-1] == '-' || at[-1] == '_'))
            at--;
        else if (at - first >= 2 && is_continuation(at[-1]) && at[-2] >= 0xc3 && at[-2] <= 0xdf)
            at -= 2;
        else
            return at;
    }
}

/* Where the dot that ends at `at` starts: as itself, escaped, or as Windows DNS's "(3)". It is `at`
 * if there is none. */
static const uint8_t *joint_start(const uint8_t *first, const uint8_t *at)
{
    static const char *const dots[] = {".", "%2e", "%252e", "\\x2e", "\\u002e"};
    for (size_t i = 0; i < sizeof dots / sizeof *dots; i++) {
        size_t length = strlen(dots[i]);
        if ((size_t)(at - first) >= length &&
            strncasecmp((const char *)at - length, dots[i], length) == 0)
            return at - length;
    }
    for (ptrdiff_t length = 3; length <= 4 && length <= at - first; length++) {
        if (at[-1] == ')' && isdigit(at[-2]) && at[-length] == '(')
            return at - length;
    }
    return at;
}

static bool are_all(int (*test)(int), const uint8_t *at, const uint8_t *end, ptrdiff_t count)
{
    for (ptrdiff_t i = 0; i < count; i++) {
        if (i >= end - at || !test(at[i]))
            return false;
    }
    return true;
}

/* How much of what seems to be a label is the rest of an escape: "%2F", "\t", "\x1b[31m". */
static size_t escape_length(const uint8_t *first, const uint8_t *at, const uint8_t *end)
{
    uint8_t sign = at > first ? at[-1] : 0;
    if (sign == '%' && are_all(isxdigit, at, end, 2))
        return memcmp(at, "25", 2) == 0 && are_all(isxdigit, at, end, 4) ? 4 : 2;
    if (sign == '#' && are_all(isdigit, at, end, 3))
        return 3;
    if (sign == '\\') {
        ptrdiff_t digits = *at == 'x' ? 2 : *at == 'u' ? 4 : 0;
        bool known = digits > 0 ? are_all(isxdigit, at + 1, end, digits) : strchr("nrt", *at) != 0;
        return known ? (size_t)digits + 1 : 0;
    }
    const uint8_t *opening = at, *closing = at;
    while (opening > first && (isdigit(opening[-1]) || opening[-1] == ';'))
        opening--;
    while (closing < end && isdigit(*closing))
        closing++;
    bool is_color = opening - first >= 2 && opening[-1] == '[' &&
                    strchr("\x1b"
                           "3bB",
                           opening[-2]) &&
                    closing < end && isalpha(*closing);
    return is_color ? (size_t)(closing + 1 - at) : 0;
}

static const uint8_t *host_start(const shown_hit *hit)
{
    const uint8_t *start = hit->start;
    bool from_joint = *start == '.' || *start == '(';
    for (const uint8_t *joint = from_joint ? start : joint_start(hit->first, start);
         from_joint || joint < start; joint = joint_start(hit->first, start)) {
        const uint8_t *label = label_start(hit->first, joint);
        size_t escape = label < joint ? escape_length(hit->first, label, joint) : 0;
        if (label + escape >= joint)
            return *joint == '(' ? joint : start;
        start = label + escape;
        from_joint = false;
    }
    return start;
}

static void add_matched(table_row *row, const pattern_set *patterns, size_t pattern,
                        const shown_hit *hit)
{
    bool is_domain =
        patterns->options.boundary == TRAWL_BOUNDARY_INDICATOR &&
        trawl_indicator_kind_of(pattern_text(patterns, pattern)) == TRAWL_INDICATOR_DOMAIN;
    const uint8_t *start = is_domain ? host_start(hit) : hit->start;
    row_text(row, start, (size_t)(hit->end - start));
}

/* The line, cut between letters. */
static void add_line(table_row *row, const shown_hit *hit)
{
    const uint8_t *from = line_start(hit->first, hit->start, hit->line_end);
    const uint8_t *to = next_line(hit->end, hit->last, hit->line_end);
    if (to > hit->end && to[-1] == hit->line_end)
        to -= 1 + (to - 1 > hit->end && to[-2] == '\r');
    if (hit->start - from > SHOWN_AROUND) {
        for (from = hit->start - SHOWN_AROUND; from < hit->start && is_continuation(*from);)
            from++;
    }
    if (to - hit->end > SHOWN_AROUND) {
        for (to = hit->end + SHOWN_AROUND; to > hit->end && is_continuation(*to);)
            to--;
    }
    row_text(row, from, (size_t)(to - from));
}

void shown_add_cells(const shown_columns *shown, table_row *row, const pattern_set *patterns,
                     size_t pattern, const shown_hit *hit)
{
    for (size_t i = 0; i < shown->count; i++) {
        shown_column column = shown->columns[i];
        if (column == SHOW_LIST || column == SHOW_LABEL) {
            trawl_pattern note =
                (column == SHOW_LIST ? pattern_origin : pattern_label)(patterns, pattern);
            row_text(row, note.bytes, note.length);
        } else if (hit && column == SHOW_MATCHED) {
            add_matched(row, patterns, pattern, hit);
        } else if (hit) {
            add_line(row, hit);
        }
    }
}
