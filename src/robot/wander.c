/* The sector rules choose where to go. Safety does not rest on them: the robot is taken as its
 * circumscribed disc, and only ever drives as fast as lets it stop on its own half of the gap to
 * every return. Two wanderers that both do so cannot meet. */
#include "robot/wander.h"

#define DEGREES (PI / 180)
#define BUNDLE_WIDTH (15 * DEGREES)
#define BODY_MARGIN 0.04
#define LEAST_RUN 0.02
#define DOORWAY_DEPTH 2.5 /* a shallower side way counts if walls stand close on both its sides */
#define ALIKE 0.1
#define BACKING_SPEED 0.15

typedef struct Senses {
    const WanderSettings *settings;
    const RobotSpec *spec;
    const Scan *scan;
    Random *random;
    Twist twist;
    double top_turn;
    double centre, front_sides[2];
    double run;
} Senses;

static double side_sign(int side)
{
    return side == 0 ? 1 : -1;
}

static double bundle_bearing(int side, int bundle)
{
    return side_sign(side) * (45 * DEGREES + (bundle + 0.5) * BUNDLE_WIDTH);
}

static BeamSector sector_toward(const Scan *scan, double bearing, double width)
{
    return beams_sector(scan->beams, bearing - scan->spec->mount.yaw, width / 2);
}

Wanderer wanderer_new(const Scan *scan)
{
    Wanderer wanderer = {.sectors.centre = sector_toward(scan, 0, 30 * DEGREES)};
    WanderSectors *sectors = &wanderer.sectors;
    for (int side = 0; side < 2; side++) {
        sectors->front_sides[side] =
            sector_toward(scan, side_sign(side) * 30 * DEGREES, 30 * DEGREES);
        sectors->sides[side] = sector_toward(scan, side_sign(side) * 90 * DEGREES, 90 * DEGREES);
        for (int i = 0; i < BUNDLES_A_SIDE; i++)
            sectors->bundles[side][i] = sector_toward(scan, bundle_bearing(side, i), BUNDLE_WIDTH);
    }
    return wanderer;
}

static double free_run(const Senses *senses, double bearing)
{
    Frame toward = frame_of((Pose){{0, 0}, -bearing});
    FreeRunQuery query = {frame_compose(toward, senses->scan->mount),
                          (float)(senses->spec->vehicle.shape.circumscribed + BODY_MARGIN)};
    const Scan *scan = senses->scan;
    return lesser(scan->kernels->free_run(scan->beams, &query, scan->ranges),
                  scan->spec->range / 3);
}

static double ramp_accel(const Senses *senses)
{
    return lesser(senses->settings->ramp / TICK, senses->spec->vehicle.drive.accel);
}

/* While it turns, its way to a stop bends, so that way is measured too. */
static double run_ahead(const Senses *senses)
{
    double run = free_run(senses, 0), speed = senses->twist.linear.x;
    double bend = clamp(senses->twist.turn * (TICK + speed / ramp_accel(senses) / 2), -1, 1);
    return speed > 0 && fabs(bend) > 0.05 ? lesser(run, free_run(senses, bend)) : run;
}

/* Zero for a bundle that the lidar does not cover. */
static double bundle_depth(const Scan *scan, BeamSector bundle)
{
    bool covered = bundle.runs[0].end > bundle.runs[0].begin;
    return covered ? lesser(scan_nearest(scan, bundle), scan->spec->range) : 0;
}

/* The bearing of a way out to one side; NAN when there is none. */
static double find_side_way(const Wanderer *wanderer, const Senses *senses, int side)
{
    double depths[BUNDLES_A_SIDE];
    for (int i = 0; i < BUNDLES_A_SIDE; i++)
        depths[i] = bundle_depth(senses->scan, wanderer->sectors.bundles[side][i]);
    for (int i = 0; i < BUNDLES_A_SIDE; i++)
        if (depths[i] > senses->settings->side_way_distance)
            return bundle_bearing(side, i);
    double before = senses->front_sides[side];
    for (int i = 0; i + 2 < BUNDLES_A_SIDE; before = lesser(before, depths[i++]))
        if (depths[i] > DOORWAY_DEPTH && greater(before, depths[i + 2]) < 0.6 * depths[i])
            return bundle_bearing(side, i);
    return NAN;
}

static void enter(Wanderer *wanderer, WanderMode mode)
{
    wanderer->mode = mode;
    wanderer->ticks = 0;
}

static void consider_side_ways(Wanderer *wanderer, const Senses *senses)
{
    if (wanderer->ignore_ticks > 0)
        return;
    double left = find_side_way(wanderer, senses, 0), right = find_side_way(wanderer, senses, 1);
    if (isnan(left) && isnan(right))
        return;
    wanderer->ignore_ticks = senses->settings->ignore_ticks;
    if (senses->twist.linear.x > 0 &&
        random_between(senses->random, 0, 1) >= senses->settings->side_way_chance)
        return;
    wanderer->bearing =
        isnan(left) || (!isnan(right) && random_below(senses->random, 2)) ? right : left;
    enter(wanderer, WANDER_SIDE_WAY);
}

static double more_open_side(const Wanderer *wanderer, const Senses *senses)
{
    double room[2];
    for (int side = 0; side < 2; side++)
        room[side] = clamp(senses->front_sides[side], 0, 3) +
                     clamp(scan_nearest(senses->scan, wanderer->sectors.sides[side]), 0, 3);
    if (fabs(room[0] - room[1]) < ALIKE)
        return side_sign(random_below(senses->random, 2));
    return side_sign(room[0] < room[1]);
}

static bool is_blocked(const Senses *senses)
{
    return senses->centre < senses->settings->front_distance || senses->run < LEAST_RUN;
}

static Twist cruise(Wanderer *wanderer, const Senses *senses)
{
    if (is_blocked(senses)) {
        wanderer->sense = more_open_side(wanderer, senses);
        enter(wanderer, WANDER_BLOCKED);
        return AT_REST;
    }
    consider_side_ways(wanderer, senses);
    double reach = senses->settings->side_distance;
    double away = clamp(senses->front_sides[0], 0, reach) - clamp(senses->front_sides[1], 0, reach);
    return (Twist){{senses->settings->max_speed, 0}, clamp(1.5 * away, -1, 1) * senses->top_turn};
}

/* The way is taken to lie a few metres off, so its bearing shifts as the robot rolls on. */
static Twist take_side_way(Wanderer *wanderer, const Senses *senses)
{
    Twist twist = senses->twist;
    wanderer->bearing += (twist.linear.x * sin(wanderer->bearing) / 2 - twist.turn) * TICK;
    if (wanderer->ticks >= senses->settings->turn_ticks && fabs(wanderer->bearing) < 0.15) {
        wanderer->ignore_ticks = senses->settings->ignore_ticks;
        enter(wanderer, WANDER_CRUISE);
    }
    double turn = drive_turn_toward(&senses->spec->vehicle.drive, wanderer->bearing);
    return (Twist){{0, 0}, clamp(turn, -senses->top_turn, senses->top_turn)};
}

static Twist turn_until_free(Wanderer *wanderer, const Senses *senses)
{
    if (!is_blocked(senses) && senses->run > 3 * LEAST_RUN) {
        enter(wanderer, WANDER_CRUISE);
        return (Twist){{senses->settings->max_speed, 0}, 0};
    }
    if (wanderer->ticks >= senses->settings->blocked_ticks) {
        wanderer->sense = -wanderer->sense;
        wanderer->mode = WANDER_BACK_OUT;
        wanderer->ticks = -10 - random_below(senses->random, senses->settings->blocked_ticks + 1);
    }
    /* Slow enough to stop turning while the way out is still ahead. */
    double turn = lesser(senses->top_turn, sqrt(0.6 * senses->spec->vehicle.drive.turn_accel));
    if (wanderer->mode == WANDER_BACK_OUT && wanderer->ticks >= 0)
        enter(wanderer, WANDER_BLOCKED);
    if (senses->twist.linear.x <= 0 && wanderer->mode == WANDER_BLOCKED && wanderer->ticks == 5)
        consider_side_ways(wanderer, senses);
    return (Twist){{wanderer->mode == WANDER_BACK_OUT ? -BACKING_SPEED : 0, 0},
                   wanderer->sense * turn};
}

/* It reverses only when its lidar sees behind it. */
static double safe_speed(const Senses *senses, double wanted)
{
    if (wanted >= 0)
        return lesser(wanted, arrival_speed(senses->run, ramp_accel(senses)));
    double run = senses->scan->beams->full_circle ? free_run(senses, PI) : 0;
    return greater(wanted, -arrival_speed(run - LEAST_RUN, ramp_accel(senses)));
}

Twist wander_steer(Wanderer *wanderer, const RobotSpec *spec, const Scan *scan, Twist twist,
                   Random *random)
{
    const Drive *drive = &spec->vehicle.drive;
    Senses senses = {.settings = &spec->wander,
                     .spec = spec,
                     .scan = scan,
                     .random = random,
                     .twist = twist,
                     .top_turn = lesser(spec->wander.max_turn, drive->max_turn),
                     .centre = scan_nearest(scan, wanderer->sectors.centre),
                     .front_sides = {scan_nearest(scan, wanderer->sectors.front_sides[0]),
                                     scan_nearest(scan, wanderer->sectors.front_sides[1])}};
    senses.run = run_ahead(&senses);
    wanderer->ticks++;
    wanderer->ignore_ticks -= wanderer->ignore_ticks > 0;
    Twist wanted = wanderer->mode == WANDER_CRUISE     ? cruise(wanderer, &senses)
                   : wanderer->mode == WANDER_SIDE_WAY ? take_side_way(wanderer, &senses)
                                                       : turn_until_free(wanderer, &senses);
    double ramp = spec->wander.ramp;
    wanted.linear.x =
        clamp(safe_speed(&senses, wanted.linear.x), twist.linear.x - ramp, twist.linear.x + ramp);
    return drive_reachable(drive, twist, wanted);
}
