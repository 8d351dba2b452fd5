#include "robot/doors/track.h"

#define KNOT_GAP 0.05
#define YAW_LENGTH 0.45 /* metres that a radian counts as */
#define LEAF_LENGTH 0.7
#define STIFFNESS 0.3 /* of the push from what crowds a knot, against its neighbours' pull */
#define NUDGE 0.002
#define WORST_ROOM (-0.012) /* part of the margins may go in rounding off corners */

#define TOP_SPEED 0.7
#define DRIVE_SHARE 0.9
#define BEND_SHARE 0.45 /* of the drive's acceleration */
#define LEAF_RATE 0.7
#define HAND_SPEED 0.4 /* against the body; what the joints can keep up with anywhere in reach */
#define HAND_TURN_RATE 1.2
#define SLOWEST 0.04

enum { AXES = 4, ROUNDS = 3, SWEEPS = 30, POLISHING_SWEEPS = 3, CHECKS_PER_KNOT = 4 };

static Stance shifted(Stance stance, const double by[AXES])
{
    return (Stance){{{stance.base.at.x + by[0], stance.base.at.y + by[1]},
                     stance.base.yaw + by[2] / YAW_LENGTH},
                    stance.angle + by[3] / LEAF_LENGTH};
}

static double stance_distance(Stance a, Stance b)
{
    return sqrt(vec_distance_squared(a.base.at, b.base.at) +
                square(YAW_LENGTH * (a.base.yaw - b.base.yaw)) +
                square(LEAF_LENGTH * (a.angle - b.angle)));
}

static void space_evenly(DoorTrack *track)
{
    DoorTrack even = {.face = track->face};
    const Knot *old = track->knots.items;
    int last = track->knots.count - 1;
    for (int i = 0; i < last; i++)
        even.length += stance_distance(old[i].stance, old[i + 1].stance);
    int pieces = floor_int(even.length / KNOT_GAP) + 1, from = 0;
    double passed = 0;
    for (int i = 0; i < pieces; i++) {
        double along = even.length * i / pieces, span = 0;
        while (from < last &&
               passed + (span = stance_distance(old[from].stance, old[from + 1].stance)) <= along) {
            passed += span;
            from++;
        }
        ARRAY_PUSH(even.knots,
                   (Knot){from < last ? stance_lerp(old[from].stance, old[from + 1].stance,
                                                    (along - passed) / span)
                                      : old[last].stance,
                          0});
    }
    ARRAY_PUSH(even.knots, old[last]);
    free(track->knots.items);
    *track = even;
}

/* One Gauss-Newton step on the root of the crowding. A folded arm cannot move the leaf. */
static Stance eased(const DoorSite *site, Stance stance, int face, double crowding)
{
    double slope[AXES] = {0}, steepness = 0, miss = sqrt(crowding);
    for (int axis = 0; axis < (face == NO_FACE ? AXES - 1 : AXES); axis++) {
        double by[AXES] = {0};
        by[axis] = NUDGE;
        slope[axis] = (sqrt(stance_fit(site, shifted(stance, by), face).crowding) - miss) / NUDGE;
        steepness += square(slope[axis]);
    }
    for (int axis = 0; axis < AXES; axis++)
        slope[axis] *= -STIFFNESS * miss / (1 + STIFFNESS * steepness);
    stance = shifted(stance, slope);
    stance.angle = clamp(stance.angle, 0, site->door->widest);
    return stance;
}

static void relax(DoorTrack *track, const DoorSite *site, bool easing)
{
    for (Knot *knot = track->knots.items + 1; knot < track->knots.items + track->knots.count - 1;
         knot++) {
        Stance moved = stance_lerp(knot[-1].stance, knot[1].stance, 0.5);
        Fit fit = stance_fit(site, moved, track->face);
        if (easing && fit.crowding > 0) {
            moved = eased(site, moved, track->face, fit.crowding);
            fit = stance_fit(site, moved, track->face);
        }
        if (fit.room >= 0 || fit.room >= stance_fit(site, knot->stance, track->face).room)
            knot->stance = moved;
    }
}

/* Knots a second, through the one between `before` and `after`. */
static double pace_limit(const DoorSite *site, const Knot *before, const Knot *knot,
                         const Knot *after, int face)
{
    const Drive *drive = &site->around->vehicle->drive;
    Stance a = before->stance, b = after->stance, middle = stance_lerp(a, b, 0.5);
    double span = (double)(after - before), speed = lesser(drive->max_speed, drive->max_reverse);
    double seconds = greater(vec_distance(a.base.at, b.base.at) / (DRIVE_SHARE * speed),
                             fabs(a.base.yaw - b.base.yaw) / (DRIVE_SHARE * drive->max_turn));
    seconds = greater(seconds, fabs(a.angle - b.angle) / LEAF_RATE);
    if (face != NO_FACE) {
        Pose from = stance_hand(site, a, face), to = stance_hand(site, b, face);
        seconds = greater(seconds, greater(vec_distance(from.at, to.at) / HAND_SPEED,
                                           fabs(wrap_angle(from.yaw - to.yaw)) / HAND_TURN_RATE));
    }
    double bend = greater(vec_distance(middle.base.at, knot->stance.base.at) / drive->accel,
                          fabs(middle.base.yaw - knot->stance.base.yaw) / drive->turn_accel);
    return 1 / greater(greater(seconds / span, span > 1 ? sqrt(2 * bend / BEND_SHARE) : 0), 1e-9);
}

static void time_knots(DoorTrack *track, const DoorSite *site)
{
    Knot *knots = track->knots.items;
    int last = track->knots.count - 1;
    double gap = track->length / last;
    double gain = 1.6 * door_track_accel(&site->around->vehicle->drive) * gap;
    for (int i = 0; i <= last; i++) {
        double pace = pace_limit(site, &knots[greater_int(i - 1, 0)], &knots[i],
                                 &knots[lesser_int(i + 1, last)], track->face);
        knots[i].speed = lesser(gap * pace, TOP_SPEED);
    }
    for (int i = 1; i <= last; i++)
        knots[i].speed = lesser(knots[i].speed, sqrt(square(knots[i - 1].speed) + gain));
    for (int i = last - 1; i >= 0; i--)
        knots[i].speed = lesser(knots[i].speed, sqrt(square(knots[i + 1].speed) + gain));
}

bool door_track_finish(DoorTrack *track, const DoorSite *site)
{
    for (int round = 0; round < ROUNDS; round++) {
        space_evenly(track);
        for (int sweep = 0; sweep < SWEEPS; sweep++)
            relax(track, site, true);
    }
    space_evenly(track);
    for (int sweep = 0; sweep < POLISHING_SWEEPS; sweep++)
        relax(track, site, false);
    time_knots(track, site);
    const Knot *knots = track->knots.items;
    double worst = lesser(WORST_ROOM, stance_fit(site, knots[0].stance, track->face).room - NUDGE);
    for (int i = 0; i < CHECKS_PER_KNOT * (track->knots.count - 1); i++) {
        const Knot *knot = &knots[i / CHECKS_PER_KNOT];
        Stance stance = stance_lerp(knot[0].stance, knot[1].stance,
                                    (double)(i % CHECKS_PER_KNOT) / CHECKS_PER_KNOT);
        if (stance_fit(site, stance, track->face).room < worst)
            return false;
    }
    return true;
}

static double knots_along(const DoorTrack *track, double along)
{
    return track->length > 0 ? clamp(along / track->length, 0, 1) * (track->knots.count - 1) : 0;
}

static const Knot *knot_before(const DoorTrack *track, double place)
{
    return &track->knots.items[lesser_int(floor_int(place), track->knots.count - 2)];
}

Stance door_track_at(const DoorTrack *track, double along)
{
    double place = knots_along(track, along);
    const Knot *knot = knot_before(track, place);
    return stance_lerp(knot[0].stance, knot[1].stance, place - (double)(knot - track->knots.items));
}

double door_track_speed(const DoorTrack *track, const Drive *drive, double along, bool backward)
{
    const Knot *knot = knot_before(track, knots_along(track, along));
    double left = backward ? along : track->length - along;
    double stopping = greater(arrival_speed(left, door_track_accel(drive)), SLOWEST);
    return lesser(lesser(knot[0].speed, knot[1].speed), lesser(stopping, left / TICK));
}

double door_track_nearest(const DoorTrack *track, Pose pose)
{
    int nearest = 0;
    double least = INFINITY;
    for (int i = 0; i < track->knots.count; i++) {
        Pose base = track->knots.items[i].stance.base;
        double distance =
            vec_distance(base.at, pose.at) + YAW_LENGTH * fabs(wrap_angle(base.yaw - pose.yaw));
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return track->length * nearest / (track->knots.count - 1);
}
