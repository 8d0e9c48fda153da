#include "arguments/format_options.h"

enum { JSON = 1, CSV, NO_HEADER };

const option_group format_options = {
    "Output",
    (const option_spec[]){
        {JSON, .name = "json", .help = "print JSON Lines"},
        {CSV, .name = "csv", .help = "print CSV for spreadsheets; no cell can be a formula"},
        {NO_HEADER, .name = "no-header", .help = "leave out the row of column names"},
        {0},
    },
};

bool read_format_options(const arguments *given, table_style *style)
{
    bool json = last_option(given, &format_options, JSON);
    bool csv = last_option(given, &format_options, CSV);
    style->format = json ? TABLE_JSON : csv ? TABLE_CSV : TABLE_TSV;
    style->header = !last_option(given, &format_options, NO_HEADER);
    return !(json && csv) || usage_error(given, "give only one of --json and --csv");
}
