#include "commands/grep/colors.h"

static const char defaults[] = "mt=01;31:fn=35:ln=32:bn=32:se=36";

/* Applies "NAME=CODES:..." up to the first setting that is not of that form, and returns whether
 * one of them is "ne". */
static bool apply_settings(palette *colors, const char *settings)
{
    const struct {
        char name[4];
        color *shade;
    } roles[] = {
        {"mt=", &colors->selected_match}, {"mt=", &colors->context_match},
        {"ms=", &colors->selected_match}, {"mc=", &colors->context_match},
        {"fn=", &colors->name},           {"ln=", &colors->line_number},
        {"bn=", &colors->offset},         {"se=", &colors->separator},
    };
    bool no_erasing = false;
    for (const char *at = settings; *at; at += *at == ':') {
        size_t length = strcspn(at, ":"), name_length = strcspn(at, ":=");
        const char *codes = at + name_length + (name_length < length);
        size_t codes_length = strspn(codes, "0123456789;");
        if (codes + codes_length != at + length)
            break;
        no_erasing |= name_length == 2 && strncmp(at, "ne", 2) == 0;
        for (size_t i = 0; i < sizeof roles / sizeof *roles; i++) {
            if (strncmp(at, roles[i].name, 3) == 0)
                *roles[i].shade = (color){.codes = codes, .length = codes_length};
        }
        at += length;
    }
    return no_erasing;
}

palette read_palette(const char *settings)
{
    palette colors = {0};
    apply_settings(&colors, defaults);
    bool erases = !settings || !apply_settings(&colors, settings);
    colors.selected_match.erases = colors.context_match.erases = colors.name.erases = erases;
    colors.line_number.erases = colors.offset.erases = colors.separator.erases = erases;
    return colors;
}

void write_color(buffer *out, const color *shade, size_t length)
{
    buffer_add_string(out, "\33[");
    buffer_add(out, shade->codes, length);
    buffer_add_string(out, shade->erases ? "m\33[K" : "m");
}
