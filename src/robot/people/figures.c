#include "robot/people/figures.h"

#include "base/drive.h"

#define LEAST_SPAN 0.22 /* a shorter arc could be anything, and only keeps up a known figure */
#define GATE 0.45
#define RESTING_REACH 0.12
#define TRAIL_LENGTH 0.5
#define VELOCITY_GAIN 0.5
enum { FIT_ROUNDS = 4, LEAST_HITS = 4, WALKING_MEMORY_TICKS = 5 };

/* Gauss-Newton on the centre of a circle of known radius. Returns the root mean square miss. */
static double fit_disc(const Vec *hits, int count, Vec *centre)
{
    double misses = 0;
    for (int round = 0; round < FIT_ROUNDS; round++) {
        double xx = 1e-3, xy = 0, yy = 1e-3;
        Vec pull = {0, 0};
        misses = 0;
        for (int i = 0, stride = count / 24 + 1, used = (count + stride - 1) / stride; i < count;
             i += stride) {
            Vec out = vec_sub(hits[i], *centre);
            double miss = vec_length(out) - PERSON_RADIUS;
            out = vec_unit(out);
            xx += out.x * out.x;
            xy += out.x * out.y;
            yy += out.y * out.y;
            pull = vec_add(pull, vec_scale(out, miss));
            misses += square(miss) / used;
        }
        Vec move = {yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x};
        *centre = vec_add(*centre, vec_scale(move, 1 / (xx * yy - xy * xy)));
    }
    return sqrt(misses);
}

static Vec expected_at(const Figure *figure, int tick)
{
    int ticks = lesser_int(tick - figure->seen, WALKING_MEMORY_TICKS);
    return vec_add(figure->at, vec_scale(figure->velocity, seconds_in(ticks)));
}

static Figure *nearest_to(const Figures *figures, Vec at, int tick)
{
    Figure *nearest = NULL;
    double least = GATE;
    ARRAY_EACH (figure, figures->all) {
        double distance = vec_distance(expected_at(figure, tick), at);
        if (distance < least) {
            least = distance;
            nearest = figure;
        }
    }
    return nearest;
}

static void move_figure(Figure *figure, Vec at, Vec lidar, int tick)
{
    Vec velocity = vec_scale(vec_sub(at, figure->at), 1 / seconds_in(tick - figure->seen));
    figure->velocity = vec_lerp(figure->velocity, velocity, VELOCITY_GAIN);
    figure->at = at;
    figure->seen = tick;
    if (vec_distance(at, figure->rest) > RESTING_REACH) {
        figure->rest = at;
        figure->rest_tick = tick;
        figure->rest_range = vec_distance(at, lidar);
        figure->in_plans = false;
        figure->declined = figure->ignored_until = 0;
    }
    if (vec_distance(at, figure->trail) > TRAIL_LENGTH) {
        figure->heading = vec_unit(vec_sub(at, figure->trail));
        figure->trail = vec_sub(at, vec_scale(figure->heading, TRAIL_LENGTH));
    }
}

static void observe_arc(Figures *figures, const Vec *hits, int count, double noise, Vec lidar,
                        int tick)
{
    Vec chord = vec_sub(hits[count - 1], hits[0]), middle = vec_lerp(hits[0], hits[count - 1], 0.5);
    double span = vec_length(chord);
    if (count < 3 || span > 2 * PERSON_RADIUS + 4 * noise + 0.01)
        return;
    Vec inward = vec_left(vec_unit(chord));
    inward = vec_scale(inward, vec_dot(inward, vec_sub(middle, lidar)) > 0 ? 1 : -1);
    double depth = sqrt(greater(square(PERSON_RADIUS) - square(span / 2), 0));
    Vec centre = vec_add(middle, vec_scale(inward, depth));
    if (!(fit_disc(hits, count, &centre) < 0.004 + 1.3 * noise))
        return;
    Figure *known = nearest_to(figures, centre, tick);
    bool sure = span >= LEAST_SPAN && count >= LEAST_HITS;
    if (known && known->seen < tick &&
        (sure || vec_distance(expected_at(known, tick), centre) < RESTING_REACH))
        move_figure(known, centre, lidar, tick);
    else if (!known && sure)
        ARRAY_PUSH(figures->all, (Figure){.number = ++figures->numbered,
                                          .at = centre,
                                          .trail = centre,
                                          .seen = tick,
                                          .rest = centre,
                                          .rest_tick = tick,
                                          .rest_range = vec_distance(centre, lidar)});
}

void figures_observe(Figures *figures, const Polyline *hits, const Scan *scan, Vec lidar, int tick)
{
    double noise = scan->spec->noise;
    for (int first = 0, end = 1; end <= hits->count; end++) {
        const Vec *hit = &hits->items[end - 1];
        double apart = 2.5 * scan->beams->step * vec_distance(*hit, lidar) + 0.02 + 5 * noise;
        if (end < hits->count && vec_distance_squared(hit[0], hit[1]) < square(apart))
            continue;
        observe_arc(figures, hits->items + first, end - first, noise, lidar, tick);
        first = end;
    }
}

Figure *figures_find(const Figures *figures, int number)
{
    ARRAY_EACH (figure, figures->all)
        if (figure->number == number)
            return figure;
    return NULL;
}
