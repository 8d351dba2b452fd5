#include "plan/orca.h"

enum { BISECTIONS = 10 };

static void add_plane(Orca *orca, HalfPlane plane)
{
    if (orca->count < ORCA_MOST_PLANES)
        orca->planes[orca->count++] = plane;
}

void orca_avoid_fixed(Orca *orca, Vec away, double gap)
{
    add_plane(orca, (HalfPlane){away, -greater(gap, 0) / orca->fixed_horizon});
    orca->fixed_count = orca->count;
}

/* The velocity obstacle is a cone with a round cut end. This is its tangent at the point nearest to
 * the relative velocity. Two that overlap already have one step to part. */
static HalfPlane obstacle_tangent(const Orca *orca, Vec offset, Vec relative, double reach)
{
    double distance = vec_length(offset), seconds = distance > reach ? orca->horizon : orca->step;
    Vec centre = vec_scale(offset, 1 / seconds), normal = vec_unit(vec_sub(relative, centre));
    if (distance <= reach || -vec_dot(normal, offset) > reach)
        return (HalfPlane){normal, vec_dot(centre, normal) + reach / seconds};
    double sine = reach / distance, side = vec_cross(offset, normal) > 0 ? 1 : -1;
    return (HalfPlane){vec_rotate(vec_unit(offset), (Vec){-sine, side * sqrt(1 - square(sine))}),
                       0};
}

void orca_avoid_agent(Orca *orca, Vec offset, Vec velocity, double reach, double share)
{
    Vec relative = vec_sub(orca->velocity, velocity);
    HalfPlane tangent = obstacle_tangent(orca, offset, relative, reach);
    double change = tangent.least - vec_dot(relative, tangent.normal);
    add_plane(orca, (HalfPlane){tangent.normal,
                                vec_dot(orca->velocity, tangent.normal) + share * change});
}

static double least_of(const Orca *orca, int plane, double slack)
{
    return orca->planes[plane].least - (plane < orca->fixed_count ? 0 : slack);
}

/* The best velocity on one plane's edge that the planes before it allow. */
static bool best_on_edge(const Orca *orca, int plane, double slack, Vec preferred, Vec *best)
{
    double least = least_of(orca, plane, slack);
    if (fabs(least) > orca->max_speed)
        return false;
    Vec foot = vec_scale(orca->planes[plane].normal, least);
    Vec along = vec_left(orca->planes[plane].normal);
    double high = sqrt(square(orca->max_speed) - square(least)), low = -high;
    for (int i = 0; i < plane && low <= high; i++) {
        double rate = vec_dot(along, orca->planes[i].normal);
        double lacking = least_of(orca, i, slack) - vec_dot(foot, orca->planes[i].normal);
        if (rate > 1e-9)
            low = greater(low, lacking / rate);
        else if (rate < -1e-9)
            high = lesser(high, lacking / rate);
        else if (lacking > 1e-9)
            return false;
    }
    *best = vec_add(foot, vec_scale(along, clamp(vec_dot(preferred, along), low, high)));
    return low <= high;
}

/* An incremental linear program, with the agents' planes moved back by `slack`. */
static bool solve(const Orca *orca, double slack, Vec preferred, Vec *best)
{
    double speed = vec_length(preferred);
    *best = speed > orca->max_speed ? vec_scale(preferred, orca->max_speed / speed) : preferred;
    for (int i = 0; i < orca->count; i++)
        if (vec_dot(*best, orca->planes[i].normal) < least_of(orca, i, slack) - 1e-12 &&
            !best_on_edge(orca, i, slack, preferred, best))
            return false;
    return true;
}

Vec orca_choose(const Orca *orca, Vec preferred)
{
    Vec best = {0, 0}, tried;
    if (solve(orca, 0, preferred, &tried))
        return tried;
    double low = 0, high = 0; /* at `high`, standing still is allowed */
    for (int i = orca->fixed_count; i < orca->count; i++)
        high = greater(high, orca->planes[i].least);
    for (int i = 0; i < BISECTIONS; i++) {
        double slack = (low + high) / 2;
        if (solve(orca, slack, preferred, &tried)) {
            best = tried;
            high = slack;
        } else {
            low = slack;
        }
    }
    return best;
}
