#include "study/page.h"

/* In the figure's own units, which are fine enough to write as whole numbers. */
enum { WIDTH = 1800, HEIGHT = 620, LEFT = 130, RIGHT = 1740, TOP = 80, BOTTOM = 540 };

typedef struct Scale {
    double step;
    int steps;
} Scale;

typedef struct Chart {
    Channel channel;
    Scale time, value;
} Chart;

/* Steps of 1, 2 or 5 times a power of ten, from zero to at least `most`. */
static Scale scale_to(double most, int most_steps)
{
    double rough = most / most_steps, power = pow(10, floor(log10(rough)));
    double step = power * (rough <= power       ? 1
                           : rough <= 2 * power ? 2
                           : rough <= 5 * power ? 5
                                                : 10);
    return (Scale){step, clamp_int(-floor_int(1e-9 - most / step), 1, most_steps)};
}

static double highest(const Page *page, const Row *rows, Channel channel)
{
    double most = 0.01;
    for (int colour = 0; colour < page->coloured_count; colour++)
        ARRAY_EACH (sample, rows[page->coloured[colour]].track)
            most = greater(most, sample->values[channel]);
    return most;
}

static Vec place_on_chart(const void *context, const Sample *sample)
{
    const Chart *chart = context;
    double across = sample->values[TRACK_TIME] / (chart->time.step * chart->time.steps);
    double up = sample->values[chart->channel] / (chart->value.step * chart->value.steps);
    return (Vec){LEFT + (RIGHT - LEFT) * across, BOTTOM - (BOTTOM - TOP) * up};
}

static void add_axes(Text *text, const Chart *chart)
{
    for (int i = 0; i <= chart->value.steps; i++) {
        int y = BOTTOM - (BOTTOM - TOP) * i / chart->value.steps;
        text_printf(text,
                    "<path d=\"M%d %dH%d\"/><text x=\"%d\" y=\"%d\" text-anchor=\"end\">%g</text>",
                    LEFT, y, RIGHT, LEFT - 16, y + 12, i * chart->value.step);
    }
    for (int i = 0; i <= chart->time.steps; i++)
        text_printf(text, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%g s</text>",
                    LEFT + (RIGHT - LEFT) * i / chart->time.steps, BOTTOM + 52,
                    i * chart->time.step);
}

void page_add_chart(Page *page, const Row *rows, Channel channel, const char *title)
{
    Chart chart = {channel, scale_to(highest(page, rows, TRACK_TIME), 8),
                   scale_to(highest(page, rows, channel), 5)};
    text_printf(&page->text,
                "<svg class=\"chart\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">"
                "<text x=\"%d\" y=\"46\" font-weight=\"bold\">%s</text>",
                WIDTH, HEIGHT, title, LEFT, title);
    add_axes(&page->text, &chart);
    page_add_tracks(page, rows, place_on_chart, &chart);
    text_add(&page->text, "</svg>");
}
