#include "patterns/sources.h"

#include <stdlib.h>

#include "input/feed/feed.h"
#include "input/list/pairs.h"
#include "input/list/store.h"
#include "output/message.h"
#include "patterns/choices.h"
#include "patterns/guard.h"
#include "patterns/partners.h"

bool sources_load(source_list *sources, const arguments *given, const option_group *group,
                  const pattern_settings *settings)
{
    size_t count = count_sources(given, group);
    *sources = (source_list){count ? calloc(count, sizeof *sources->items) : NULL, 0};
    if (count > 0 && !sources->items)
        return report_no_memory();
    for (const given_option *option = NULL;
         sources->count < count && (option = next_option(given, group, option));) {
        if (!is_source(option))
            continue;
        source *next = &sources->items[sources->count];
        next->option = option;
        if (is_list(option) &&
            !load_chosen_sheet(given, option, &settings->reader, &next->content.file))
            return false;
        sources->count++;
    }
    return true;
}

static bool match_alike(const saved_file *first, const saved_file *second)
{
    const trawl_dict_info *a = trawl_dict_outline(first->dict),
                          *b = trawl_dict_outline(second->dict);
    return a->ignore_case == b->ignore_case && a->raw == b->raw && a->boundary == b->boundary &&
           a->line_end == b->line_end &&
           first->list.recipe.indicators == second->list.recipe.indicators;
}

static bool adopt_for_all(const saved_file *saved, const saved_file *first,
                          pattern_settings *settings)
{
    if (first)
        return match_alike(first, saved) ||
               report_error("%s: it was compiled with other matching options than %s, so they "
                            "cannot be joined; compile both alike",
                            saved->file.name, first->file.name);
    if (trawl_dict_outline(saved->dict)->raw && !settings->matching.raw)
        return report_error("%s: it was compiled with --raw; give that too, to join it with other "
                            "patterns",
                            saved->file.name);
    return saved_file_adopt(saved, settings, false);
}

bool sources_open_saved(source_list *sources, pattern_settings *settings, bool adopt)
{
    const saved_file *first = NULL;
    for (size_t i = 0; i < sources->count; i++) {
        saved_file *saved = &sources->items[i].content;
        if (!saved->file.saved)
            continue;
        guard_begin(&saved->file);
        bool opened = saved_file_open(saved, &(trawl_options)TRAWL_OPTIONS_INIT);
        guard_end();
        if (!opened || (adopt && !adopt_for_all(saved, first, settings)))
            return false;
        saved_file_doubt(saved);
        settings->recipe.shows_labels |= adopt && saved->list.recipe.shows_labels;
        first = first ? first : saved;
    }
    return true;
}

static bool add_saved(const saved_file *saved, pattern_list *list, pattern_list *allowed,
                      input_error *error)
{
    if (!allowed && saved->list.exception_count > 0)
        return input_fail(error, saved->file.name, 0,
                          "it was compiled with --except, so it cannot be an allowlist itself");
    guard_begin(&saved->file);
    bool added = saved_file_copy(saved, list, error) &&
                 (!allowed || saved_file_copy_exceptions(saved, allowed, error));
    guard_end();
    return added;
}

static bool read_source(source *from, const arguments *given, pattern_list *list,
                        pattern_list *allowed)
{
    input_error error;
    list_file *file = &from->content.file;
    bool partners = list->options.partners, added;
    if (!is_list(from->option)) {
        added = list_add_argument(list, from->option->value, &error);
    } else if (file->saved) {
        if (partners && !partners_are_saved(&from->content))
            return false;
        added = add_saved(&from->content, list, allowed, &error);
    } else {
        list_choice choice;
        if (!choose_columns(given, from->option, partners, &choice))
            return false;
        added = (partners ? list_add_pairs : feed_add_file)(list, file, &choice, &error);
    }
    return added || report_error("%s", error.text);
}

bool sources_read(source_list *sources, const arguments *given, pattern_list *list,
                  pattern_list *allowed)
{
    for (size_t i = 0; i < sources->count; i++) {
        if (!read_source(&sources->items[i], given, list, allowed))
            return false;
    }
    return true;
}

void sources_free(source_list *sources)
{
    for (size_t i = 0; i < sources->count; i++)
        saved_file_close(&sources->items[i].content);
    free(sources->items);
}
