/* The sector rules choose where to go. Safety does not rest on them: the robot is taken as its
 * circumscribed disc, and only ever drives as fast as lets it stop on its own half of the gap to
 * every return. Two wanderers that both do so cannot meet. */
#include "robot/wander.h"

#define BODY_MARGIN 0.04
#define CORNER_MARGIN 0.3 /* more with corners, in case another like it swings round */
#define LEAST_RUN 0.02
#define ALIKE 0.1
#define BACKING_SPEED 0.15
#define DOORWAY_LEAD 0.7 /* how far ahead on the line through a doorway it aims */
enum { TICKS_BETWEEN_DOOR_SEARCHES = 4, MOST_DOORWAY_TICKS = 300 };

typedef struct WanderSenses {
    const WanderSettings *settings;
    const RobotSpec *spec;
    const Scan *scan;
    Random *random;
    Twist twist;
    double top_turn;
    double centre, front_sides[2];
    double run;
} WanderSenses;

Wanderer wanderer_new(const Scan *scan)
{
    Wanderer wanderer = {.sectors.centre = sector_toward(scan, 0, 30 * DEGREES)};
    WanderSectors *sectors = &wanderer.sectors;
    sectors->bundles = side_bundles_of(scan);
    for (int side = 0; side < 2; side++) {
        sectors->front_sides[side] =
            sector_toward(scan, side_sign(side) * 30 * DEGREES, 30 * DEGREES);
        sectors->sides[side] = sector_toward(scan, side_sign(side) * 90 * DEGREES, 90 * DEGREES);
    }
    return wanderer;
}

static double body_radius(const WanderSenses *senses)
{
    const Shape *shape = &senses->spec->vehicle.shape;
    return shape->circumscribed + BODY_MARGIN +
           CORNER_MARGIN * (shape->circumscribed - shape->inscribed);
}

static double free_run(const WanderSenses *senses, double bearing)
{
    Frame toward = frame_of((Pose){{0, 0}, -bearing});
    FreeRunQuery query = {frame_compose(toward, senses->scan->mount), (float)body_radius(senses)};
    const Scan *scan = senses->scan;
    return lesser(scan->kernels->free_run(scan->beams, &query, scan->ranges),
                  scan->spec->range / 3);
}

static double ramp_accel(const WanderSenses *senses)
{
    return lesser(senses->settings->ramp / TICK, senses->spec->vehicle.drive.accel);
}

/* While it turns, its way to a stop bends, so that way is measured too. */
static double run_ahead(const WanderSenses *senses)
{
    double run = free_run(senses, 0), speed = senses->twist.linear.x;
    double bend = clamp(senses->twist.turn * (TICK + speed / ramp_accel(senses) / 2), -1, 1);
    return speed > 0 && fabs(bend) > 0.05 ? lesser(run, free_run(senses, bend)) : run;
}

static void enter(Wanderer *wanderer, WanderMode mode)
{
    wanderer->mode = mode;
    wanderer->ticks = 0;
}

static bool decides_to_take(Wanderer *wanderer, const WanderSenses *senses)
{
    wanderer->ignore_ticks = senses->settings->ignore_ticks;
    return senses->twist.linear.x <= 0 ||
           random_between(senses->random, 0, 1) < senses->settings->side_way_chance;
}

static void consider_side_ways(Wanderer *wanderer, const WanderSenses *senses)
{
    const SideBundles *bundles = &wanderer->sectors.bundles;
    double left = find_side_way(senses->scan, bundles, 0, senses->settings->side_way_distance);
    double right = find_side_way(senses->scan, bundles, 1, senses->settings->side_way_distance);
    if ((isnan(left) && isnan(right)) || !decides_to_take(wanderer, senses))
        return;
    wanderer->bearing =
        isnan(left) || (!isnan(right) && random_below(senses->random, 2)) ? right : left;
    enter(wanderer, WANDER_SIDE_WAY);
}

/* Side ways alone would never lead it into a small room, and seldom out of one. */
static void consider_openings(Wanderer *wanderer, const WanderSenses *senses)
{
    if (wanderer->ignore_ticks > 0)
        return;
    if (wanderer->ticks % TICKS_BETWEEN_DOOR_SEARCHES != 1 ||
        !find_doorway(senses->scan, body_radius(senses), senses->random, &wanderer->doorway))
        consider_side_ways(wanderer, senses);
    else if (decides_to_take(wanderer, senses))
        enter(wanderer, WANDER_DOORWAY);
}

static void resume_cruise(Wanderer *wanderer, const WanderSenses *senses)
{
    wanderer->ignore_ticks = senses->settings->ignore_ticks;
    enter(wanderer, WANDER_CRUISE);
}

static double turn_toward(const WanderSenses *senses, double bearing)
{
    double turn = drive_turn_toward(&senses->spec->vehicle.drive, bearing);
    return clamp(turn, -senses->top_turn, senses->top_turn);
}

static double more_open_side(const Wanderer *wanderer, const WanderSenses *senses)
{
    double room[2];
    for (int side = 0; side < 2; side++)
        room[side] = clamp(senses->front_sides[side], 0, 3) +
                     clamp(scan_nearest(senses->scan, wanderer->sectors.sides[side]), 0, 3);
    if (fabs(room[0] - room[1]) < ALIKE)
        return side_sign(random_below(senses->random, 2));
    return side_sign(room[0] < room[1]);
}

static bool is_blocked(const WanderSenses *senses)
{
    return senses->centre < senses->settings->front_distance || senses->run < LEAST_RUN;
}

static Twist cruise(Wanderer *wanderer, const WanderSenses *senses)
{
    if (is_blocked(senses)) {
        wanderer->sense = more_open_side(wanderer, senses);
        enter(wanderer, WANDER_BLOCKED);
        return AT_REST;
    }
    consider_openings(wanderer, senses);
    double reach = senses->settings->side_distance;
    double away = clamp(senses->front_sides[0], 0, reach) - clamp(senses->front_sides[1], 0, reach);
    return (Twist){{senses->settings->max_speed, 0}, clamp(1.5 * away, -1, 1) * senses->top_turn};
}

/* The way is taken to lie a few metres off, so its bearing shifts as the robot rolls on. */
static Twist take_side_way(Wanderer *wanderer, const WanderSenses *senses)
{
    Twist twist = senses->twist;
    wanderer->bearing += (twist.linear.x * sin(wanderer->bearing) / 2 - twist.turn) * TICK;
    if (wanderer->ticks >= senses->settings->turn_ticks && fabs(wanderer->bearing) < 0.15)
        resume_cruise(wanderer, senses);
    return (Twist){{0, 0}, turn_toward(senses, wanderer->bearing)};
}

/* It lines up in front of the doorway, and then follows the line through its middle. */
static Twist take_doorway(Wanderer *wanderer, const WanderSenses *senses)
{
    Doorway *doorway = &wanderer->doorway;
    Frame moved = frame_of(pose_advance((Pose){{0, 0}, 0}, senses->twist, TICK));
    *doorway = (Doorway){frame_to_local(moved, doorway->middle),
                         vec_unrotate(doorway->through, moved.axis)};
    double past = -vec_dot(doorway->middle, doorway->through), radius = body_radius(senses);
    double aside = fabs(vec_cross(doorway->middle, doorway->through));
    double lead = aside > 0.2 && past < 0 ? -radius - 0.3 : past + DOORWAY_LEAD;
    Vec aim = vec_add(doorway->middle, vec_scale(doorway->through, lead));
    double bearing = vec_angle(aim);
    bool barred = fabs(bearing) < 0.1 && senses->run < LEAST_RUN;
    if (barred || past > radius + 0.2 || wanderer->ticks > MOST_DOORWAY_TICKS)
        resume_cruise(wanderer, senses);
    double speed =
        lesser(senses->settings->max_speed, arrival_speed(vec_length(aim), ramp_accel(senses)));
    return (Twist){{speed * clamp(1.2 - 2 * fabs(bearing), 0, 1), 0}, turn_toward(senses, bearing)};
}

static Twist turn_until_free(Wanderer *wanderer, const WanderSenses *senses)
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
        consider_openings(wanderer, senses);
    return (Twist){{wanderer->mode == WANDER_BACK_OUT ? -BACKING_SPEED : 0, 0},
                   wanderer->sense * turn};
}

static Twist (*const modes[])(Wanderer *wanderer,
                              const WanderSenses *senses) = {[WANDER_CRUISE] = cruise,
                                                             [WANDER_SIDE_WAY] = take_side_way,
                                                             [WANDER_DOORWAY] = take_doorway,
                                                             [WANDER_BLOCKED] = turn_until_free,
                                                             [WANDER_BACK_OUT] = turn_until_free};

/* It reverses only when its lidar sees behind it. */
static double safe_speed(const WanderSenses *senses, double wanted)
{
    if (wanted >= 0)
        return lesser(wanted, arrival_speed(senses->run, ramp_accel(senses)));
    double run = senses->scan->beams->full_circle ? free_run(senses, PI) : 0;
    return greater(wanted, -arrival_speed(run - LEAST_RUN, ramp_accel(senses)));
}

/* Another robot's corner can swing inside its disc, and then it must not turn into that. */
static bool may_turn(const WanderSenses *senses, double turn)
{
    const Vehicle *vehicle = &senses->spec->vehicle;
    const Scan *scan = senses->scan;
    if (shape_is_disc(&vehicle->shape))
        return true;
    double reach = body_radius(senses) + vec_length(scan->mount.origin);
    Vec swing = vec_heading(turn * (2 * TICK + fabs(turn) / (2 * vehicle->drive.turn_accel)));
    for (int i = 0; i < scan->beams->count; i++) {
        if (!(scan->ranges[i] > 0 && scan->ranges[i] < reach))
            continue;
        Vec hit = frame_to_world(scan->mount, scan_return(scan, i));
        double after = shape_distance(&vehicle->shape, vec_unrotate(hit, swing));
        if (after < 2 * BODY_MARGIN && after < 0.6 * shape_distance(&vehicle->shape, hit))
            return false;
    }
    return true;
}

Twist wander_steer(Wanderer *wanderer, const RobotSpec *spec, const Scan *scan, Twist twist,
                   Random *random)
{
    const Drive *drive = &spec->vehicle.drive;
    WanderSenses senses = {.settings = &spec->wander,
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
    Twist wanted = modes[wanderer->mode](wanderer, &senses);
    double ramp = spec->wander.ramp;
    wanted.linear.x =
        clamp(safe_speed(&senses, wanted.linear.x), twist.linear.x - ramp, twist.linear.x + ramp);
    Twist command = drive_reachable(drive, twist, wanted);
    return may_turn(&senses, command.turn)
               ? command
               : drive_reachable(drive, twist, (Twist){command.linear, 0});
}
