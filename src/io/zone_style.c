#include "io/zone_style.h"

enum { HATCH_PERIOD = 9, HEART_SAMPLES = 15 };

uint32_t zone_colour(const Zone *zone)
{
    return zone->keep_out ? 0xc2321f : zone_limits_speed(zone) ? 0xb07800 : 0x0072b2;
}

double zone_opacity(const Zone *zone, Vec point, int x, int y)
{
    if (!zone_contains(zone, point))
        return 0;
    if (zone->keep_out)
        return (x + y) % HATCH_PERIOD < 2 ? 0.45 : 0.1;
    return 0.12 + 0.2 * greater(1 - zone_speed_limit(zone, point, 0, 1), 0);
}

void zone_caption(Text *text, const Zone *zone)
{
    text_add(text, zone->name);
    if (zone->keep_out)
        text_add(text, " · keep out");
    if (zone->max_speed < INFINITY)
        text_printf(text, " · %g m/s", zone->max_speed);
    else if (zone_limits_speed(zone))
        text_add(text, " · slow");
    if (zone->capacity > 0)
        text_printf(text, " · %d at a time", zone->capacity);
}

/* The middle of the longest run of samples across it, with a leaning to the middle row. */
Vec zone_heart(const Zone *zone)
{
    Vec step = vec_scale(vec_sub(zone->bounds.high, zone->bounds.low), 1.0 / HEART_SAMPLES);
    Vec heart = zone->bounds.low;
    double best = 0;
    for (int row = 0; row < HEART_SAMPLES; row++) {
        for (int column = 0, run = 0; column < HEART_SAMPLES; column++) {
            Vec at =
                vec_add(zone->bounds.low, (Vec){(column + 0.5) * step.x, (row + 0.5) * step.y});
            run = zone_contains(zone, at) ? run + 1 : 0;
            double merit = run * (1 - fabs(row + 0.5 - HEART_SAMPLES / 2.0) / HEART_SAMPLES);
            if (merit > best) {
                best = merit;
                heart = (Vec){at.x - (run - 1) * step.x / 2, at.y};
            }
        }
    }
    return heart;
}
