#include "patterns/saved_file.h"

#include <trawl/saved.h>

#include "input/feed/feed.h"
#include "output/message.h"

bool refuse_dictionary(trawl_status status, const trawl_options *options, const char *name)
{
    if (status == TRAWL_OVER_BUDGET)
        return report_error("the dictionary does not fit in %s; raise --memory, or leave it out",
                            describe_size(options->memory_budget).text);
    if (status == TRAWL_NO_MEMORY)
        return report_error("out of memory for the dictionary");
    if (!name)
        return report_error("cannot build the dictionary: %s", trawl_status_text(status));
    if (status == TRAWL_DAMAGED)
        return report_error("%s: the saved dictionary is cut short or damaged; compile it again",
                            name);
    if (status == TRAWL_NEWER_FORMAT)
        return report_error("%s: the dictionary is damaged, or was saved by a later trawl; compile "
                            "it again with this one",
                            name);
    return report_error("%s: cannot open the dictionary: %s", name, trawl_status_text(status));
}

bool saved_file_open(saved_file *saved, const trawl_options *options)
{
    const list_file *file = &saved->file;
    trawl_dict_free(saved->dict);
    saved->dict = NULL;
    trawl_status status =
        trawl_dict_load(file->text.bytes, file->text.length, options, &saved->dict);
    if (status != TRAWL_OK)
        return refuse_dictionary(status, options, file->name);
    if (options->memory_budget > 0 && trawl_dict_memory(saved->dict) > options->memory_budget)
        return refuse_dictionary(TRAWL_OVER_BUDGET, options, file->name);

    size_t length;
    const void *attached = trawl_dict_attachment(saved->dict, &length);
    status =
        saved_list_open(&saved->list, attached, length, trawl_dict_outline(saved->dict)->patterns);
    if (status == TRAWL_DAMAGED) /* yet the checksum held */
        return report_error("%s: this dictionary was not saved by 'trawl compile', and lacks the "
                            "patterns' texts",
                            file->name);
    return status == TRAWL_OK || refuse_dictionary(status, options, file->name);
}

void saved_file_close(saved_file *saved)
{
    trawl_dict_free(saved->dict);
    list_file_free(&saved->file);
    *saved = (saved_file){0};
}

bool saved_file_adopt(const saved_file *saved, pattern_settings *settings, bool alone)
{
    const trawl_dict_info *info = trawl_dict_outline(saved->dict);
    const list_recipe *recipe = &saved->list.recipe;
    const char *option = contradicting_match_option(settings, info, recipe);
    if (!option && alone)
        option = contradicting_list_option(settings, recipe);
    if (option)
        return report_error("%s: %s contradicts how this dictionary was compiled; leave it out, or "
                            "compile the list again with it",
                            saved->file.name, option);
    settings->matching.ignore_case = info->ignore_case;
    settings->matching.raw = settings->reader.raw = info->raw;
    settings->matching.boundary = info->boundary;
    settings->matching.line_end = info->line_end;
    settings->recipe.indicators = recipe->indicators;
    settings->recipe.trim |= recipe->indicators || (alone && recipe->trim);
    settings->recipe.comments |= recipe->indicators || (alone && recipe->comments);
    settings->recipe.shows_labels |= recipe->shows_labels;
    return true;
}

/* It looks at the first entries and at a sample of the rest, so that opening stays quick. */
void saved_file_doubt(const saved_file *saved)
{
    enum { SAMPLED = 512 };
    const saved_list *list = &saved->list;
    if (list->version > 1 || !list->recipe.indicators)
        return;
    for (size_t i = 0; i < list->count; i += i < SAMPLED ? 1 : list->count / SAMPLED) {
        trawl_pattern text = saved_list_text(list, i);
        if (feed_is_whole_line(text)) {
            report_warning(
                "%s: an earlier trawl saved it with whole lines of a feed, such as '%s', "
                "which match no log; give the feed to 'trawl compile --ioc' again",
                saved->file.name, excerpt_of(text.bytes, text.length).text);
            return;
        }
    }
}

trawl_pattern saved_file_origin(const saved_file *saved, size_t pattern)
{
    return saved->list.origin_count > 0
               ? saved_list_origin(&saved->list, pattern)
               : (trawl_pattern){saved->file.name, strlen(saved->file.name)};
}

bool saved_file_copy(const saved_file *saved, pattern_list *list, input_error *error)
{
    for (size_t i = 0; i < saved->list.count; i++) {
        if (!list_add_copy(list, saved_list_text(&saved->list, i),
                           saved_list_label(&saved->list, i), saved_file_origin(saved, i), error))
            return false;
    }
    return !saved->list.has_empty || list_add_argument(list, "", error);
}

bool saved_file_copy_exceptions(const saved_file *saved, pattern_list *list, input_error *error)
{
    const trawl_pattern none = {"", 0};
    for (size_t i = 0; i < saved->list.exception_count; i++) {
        if (!list_add_copy(list, saved_list_exception(&saved->list, i), none, none, error))
            return false;
    }
    return true;
}
