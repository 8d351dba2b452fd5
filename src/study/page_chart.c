#include "io/chart.h"
#include "study/page.h"

typedef struct TrackChart {
    Chart chart;
    Channel channel;
} TrackChart;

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
    const TrackChart *tracks = context;
    return chart_place(&tracks->chart, sample->values[TRACK_TIME], sample->values[tracks->channel]);
}

void page_add_chart(Page *page, const Row *rows, Channel channel, const char *title)
{
    TrackChart tracks = {{.across = scale_over(0, highest(page, rows, TRACK_TIME), 8),
                          .up = scale_over(0, highest(page, rows, channel), 5)},
                         channel};
    tracks.chart.across.unit = " s";
    chart_begin(&page->text, &tracks.chart, title);
    page_add_tracks(page, rows, place_on_chart, &tracks);
    text_add(&page->text, "</svg>");
}
