/* Returns are cut into clusters at jumps in range, and clusters into straight runs by splitting at
 * the furthest point from the chord. */
#include "localise/slam/glance.h"

#include "localise/slam/matrix.h"

#define PATCH_LENGTH 0.25
#define ROUGHNESS 0.012   /* of a wall that counts as straight */
#define LEAST_ERROR 0.004 /* of a patch, however many returns it has */
#define WORST_SLOPE 0.3
#define WIDEST_POST 0.6
#define SMALL_POST 0.15
#define STEEPEST 6.0 /* the tangent of the flattest angle at which returns still join up */
#define WIDEST_GAP 0.8
#define INTO_WALL (MAP_RESOLUTION / 2) /* so that a cell's face, not its centre, is the surface */
enum { MOST_RAYS = 1100, LEAST_RUN = 3 };

typedef struct Cutter {
    Glance *glance;
    double noise, step; /* of a range, and the angle between rays */
} Cutter;

/* Returns first..last. */
typedef struct Run {
    int first, last;
} Run;

static void end_ray(Glance *glance, int ray, Vec at, Vec normal)
{
    double steepness = fabs(vec_dot(vec_unit(vec_sub(at, glance->origin)), normal));
    double buried = INTO_WALL / MAP_RESOLUTION / greater(steepness, 0.05);
    glance->rays.items[ray] = (Ray){(float)at.x, (float)at.y, true, (uint8_t)buried};
}

static void gather_returns(Glance *glance, const Ranges *ranges, Sieve sieve, Frame frame,
                           int stride)
{
    const Beams *beams = ranges->beams;
    double reach = lesser(MAPPING_RANGE, ranges->spec->range);
    for (int beam = 0; beam < beams->count; beam += stride) {
        double range = ranges->metres[beam];
        if (!(range > 0))
            continue;
        Vec way = beam_direction(ranges, ranges->mount, beam);
        bool solid = range < INFINITY;
        Vec at = vec_add(glance->origin, vec_scale(way, solid ? range : 0));
        solid = solid &&
                !(sieve.is_passing && sieve.is_passing(sieve.context, frame_to_world(frame, at)));
        if (solid)
            ARRAY_PUSH(glance->returns, (Return){at, range, glance->rays.count});
        bool hit = solid && range <= reach;
        double length = hit ? range + INTO_WALL : greater(lesser(range, reach) - 0.1, 0);
        Vec end = vec_add(glance->origin, vec_scale(way, length));
        ARRAY_PUSH(glance->rays, (Ray){(float)end.x, (float)end.y, hit, 0});
    }
}

static Vec mean_of(const Glance *glance, Run run)
{
    Vec sum = {0, 0};
    for (int i = run.first; i <= run.last; i++)
        sum = vec_add(sum, glance->returns.items[i].at);
    return vec_scale(sum, 1.0 / (run.last - run.first + 1));
}

/* Averaging takes the noise out of the rays too, but for what stands further off than noise does.
 */
static void add_piece(const Cutter *cutter, Run piece, Patch patch, double variance)
{
    Glance *glance = cutter->glance;
    patch.at = mean_of(glance, piece);
    patch.variance = (float)(variance / (piece.last - piece.first + 1) + square(LEAST_ERROR));
    ARRAY_PUSH(glance->patches, patch);
    for (int i = piece.first; i <= piece.last; i++) {
        const Return *hit = &glance->returns.items[i];
        double off = vec_dot(vec_sub(hit->at, patch.at), patch.normal);
        double shift = INTO_WALL + clamp(off, -cutter->noise, cutter->noise);
        if (glance->rays.items[hit->ray].hit)
            end_ray(glance, hit->ray, vec_sub(hit->at, vec_scale(patch.normal, shift)),
                    patch.normal);
    }
}

static void add_straight(const Cutter *cutter, Run run)
{
    const Return *returns = cutter->glance->returns.items;
    Vec mean = mean_of(cutter->glance, run);
    double xx = 0, xy = 0, yy = 0;
    for (int i = run.first; i <= run.last; i++) {
        Vec off = vec_sub(returns[i].at, mean);
        xx += off.x * off.x;
        xy += off.x * off.y;
        yy += off.y * off.y;
    }
    Vec along = major_axis(xx, xy, yy), normal = vec_left(along);
    double extent = xx * square(along.x) + 2 * xy * along.x * along.y + yy * square(along.y);
    double variance = greater((xx + yy - extent) / (run.last - run.first),
                              (square(cutter->noise) + square(ROUGHNESS)) / 2);
    if (variance >= square(WORST_SLOPE) * extent)
        return;
    if (vec_dot(normal, vec_sub(cutter->glance->origin, mean)) < 0)
        normal = vec_scale(normal, -1);
    Patch patch = {.normal = normal, .slope_variance = (float)(variance / extent)};
    for (int first = run.first, i = first; i <= run.last; i++) {
        if (i < run.last &&
            fabs(vec_dot(vec_sub(returns[i + 1].at, returns[first].at), along)) < PATCH_LENGTH)
            continue;
        add_piece(cutter, (Run){first, i}, patch, variance);
        first = i + 1;
    }
}

static Vec smoothed(const Return *returns, int i)
{
    return vec_scale(vec_add(vec_add(returns[i - 1].at, returns[i + 1].at), returns[i].at),
                     1.0 / 3);
}

/* The return at a corner may be on either face, so it is left out of both. */
static void split(const Cutter *cutter, Run run)
{
    if (run.last - run.first + 1 < LEAST_RUN)
        return;
    const Return *returns = cutter->glance->returns.items;
    Vec from = returns[run.first].at, along = vec_unit(vec_sub(returns[run.last].at, from));
    double furthest = 2 * (cutter->noise + ROUGHNESS);
    int corner = -1;
    for (int i = run.first + 1; i < run.last; i++) {
        double off = fabs(vec_cross(along, vec_sub(smoothed(returns, i), from)));
        if (off > furthest) {
            furthest = off;
            corner = i;
        }
    }
    if (corner < 0) {
        add_straight(cutter, run);
        return;
    }
    split(cutter, (Run){run.first, corner - 1});
    split(cutter, (Run){corner + 1, run.last});
}

static bool stands_before(const Return *edge, const Return *next)
{
    return abs(edge->ray - next->ray) > 1 || next->range > edge->range;
}

/* A post's middle seems to shift as one goes round it. A wide one may be a person, so it weighs
 * little. */
static void add_cluster(const Cutter *cutter, Run run)
{
    Glance *glance = cutter->glance;
    const Return *first = &glance->returns.items[run.first],
                 *last = &glance->returns.items[run.last];
    Vec mean = mean_of(glance, run);
    double width = vec_distance(first->at, last->at), spacing = first->range * cutter->step;
    bool alone = first->ray > 0 && last->ray < glance->rays.count - 1 &&
                 (run.first == 0 || stands_before(first, first - 1)) &&
                 (run.last == glance->returns.count - 1 || stands_before(last, last + 1));
    if (!alone || width > WIDEST_POST || vec_distance(mean, first->at) > WIDEST_POST) {
        split(cutter, run);
        return;
    }
    width += spacing;
    Vec away = vec_unit(vec_sub(mean, glance->origin));
    double error = 2 * ROUGHNESS + cutter->noise / 2 + width / (width > SMALL_POST ? 3 : 5);
    ARRAY_PUSH(glance->patches, (Patch){.at = vec_add(mean, vec_scale(away, width / 6)),
                                        .variance = (float)square(error)});
}

static bool joins(const Cutter *cutter, const Return *a, const Return *b)
{
    double gap = 0.06 + 4 * cutter->noise + lesser(STEEPEST * a->range * cutter->step, WIDEST_GAP);
    return b->ray == a->ray + 1 && vec_distance_squared(a->at, b->at) < square(gap);
}

void glance_take(Glance *glance, const Ranges *ranges, Sieve sieve, Pose pose)
{
    int stride = (ranges->beams->count + MOST_RAYS - 1) / MOST_RAYS;
    glance->origin = ranges->mount.origin;
    glance->patches.count = glance->rays.count = glance->returns.count = 0;
    gather_returns(glance, ranges, sieve, frame_of(pose), stride);
    Cutter cutter = {glance, ranges->spec->noise, ranges->beams->step * stride};
    const Return *returns = glance->returns.items;
    for (int first = 0, i = 0; i < glance->returns.count; i++) {
        if (i + 1 < glance->returns.count && joins(&cutter, &returns[i], &returns[i + 1]))
            continue;
        add_cluster(&cutter, (Run){first, i});
        first = i + 1;
    }
}

void glance_free(Glance *glance)
{
    free(glance->patches.items);
    free(glance->rays.items);
    free(glance->returns.items);
}
