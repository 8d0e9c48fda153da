#include "patterns/choices.h"

#include "output/message.h"

static bool is_use_of(const given_option *option, int id)
{
    return option->group == &list_format_options && option->id == id;
}

static bool add_name(const arguments *given, const given_option *use, list_choice *choice)
{
    if (choice->count == LIST_MAX_CHOSEN)
        return usage_error(given, "one list can have at most %d columns chosen", LIST_MAX_CHOSEN);
    choice->names[choice->count++] = use->value;
    return true;
}

static bool add_names(const arguments *given, const given_option *list, int id, list_choice *choice,
                      bool *shared)
{
    const given_option *end = given->options + given->option_count, *last = NULL, *leading = NULL;
    size_t uses = 0, lists = 0, before = choice->count;
    for (const given_option *option = given->options; option < end; option++) {
        lists += is_list(option);
        if (is_use_of(option, id)) {
            uses++;
            last = option;
            leading = lists == 0 ? option : leading;
        }
    }
    for (const given_option *own = list + 1; uses > 1 && own < end && !is_list(own); own++) {
        if (is_use_of(own, id) && !add_name(given, own, choice))
            return false;
    }
    const given_option *common = uses == 1 ? last : leading;
    if (!common || choice->count > before)
        return true;
    if (common != last)
        report_warning("%s: it takes %s %s from before the first list; the others are for the list "
                       "before each",
                       list->value, common->spelling, common->value);
    *shared = lists > 1;
    return add_name(given, common, choice);
}

bool choose_columns(const arguments *given, const given_option *list, bool partners,
                    list_choice *choice)
{
    *choice = (list_choice){0};
    if (!add_names(given, list, LIST_COLUMN, choice, &choice->shared_patterns))
        return false;
    choice->patterns = choice->count;
    if (!add_names(given, list, LIST_LABEL_COLUMN, choice, &choice->shared_labels))
        return false;
    if (choice->patterns == 0 && choice->count > 0 && !choice->shared_labels && !partners &&
        !last_option(given, &pattern_options, PATTERN_INDICATORS))
        return usage_error(given, "%s: its --label-column needs --column too", list->value);
    return true;
}

bool load_chosen_sheet(const arguments *given, const given_option *list,
                       const reader_options *options, list_file *file)
{
    list_choice sheets = {0};
    bool shared = false;
    if (!add_names(given, list, LIST_SHEET, &sheets, &shared))
        return false;
    if (sheets.count > 1)
        return usage_error(given, "%s: give it once for each --sheet", list->value);
    input_error error;
    if (!list_file_load_sheet(file, list->value, options, sheets.names[0], &error))
        return report_error("%s", error.text);
    if (sheets.count == 0 || shared || file->is_sheet)
        return true;
    list_file_free(file);
    return usage_error(given, "%s: --sheet needs an .xlsx workbook, which this is not",
                       list->value);
}
