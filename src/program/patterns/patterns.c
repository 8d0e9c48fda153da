#include "patterns/patterns.h"

#include <trawl/indicator.h>

#include "output/message.h"
#include "patterns/guard.h"
#include "patterns/partners.h"
#include "patterns/sources.h"

bool patterns_given(const arguments *given)
{
    return count_sources(given, &pattern_options) > 0;
}

static void pass_on_warning(void *context, const char *text)
{
    (void)context;
    report_warning("%s", text);
}

static bool new_list(pattern_list **list, const pattern_settings *settings,
                     const pattern_request *request)
{
    const list_recipe *recipe = &settings->recipe;
    *list = list_new(&(list_options){
        .raw = settings->matching.raw,
        .trim = recipe->trim,
        .comments = recipe->comments,
        .ignore_case = settings->matching.ignore_case,
        .indicators = recipe->indicators,
        .may_repeat = request->may_repeat,
        .labels = !request->ignores_labels && (recipe->shows_labels || request->all_labels ||
                                               request->saves || request->partners),
        .origins = request->origins || request->saves || request->partners,
        .partners = request->partners,
        .warn = pass_on_warning,
    });
    return *list || report_no_memory();
}

static bool finish_list(pattern_list *list, list_entries *entries)
{
    input_error error;
    return list_finish(list, entries, &error) || report_error("%s", error.text);
}

static bool new_allowlist(pattern_set *set)
{
    return new_list(&set->allowed, &set->settings, &(pattern_request){.ignores_labels = true});
}

/* Adds the lists of --except to what saved dictionaries brought, and builds them all. */
static bool finish_allowlist(pattern_set *set, const arguments *given, bool unbuilt)
{
    source_list sources;
    bool read = sources_load(&sources, given, &except_options, &set->settings) &&
                sources_open_saved(&sources, &set->settings, false) &&
                sources_read(&sources, given, set->allowed, NULL) &&
                finish_list(set->allowed, &set->exceptions);
    sources_free(&sources);
    set->options = set->settings.matching;
    if (!read || unbuilt || set->exceptions.count == 0)
        return read;
    trawl_status status = trawl_dict_build(set->exceptions.patterns, set->exceptions.count,
                                           &set->options, &set->allowlist);
    set->options.except = set->allowlist;
    return status == TRAWL_OK || refuse_dictionary(status, &set->options, NULL);
}

/* Text is searched in whole lines, so such a pattern would be missed in silence. No list gives one
 * with a line feed, but a dictionary that Python saved, and so has no lists, may. */
static bool refuse_line_ends(const pattern_set *set)
{
    unsigned char line_end = set->options.line_end;
    bool may_hold = set->list ? line_end != '\n' : set->saved.list.origin_count == 0;
    for (size_t i = 0; may_hold && i < set->count; i++) {
        trawl_pattern text = pattern_text(set, i);
        if (memchr(text.bytes, line_end, text.length))
            return report_error("the pattern '%s' holds a line end, so no line can hold it",
                                excerpt_of(text.bytes, text.length).text);
    }
    return true;
}

static void warn_of_ranges_as_lines(const pattern_set *set)
{
    if (!set->settings.recipe.indicators || set->options.boundary != TRAWL_BOUNDARY_LINE)
        return;
    for (size_t i = 0; i < set->count; i++) {
        trawl_pattern text = pattern_text(set, i);
        if (*(const char *)text.bytes == '*' ||
            trawl_indicator_kind_of(text) == TRAWL_INDICATOR_RANGE) {
            report_warning("with -x, '%s' matches only a line that reads just so",
                           excerpt_of(text.bytes, text.length).text);
            return;
        }
    }
}

static bool build(pattern_set *set, source_list *sources, const arguments *given,
                  const pattern_request *request)
{
    input_error error;
    if (!sources_open_saved(sources, &set->settings, true) ||
        !new_list(&set->list, &set->settings, request) || !new_allowlist(set))
        return false;
    if (request->operand && !list_add_argument(set->list, request->operand, &error))
        return report_error("%s", error.text);
    if (!sources_read(sources, given, set->list, set->allowed) ||
        !finish_list(set->list, &set->entries) || !finish_allowlist(set, given, request->unbuilt))
        return false;
    set->count = set->entries.count;
    set->has_empty = set->entries.has_empty;
    if (!refuse_line_ends(set))
        return false;
    warn_of_ranges_as_lines(set);
    if (request->unbuilt)
        return true;
    trawl_status status =
        trawl_dict_build(set->entries.patterns, set->count, &set->options, &set->dict);
    return status == TRAWL_OK || refuse_dictionary(status, &set->options, NULL);
}

/* The allowlist needs the file's options and the file needs the allowlist, so with one it is opened
 * twice. */
static bool load(pattern_set *set, saved_file *alone, const arguments *given, bool unbuilt)
{
    input_error error;
    saved_file *saved = &set->saved;
    *saved = *alone;
    *alone = (saved_file){0};
    guard_begin(&saved->file);
    if (!saved_file_open(saved, &set->settings.matching) ||
        !saved_file_adopt(saved, &set->settings, true) || !new_allowlist(set))
        return false;
    saved_file_doubt(saved);
    if (!saved_file_copy_exceptions(saved, set->allowed, &error))
        return report_error("%s", error.text);
    /* An allowlist may be a saved file too, and the guard watches one at a time. */
    bool reads_more = count_sources(given, &except_options) > 0;
    if (reads_more)
        guard_end();
    bool allowed = finish_allowlist(set, given, unbuilt);
    if (reads_more)
        guard_begin(&saved->file);
    if (!allowed || (set->allowlist && !saved_file_open(saved, &set->options)))
        return false;
    set->dict = saved->dict;
    set->count = saved->list.count;
    set->has_empty = saved->list.has_empty;
    return refuse_line_ends(set);
}

static bool open_sources(pattern_set *set, const arguments *given, const pattern_request *request)
{
    source_list sources;
    bool opened = sources_load(&sources, given, &pattern_options, &set->settings);
    bool is_alone = opened && sources.count == 1 && sources.items->content.file.saved &&
                    !request->operand &&
                    !(request->saves && count_sources(given, &except_options) > 0);
    opened = opened && (is_alone ? load(set, &sources.items->content, given, request->unbuilt)
                                 : build(set, &sources, given, request));
    sources_free(&sources);
    return opened;
}

static void warn_of_set(const pattern_set *set)
{
    if (set->count == 0 && !set->options.raw)
        report_warning("there are no patterns, so nothing matches");
    size_t unconverted = set->dict ? trawl_dict_outline(set->dict)->unconverted_names : 0;
    if (unconverted > 0)
        report_warning("without libidn2, international domains are found only as the list spells "
                       "them, in Unicode or as xn--; it has %zu",
                       unconverted);
}

static bool open_set(pattern_set *set, const arguments *given, const pattern_request *request)
{
    if (!request->operand && !patterns_given(given))
        return usage_error(given, "no patterns; give -e PATTERN or -f FILE");
    if (!read_pattern_options(given, request->partners, &set->settings))
        return false;
    set->settings.matching.line_end = request->null_lines ? '\0' : '\n';
    if (request->ignores_labels && set->settings.recipe.shows_labels)
        report_warning("--label-column has no effect on %s; find and count show labels",
                       given->command->name);
    for (size_t i = 0; i < given->option_count; i++)
        set->took_standard_input |=
            is_list(&given->options[i]) && strcmp(given->options[i].value, "-") == 0;

    if (!open_sources(set, given, request))
        return false;
    set->has_labels = set->settings.recipe.shows_labels;
    if (set->has_empty && !request->takes_empty)
        return report_error("--raw keeps empty patterns, and %s cannot use one; remove it, or "
                            "leave out --raw",
                            given->command->name);
    if (request->partners &&
        !((set->list || partners_are_saved(&set->saved)) && partners_agree(set)))
        return false;
    warn_of_set(set);
    return true;
}

bool patterns_open(pattern_set *set, const arguments *given, const pattern_request *request)
{
    *set = (pattern_set){0};
    if (open_set(set, given, request ? request : &(pattern_request){0}))
        return true;
    patterns_close(set);
    return false;
}

void patterns_close(pattern_set *set)
{
    if (set->saved.file.saved) {
        guard_end();
        saved_file_close(&set->saved);
    } else {
        trawl_dict_free(set->dict);
    }
    trawl_dict_free(set->allowlist);
    list_free(set->list);
    list_free(set->allowed);
    buffer_free(&set->settings.values);
    *set = (pattern_set){0};
}
