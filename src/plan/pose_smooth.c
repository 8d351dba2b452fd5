/* A lattice's way is first straightened wherever that costs no more, then relaxed as a band. */
#include "plan/pose_search.h"

#define COMFORT 0.25    /* the band is pushed off anything nearer */
#define STIFFNESS 500.0 /* and resists being bent this much */
#define FIRST_NUDGE 0.012
#define TIGHT 0.12
enum { LONGEST_STRETCH = 128, RELAXING_ROUNDS = 30 };

/* With `straight`, of the even slide between the stretch's ends. */
static double stretch_cost(const Surroundings *around, const Pose *poses, int pieces, bool straight)
{
    double cost = 0;
    Pose from = poses[0];
    for (int i = 1; i <= pieces; i++) {
        Pose to = straight ? pose_lerp(poses[0], poses[pieces], (double)i / pieces) : poses[i];
        cost += move_cost(&around->vehicle->shape, from, to, clearance_at(around, to, AMPLE_ROOM));
        from = to;
    }
    return cost;
}

static void straighten(const Surroundings *around, Pose *poses, int pieces)
{
    if (!slide_is_clear(around, poses[0], poses[pieces], 2 * LEAST_ROOM) ||
        stretch_cost(around, poses, pieces, true) > stretch_cost(around, poses, pieces, false))
        return;
    for (int i = 1; i < pieces; i++)
        poses[i] = pose_lerp(poses[0], poses[pieces], (double)i / pieces);
}

typedef struct Bead {
    Pose pose;
    double room, energy;
} Bead;

/* `place` is among its neighbours. Where it is tight, a corner could hide between two beads. */
static Bead bead_at(const Surroundings *around, const Pose *place, Pose pose)
{
    double room = clearance_at(around, pose, COMFORT);
    for (int side = -1; side <= 1 && room < TIGHT; side += 2)
        room = lesser(room, clearance_at(around, pose_lerp(pose, place[side], 0.4), TIGHT));
    double bend =
        pose_span(pose, pose_lerp(place[-1], place[1], 0.5), around->vehicle->shape.circumscribed);
    double push = square(COMFORT - room) / (greater(room, 0) + LEAST_ROOM / 2);
    return (Bead){pose, room, STIFFNESS * square(bend) + push};
}

static bool keep_better(Bead *best, Bead tried)
{
    bool better = tried.energy < best->energy;
    if (better)
        *best = tried;
    return better;
}

/* Besides sliding and turning, a nudge can swing either end about the other. */
static void relax(const Surroundings *around, Pose *place, double nudge)
{
    static const Pose nudges[] = {
        {{0, 1}, 0}, {{0, 0}, 1}, {{0, 0.5}, 0.5}, {{0, 0.5}, -0.5}, {{1, 0}, 0}};
    double reach = around->vehicle->shape.circumscribed;
    Bead best = bead_at(around, place, pose_lerp(place[-1], place[1], 0.5));
    if (best.room < COMFORT)
        keep_better(&best, bead_at(around, place, *place));
    Vec axis = vec_heading(best.pose.yaw);
    for (int i = 0; i < 2 * COUNT_OF(nudges) && best.room < COMFORT; i++) {
        double step = i % 2 ? -nudge : nudge;
        Pose tried = {vec_add(best.pose.at, vec_scale(vec_rotate(nudges[i / 2].at, axis), step)),
                      wrap_angle(best.pose.yaw + step * nudges[i / 2].yaw / reach)};
        if (keep_better(&best, bead_at(around, place, tried)))
            i |= 1;
    }
    *place = best.pose;
}

void pose_smooth(const Surroundings *around, Poses *way)
{
    double reach = around->vehicle->shape.circumscribed;
    for (int stretch = 4; stretch <= LONGEST_STRETCH; stretch *= 2) {
        poses_resample(way, reach);
        for (int i = 0; i < way->count - 2; i += stretch / 2)
            straighten(around, way->items + i, lesser_int(stretch, way->count - 1 - i));
    }
    poses_resample(way, reach);
    for (int round = 0; round < RELAXING_ROUNDS; round++) {
        double nudge = FIRST_NUDGE / (1 + 0.2 * round);
        for (int i = 1; i < way->count - 1; i++)
            relax(around, &way->items[round % 2 ? way->count - 1 - i : i], nudge);
    }
}
