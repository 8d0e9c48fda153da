/* The chart brings its own background, so that it reads the same on a light page and a dark one.
 * It holds none of the user's text. */
#include "commands/compare/plot.h"

#include <math.h>

enum {
    WIDTH = 800,
    HEIGHT = 480,
    LEFT = 76, /* the edges of the axes */
    RIGHT = 704,
    TOP = 84,
    BOTTOM = 416,
    LINE_HEIGHT = 17,
    MOST_TICKS = 12
};

#define INK "#1f2328"
#define FAINT_INK "#59636e"
#define GRID "#e3e7eb"

/* Warm for one search a pattern, and cool for dictionaries. */
static const char *const colors[ENGINE_COUNT] = {"#a67c00", "#b5539c", "#d1420f", "#8c1d40",
                                                 "#7a4a21", "#5b6b7f", "#00876c", "#0a63c9"};

static const double least_seconds = 1e-7; /* a log axis has no place for 0 */

typedef struct {
    buffer *out;
    const sweep *results;
    double doublings; /* of the patterns, across the chart */
    int low, high;    /* powers of ten, of seconds */
} chart;

static double log_seconds(const sweep *results, engine_id engine, size_t round)
{
    return log10(fmax(results->seconds[engine][round], least_seconds));
}

static double x_of(const chart *plot, double patterns)
{
    return LEFT + (RIGHT - LEFT) * log2(patterns) / plot->doublings;
}

static double y_of(const chart *plot, double power)
{
    return BOTTOM - (BOTTOM - TOP) * (power - plot->low) / (plot->high - plot->low);
}

static double lead_over_kmp(const sweep *results, engine_id engine, size_t round)
{
    return log_seconds(results, ENGINE_KMP, round) - log_seconds(results, engine, round);
}

/* The point a share of the way from one value to another, on a log axis. */
static double between(double from, double to, double share)
{
    return pow(from, 1 - share) * pow(to, share);
}

crossover find_crossover(const sweep *results, engine_id engine)
{
    const double *seconds = results->seconds[engine];
    size_t ahead = results->rounds;
    while (ahead > 0 && lead_over_kmp(results, engine, ahead - 1) > 0)
        ahead--;
    if (ahead == results->rounds)
        return (crossover){0, 0};
    if (ahead == 0)
        return (crossover){1, seconds[0]};
    double lag = -lead_over_kmp(results, engine, ahead - 1);
    double share = lag / (lag + lead_over_kmp(results, engine, ahead));
    return (crossover){
        between((double)results->patterns[ahead - 1], (double)results->patterns[ahead], share),
        between(seconds[ahead - 1], seconds[ahead], share)};
}

static void fit_axes(chart *plot)
{
    const sweep *results = plot->results;
    double low = INFINITY, high = -INFINITY;
    for (engine_id engine = 0; engine < ENGINE_COUNT; engine++) {
        for (size_t round = 0; results->chosen[engine] && round < results->rounds; round++) {
            low = fmin(low, log_seconds(results, engine, round));
            high = fmax(high, log_seconds(results, engine, round));
        }
    }
    plot->low = (int)floor(low);
    plot->high = (int)floor(high) + 1;
    plot->doublings = fmax(1, log2((double)results->patterns[results->rounds - 1]));
}

/* The caller adds the words, and "</text>". */
static void begin_text(const chart *plot, double x, double y, const char *color, const char *style)
{
    buffer_printf(plot->out, "<text x=\"%.1f\" y=\"%.1f\" fill=\"%s\" %s>", x, y, color, style);
}

static void draw_circle(const chart *plot, double x, double y, double radius, const char *color,
                        const char *fill)
{
    buffer_printf(plot->out,
                  "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" stroke=\"%s\" stroke-width=\"1.5\" "
                  "fill=\"%s\"/>\n",
                  x, y, radius, color, fill);
}

static void draw_heading(const chart *plot)
{
    buffer_printf(plot->out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                  "viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\" "
                  "font-size=\"13\" role=\"img\">\n"
                  "<title>Time against the number of patterns, for each engine</title>\n"
                  "<rect x=\"0.5\" y=\"0.5\" width=\"%d\" height=\"%d\" rx=\"8\" fill=\"#fff\" "
                  "stroke=\"#d1d9e0\"/>\n",
                  WIDTH, HEIGHT, WIDTH, HEIGHT, WIDTH - 1, HEIGHT - 1);
    begin_text(plot, 24, 36, INK, "font-size=\"18\" font-weight=\"bold\"");
    buffer_add_string(plot->out, "One dictionary, or one search for each pattern</text>\n");
    begin_text(plot, 24, 58, FAINT_INK, "");
    buffer_printf(plot->out,
                  "Time to build, and to scan %s on one core. Lower is faster.%s</text>\n",
                  describe_size(plot->results->text_length).text,
                  memchr(plot->results->estimated, true, sizeof plot->results->estimated)
                      ? " Hollow points are estimates."
                      : "");
}

static void draw_axes(const chart *plot)
{
    buffer *out = plot->out;
    for (int power = plot->low; power <= plot->high; power++) {
        double y = y_of(plot, power);
        int unit = power >= 0 ? 0 : power >= -3 ? 1 : power >= -6 ? 2 : 3;
        buffer_printf(out, "<path d=\"M%d %.1fH%d\" stroke=\"" GRID "\"/>\n", LEFT, y, RIGHT);
        begin_text(plot, LEFT - 12, y + 4, FAINT_INK, "text-anchor=\"end\"");
        buffer_printf(out, "%.0f %s</text>\n", pow(10, power + 3 * unit),
                      (const char *[]){"s", "ms", "&#181;s", "ns"}[unit]);
    }
    /* The whole list always has a tick, and the others give way to it. */
    size_t rounds = plot->results->rounds, stride = 1 + (rounds - 1) / MOST_TICKS;
    double last_x = x_of(plot, (double)plot->results->patterns[rounds - 1]);
    for (size_t round = 0; round < rounds; round++) {
        double x = x_of(plot, (double)plot->results->patterns[round]);
        bool crowds_last = last_x - x < (double)(RIGHT - LEFT) / MOST_TICKS;
        if (round + 1 < rounds && (round % stride != 0 || crowds_last))
            continue;
        buffer_printf(out, "<path d=\"M%.1f %dV%d\" stroke=\"" GRID "\"/>\n", x, TOP, BOTTOM);
        begin_text(plot, x, BOTTOM + 22, FAINT_INK, "text-anchor=\"middle\"");
        buffer_printf(out, "%zu</text>\n", plot->results->patterns[round]);
    }
    begin_text(plot, (LEFT + RIGHT) / 2.0, BOTTOM + 46, FAINT_INK, "text-anchor=\"middle\"");
    buffer_add_string(out, "patterns</text>\n");
}

static void draw_line(const chart *plot, engine_id engine)
{
    const sweep *results = plot->results;
    double x[MAX_ROUNDS], y[MAX_ROUNDS];
    buffer_printf(plot->out, "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"2\" points=\"",
                  colors[engine]);
    for (size_t round = 0; round < results->rounds; round++) {
        x[round] = x_of(plot, (double)results->patterns[round]);
        y[round] = y_of(plot, log_seconds(results, engine, round));
        buffer_printf(plot->out, "%s%.1f,%.1f", round > 0 ? " " : "", x[round], y[round]);
    }
    buffer_add_string(plot->out, "\"/>\n");
    for (size_t round = 0; round < results->rounds; round++)
        draw_circle(plot, x[round], y[round], 2.8, colors[engine],
                    results->estimated[engine][round] ? "#fff" : colors[engine]);
}

/* Each name stands at the end of its line, from the top down, and moves down if it has no room. */
static void draw_names(const chart *plot)
{
    const sweep *results = plot->results;
    size_t last = results->rounds - 1;
    bool named[ENGINE_COUNT] = {false};
    for (double y = 0;;) {
        engine_id top = ENGINE_COUNT;
        for (engine_id engine = 0; engine < ENGINE_COUNT; engine++)
            if (results->chosen[engine] && !named[engine] &&
                (top == ENGINE_COUNT ||
                 results->seconds[engine][last] > results->seconds[top][last]))
                top = engine;
        if (top == ENGINE_COUNT)
            return;
        named[top] = true;
        y = fmax(y + LINE_HEIGHT, y_of(plot, log_seconds(results, top, last)));
        begin_text(plot, x_of(plot, (double)results->patterns[last]) + 14, y + 4, colors[top],
                   "font-weight=\"bold\"");
        buffer_printf(plot->out, "%s</text>\n", engine_label(top));
    }
}

/* A ring on the chart, and a line about it at the top left, which rising lines leave empty. */
static void draw_crossover(const chart *plot, engine_id engine, double y)
{
    crossover point = find_crossover(plot->results, engine);
    if (point.patterns > 0) {
        draw_circle(plot, x_of(plot, point.patterns),
                    y_of(plot, log10(fmax(point.seconds, least_seconds))), 7.5, colors[engine],
                    "none");
        draw_circle(plot, LEFT + 22, y - 4, 5.5, colors[engine], "#fff");
    }
    begin_text(plot, LEFT + 36, y, INK, "class=\"crossover\"");
    buffer_printf(plot->out, "<tspan fill=\"%s\" font-weight=\"bold\">%s</tspan> ", colors[engine],
                  engine_label(engine));
    if (point.patterns == 0)
        buffer_add_string(plot->out, "does not overtake repeated KMP");
    else if (point.patterns == 1)
        buffer_add_string(plot->out, "leads repeated KMP from the first pattern");
    else
        buffer_printf(plot->out, "overtakes repeated KMP at %.0f patterns", ceil(point.patterns));
    buffer_add_string(plot->out, "</text>\n");
}

void draw_sweep(buffer *out, const sweep *results)
{
    chart plot = {.out = out, .results = results};
    fit_axes(&plot);
    draw_heading(&plot);
    draw_axes(&plot);
    for (engine_id engine = 0; engine < ENGINE_COUNT; engine++)
        if (results->chosen[engine])
            draw_line(&plot, engine);
    draw_names(&plot);
    double y = TOP + 2;
    for (engine_id engine = ENGINE_FALLBACK; engine < ENGINE_COUNT; engine++)
        if (results->chosen[engine] && results->chosen[ENGINE_KMP])
            draw_crossover(&plot, engine, y += LINE_HEIGHT + 2);
    buffer_add_string(out, "</svg>\n");
}
