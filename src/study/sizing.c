#include "study/sizing.h"

enum { MOST_SUMMED_UP = 10 };

#define SLACK 1e-6 /* rows are rounded to this */

/* Seeds that happen to agree do not make few trips certain, so the interval also covers Wilson's
 * for that many trips. */
static void estimate(SizePoint *point)
{
    const Moments *judged = &point->standing.over_runs[MEASURE_TRIPS_JUDGED];
    const Moments *seeds = &point->standing.over_seeds[MEASURE_ON_TIME];
    bool all_ran = judged->count == point->standing.over_runs[MEASURE_SUCCESS].count;
    point->on_time = all_ran ? moments_mean(seeds) : NAN;
    point->low = point->high = NAN;
    if (!all_ran || seeds->count < 2)
        return;
    Interval trips = wilson_interval(seeds->mean, judged->count * judged->mean);
    point->low = greater(lesser(seeds->mean - moments_margin(seeds), trips.low), 0);
    point->high = lesser(greater(seeds->mean + moments_margin(seeds), trips.high), 1);
}

static int compare_sizes(const void *left, const void *right)
{
    double a = ((const SizePoint *)left)->size, b = ((const SizePoint *)right)->size;
    return (a > b) - (a < b);
}

Sizing sizing_new(const Results *results, int first_course)
{
    const Layout *layout = &results->layout;
    Sizing sizing = {.layout = layout, .name = layout->courses.items[first_course].group};
    int sizes = layout->axes.items[layout->size_axis].count;
    int stride = layout_stride(layout, layout->size_axis);
    for (int first = 0; first < layout->variant_count; first++) {
        if (first / stride % sizes != 0)
            continue;
        SizeCurve curve = {0};
        ARRAY_RESIZE(curve, sizes);
        for (int i = 0; i < sizes; i++) {
            int variant = first + i * stride;
            curve.items[i] =
                (SizePoint){.size = layout_value(layout, variant, layout->size_axis)->valuedouble,
                            .standing = standing_of(results, variant, first_course,
                                                    layout_end_of_case(layout, first_course))};
            estimate(&curve.items[i]);
        }
        qsort(curve.items, (size_t)sizes, sizeof(SizePoint), compare_sizes);
        ARRAY_PUSH(sizing.curves, curve);
    }
    return sizing;
}

void sizing_free(Sizing *sizing)
{
    ARRAY_EACH (curve, sizing->curves)
        free(curve->items);
    free(sizing->curves.items);
}

static bool meets(const Sizing *sizing, double on_time)
{
    return on_time >= sizing->layout->service.share - SLACK;
}

const SizePoint *smallest_fleet(const Sizing *sizing, const SizeCurve *curve)
{
    ARRAY_EACH (point, *curve)
        if (meets(sizing, point->on_time))
            return point;
    return NULL;
}

static const SizePoint *smallest_sure_fleet(const Sizing *sizing, const SizeCurve *curve)
{
    ARRAY_EACH (point, *curve)
        if (meets(sizing, point->low))
            return point;
    return NULL;
}

void add_curve_name(Text *text, const Sizing *sizing, const SizeCurve *curve)
{
    add_variant_name_without(text, sizing->layout, curve->items->standing.variant,
                             sizing->layout->size_axis);
}

void add_on_time(Text *text, const SizePoint *point)
{
    if (isnan(point->on_time))
        text_add(text, "-");
    else
        text_printf(text, "%.1f%%", 100 * point->on_time);
    if (!isnan(point->low))
        text_printf(text, " (%.1f to %.1f)", 100 * point->low, 100 * point->high);
}

void add_sizing_answer(Text *text, const Sizing *sizing)
{
    const SizePoint *best = NULL;
    const SizeCurve *best_curve = NULL;
    ARRAY_EACH (curve, sizing->curves) {
        const SizePoint *own = smallest_fleet(sizing, curve);
        if (own && (!best || own->size < best->size ||
                    (own->size == best->size && own->on_time > best->on_time + SLACK))) {
            best = own;
            best_curve = curve;
        }
    }
    text_add(text, best ? "The smallest fleet that gets " : "No fleet that was tried gets ");
    add_service_level(text, &sizing->layout->service);
    if (best)
        text_printf(text, " is %g", best->size);
    if (best && sizing->curves.count > 1) {
        text_add(text, ", with ");
        add_curve_name(text, sizing, best_curve);
    }
    text_add(text, ".");
    const SizePoint *sure = best ? smallest_sure_fleet(sizing, best_curve) : NULL;
    if (sure && sure != best)
        text_printf(text, " To allow for chance, take %g.", sure->size);
}

static void add_shortfall(Text *text, const SizeCurve *curve)
{
    const SizePoint *best = NULL;
    ARRAY_EACH (point, *curve)
        if (best ? point->on_time > best->on_time : !isnan(point->on_time))
            best = point;
    if (!best) {
        text_add(text, "no trip was judged.");
        return;
    }
    text_printf(text, "none meets it. The nearest is %g, with ", best->size);
    add_on_time(text, best);
    text_add(text, " on time.");
}

static void add_confidence(Text *text, const Sizing *sizing, const SizeCurve *curve,
                           const SizePoint *smallest)
{
    const SizePoint *sure = smallest_sure_fleet(sizing, curve), *possible = curve->items;
    while (possible < smallest && !meets(sizing, possible->high))
        possible++;
    if (isnan(smallest->low))
        text_add(text, " One seed gives no interval.");
    else if (!sure)
        text_add(text, " No size's whole interval meets the level.");
    else if (sure != smallest)
        text_printf(text, " The whole interval first meets the level at %g.", sure->size);
    if (possible < smallest)
        text_printf(text, " As few as %g may do.", possible->size);
}

static void add_cautions(Text *text, const Sizing *sizing, const SizeCurve *curve,
                         const SizePoint *smallest)
{
    if (smallest == curve->items && smallest->size > 1)
        text_add(text, " No smaller fleet was tried.");
    const SizePoint *larger = smallest, *end = curve->items + curve->count;
    while (larger < end && (meets(sizing, larger->on_time) || isnan(larger->on_time)))
        larger++;
    if (larger < end)
        text_printf(text, " But %g falls short again.", larger->size);
    const Moments *runs = &smallest->standing.over_runs[MEASURE_SUCCESS];
    if (runs->mean < 1 - SLACK)
        text_printf(text, " Of the runs with %g, %.0f did not pass.", smallest->size,
                    runs->count * (1 - runs->mean));
}

void add_curve_answer(Text *text, const Sizing *sizing, const SizeCurve *curve)
{
    const SizePoint *smallest = smallest_fleet(sizing, curve);
    add_curve_name(text, sizing, curve);
    text_add(text, ": ");
    if (!smallest) {
        add_shortfall(text, curve);
        return;
    }
    text_printf(text, "%g, with ", smallest->size);
    add_on_time(text, smallest);
    text_add(text, " on time.");
    add_confidence(text, sizing, curve, smallest);
    add_cautions(text, sizing, curve, smallest);
}

static void sum_up_curve(Text *summary, const Sizing *sizing, const SizeCurve *curve)
{
    text_add(summary, "  ");
    add_curve_answer(summary, sizing, curve);
    ARRAY_EACH (point, *curve) {
        text_printf(summary, "\n  %6g  ", point->size);
        add_on_time(summary, point);
    }
    text_add(summary, "\n");
}

void add_sizing_summary(Text *summary, const Results *results)
{
    const Layout *layout = &results->layout;
    for (int first = 0, shown = 0; first < layout->courses.count && shown < MOST_SUMMED_UP;
         first = layout_end_of_case(layout, first), shown++) {
        Sizing sizing = sizing_new(results, first);
        text_printf(summary, "%s: ", sizing.name);
        add_sizing_answer(summary, &sizing);
        text_add(summary, "\n");
        for (int i = 0; i < lesser_int(sizing.curves.count, MOST_SUMMED_UP); i++)
            sum_up_curve(summary, &sizing, &sizing.curves.items[i]);
        sizing_free(&sizing);
    }
}
