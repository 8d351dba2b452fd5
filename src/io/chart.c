#include "io/chart.h"

enum { WIDTH = 1800, LEFT = 130, RIGHT = 1740, TOP = 80, FOOT = 80 };

Scale scale_over(double least, double most, int most_steps)
{
    double rough = (most - least) / most_steps, power = pow(10, floor(log10(rough)));
    double step = power * (rough <= power       ? 1
                           : rough <= 2 * power ? 2
                           : rough <= 5 * power ? 5
                                                : 10);
    double first = step * floor(least / step + 1e-9);
    return (Scale){first, step, greater_int(-floor_int(1e-9 - (most - first) / step), 1), NULL};
}

static int bottom_of(const Chart *chart)
{
    return chart->tall ? 1080 : 540;
}

static double share_of(const Scale *scale, double value)
{
    return (value - scale->first) / (scale->step * scale->steps);
}

Vec chart_place(const Chart *chart, double across, double up)
{
    return (Vec){LEFT + (RIGHT - LEFT) * share_of(&chart->across, across),
                 bottom_of(chart) - (bottom_of(chart) - TOP) * share_of(&chart->up, up)};
}

static void add_label(Text *text, const Scale *scale, int step, int x, int y, const char *anchor)
{
    text_printf(text, "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%g%s</text>", x, y, anchor,
                scale->first + step * scale->step, scale->unit ? scale->unit : "");
}

void chart_begin(Text *text, const Chart *chart, const char *title)
{
    int bottom = bottom_of(chart);
    text_printf(text,
                "<svg class=\"chart\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">"
                "<text x=\"%d\" y=\"46\" font-weight=\"bold\">%s</text>",
                WIDTH, bottom + FOOT, title, LEFT, title);
    for (int i = 0; i <= chart->up.steps; i++) {
        int y = bottom - (bottom - TOP) * i / chart->up.steps;
        text_printf(text, "<path d=\"M%d %dH%d\"/>", LEFT, y, RIGHT);
        add_label(text, &chart->up, i, LEFT - 16, y + 12, "end");
    }
    for (int i = 0; i <= chart->across.steps; i++)
        add_label(text, &chart->across, i, LEFT + (RIGHT - LEFT) * i / chart->across.steps,
                  bottom + 52, "middle");
}
