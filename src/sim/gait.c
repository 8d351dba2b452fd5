/* An attentive person prefers to follow the path, or to make for the side of whoever is on it, and
 * ORCA turns that into a velocity. An inattentive one keeps to the path and only slows. */
#include "sim/gait.h"

#include "plan/orca.h"

#define ACCEL 2.5
#define STOP_SHORT 0.25
#define WALL_BERTH 0.015
#define LEAST_PASSING_ROOM 0.03 /* on top of a berth */
#define PASSING_ROOM 0.25
#define KEEP_RIGHT 0.29
#define WAVER 0.02 /* breaks the symmetry that would stall two who meet dead ahead */
#define STARTLE_GAP 0.2
#define STARTLE_SPEED 0.6
enum { WATCHED_POINTS = 25, AIM_POINTS = 7, TRACKED_POINTS = 12 };

static bool person_heeds(const Person *person)
{
    return person->spec->attentive || person_gives_way(person);
}

Meeting gait_meeting(const Crowd *crowd, const Person *person)
{
    const Footpath *path = person_path(person);
    Meeting first = {NULL, lesser_int(path->next + WATCHED_POINTS, path->points.count)};
    ARRAY_EACH (other, crowd->near) {
        double least = lesser(neighbour_berth(other), other->gap - 1e-6);
        for (int i = path->next; i < first.point;) {
            double spare = neighbour_gap(other, path->points.items[i]) - least;
            if (spare < 0)
                first = (Meeting){other, i};
            i += 1 + floor_int(greater(spare, 0) / 0.1);
        }
    }
    return first;
}

/* The speed from which they can stop at the path's end, or short of a meeting. */
static double pace(const Person *person, Meeting meeting)
{
    const Footpath *path = person_path(person);
    Vec end = path->points.items[path->points.count - 1];
    bool stops = person_gives_way(person) ||
                 (!person->spec->loop && person->waypoint == person->spec->route.count - 1);
    double run = stops && path->points.count - path->next < WATCHED_POINTS
                     ? vec_distance(person->at, end) + 0.02
                     : INFINITY;
    if (meeting.other) {
        double clear = vec_distance(person->at, path->points.items[meeting.point]) - STOP_SHORT;
        run = lesser(run, clear > 0.05 ? clear : 0);
    }
    return lesser(person->spec->speed, run < INFINITY ? arrival_speed(run, ACCEL) : INFINITY);
}

static bool can_stand(const Crowd *crowd, const Person *person, Vec point)
{
    ARRAY_EACH (other, crowd->near)
        if (neighbour_stands(other) && neighbour_gap(other, point) < neighbour_berth(other))
            return false;
    return field_distance(crowd->walls, point) >= PERSON_RADIUS + WALL_BERTH + 0.005 &&
           field_line_clear(crowd->walls, person->at, point, PERSON_RADIUS - 0.05);
}

/* A place beside a robot or person who is on the path, with a leaning to the right. Two who meet
 * where neither has room to go round the other each move over. */
static bool find_way_past(const Crowd *crowd, const Person *person, Meeting meeting, Vec *aim)
{
    const Polyline *points = &person_path(person)->points;
    const Neighbour *other = meeting.other;
    Vec centre = other->frame.origin, met = points->items[meeting.point];
    Vec onward = points->items[lesser_int(meeting.point + 5, points->count - 1)];
    Vec ahead = vec_unit(vec_sub(onward, points->items[greater_int(meeting.point - 1, 0)]));
    if (other->shape ||
        neighbour_gap(other, points->items[points->count - 1]) < neighbour_berth(other))
        return false;
    double side = vec_cross(ahead, vec_sub(person->at, centre)) > 0.15 ? 1 : -1;
    double apart = other->radius + PERSON_RADIUS + neighbour_berth(other);
    for (int i = 0; i < 4; i++) {
        double offset =
            (i < 2 ? side : -side) * (apart + (i % 2 ? LEAST_PASSING_ROOM : PASSING_ROOM));
        *aim = vec_add(centre, vec_scale(vec_left(ahead), offset));
        if (!can_stand(crowd, person, *aim))
            continue;
        if (vec_dot(vec_sub(centre, person->at), ahead) < 0.3)
            *aim = vec_add(*aim, vec_scale(ahead, 0.6));
        return true;
    }
    const Person *oncoming = crowd_person(crowd, other->body);
    *aim = vec_sub(met, vec_scale(vec_left(ahead), KEEP_RIGHT));
    return oncoming && person_heeds(oncoming) &&
           vec_dot(vec_sub(person_ahead(oncoming, 0.5), centre), ahead) < -0.2 &&
           field_distance(crowd->walls, *aim) >= PERSON_RADIUS + WALL_BERTH;
}

static Vec aim_along_path(const Crowd *crowd, const Person *person)
{
    const Footpath *path = person_path(person);
    const Vec *points = path->points.items;
    int ahead = lesser_int(AIM_POINTS, path->points.count - 1 - path->next);
    while (ahead > 0 && !field_line_clear(crowd->walls, person->at, points[path->next + ahead],
                                          PERSON_RADIUS + WALL_BERTH))
        ahead /= 2;
    return points[path->next + ahead];
}

static Vec preferred_velocity(const Crowd *crowd, Person *person)
{
    Meeting meeting = gait_meeting(crowd, person);
    Vec aim;
    if (meeting.other && find_way_past(crowd, person, meeting, &aim))
        meeting.other = NULL;
    else
        aim = aim_along_path(crowd, person);
    Vec waver = {1, crowd->near.count ? random_between(&person->random, -WAVER, WAVER) : 0};
    Vec wanted = vec_scale(vec_unit(vec_rotate(vec_sub(aim, person->at), waver)),
                           lesser(pace(person, meeting), vec_distance(aim, person->at) / TICK));
    double change = vec_distance(wanted, person->velocity), most = 1.5 * ACCEL * TICK;
    return change > most ? vec_lerp(person->velocity, wanted, most / change) : wanted;
}

static void avoid_wall(const Crowd *crowd, Orca *orca, Vec at, Vec probe)
{
    double distance = field_distance(crowd->walls, probe);
    if (distance > PERSON_RADIUS + orca->max_speed * orca->fixed_horizon)
        return;
    Vec slope = field_slope(crowd->walls, probe, 0.02);
    if (vec_length(slope) < 0.6) /* midway between two walls, it points at neither */
        return;
    Vec from_wall = vec_sub(at, vec_sub(probe, vec_scale(vec_unit(slope), distance)));
    orca_avoid_fixed(orca, vec_unit(from_wall),
                     vec_length(from_wall) - PERSON_RADIUS - WALL_BERTH - 0.005);
}

static Vec away_from(const Neighbour *other, Vec at)
{
    const double step = 0.001;
    return vec_unit((Vec){neighbour_gap(other, vec_add(at, (Vec){step, 0})) - other->gap,
                          neighbour_gap(other, vec_add(at, (Vec){0, step})) - other->gap});
}

static Vec avoid_all(const Crowd *crowd, const Person *person, Vec preferred)
{
    Orca orca = {.velocity = person->velocity,
                 .max_speed = greater(person->spec->speed, vec_length(preferred)),
                 .horizon = 1.2,
                 .fixed_horizon = 0.25,
                 .step = 3 * TICK};
    avoid_wall(crowd, &orca, person->at, person->at);
    avoid_wall(crowd, &orca, person->at, vec_add(person->at, vec_scale(preferred, TICK)));
    ARRAY_EACH (other, crowd->near)
        if (other->kind != BODY_PERSON && other->gap < 1)
            orca_avoid_fixed(&orca, away_from(other, person->at),
                             other->gap - neighbour_berth(other) - 0.005);
    ARRAY_EACH (other, crowd->near) {
        const Person *walker = crowd_person(crowd, other->body);
        bool shares = walker && person_heeds(walker) && walker->still_ticks == 0;
        if (!other->shape)
            orca_avoid_agent(&orca, vec_sub(other->frame.origin, person->at), other->velocity,
                             other->radius + PERSON_RADIUS + neighbour_berth(other) + 0.01,
                             shares ? 0.5 : 1);
    }
    return orca_choose(&orca, preferred);
}

/* One who has less than a berth already may keep what they have. */
static bool step_is_safe(const Crowd *crowd, const Person *person, Vec velocity)
{
    double from_wall = lesser(PERSON_RADIUS + WALL_BERTH, field_distance(crowd->walls, person->at));
    for (int half = 1; half <= 2; half++) {
        Vec point = vec_add(person->at, vec_scale(velocity, half * TICK / 2));
        if (field_distance(crowd->walls, point) < from_wall)
            return false;
        ARRAY_EACH (other, crowd->near)
            if (other->gap < 1 &&
                neighbour_gap(other, point) < lesser(neighbour_berth(other), other->gap))
                return false;
    }
    return true;
}

static Vec safe_step(const Crowd *crowd, const Person *person, Vec velocity)
{
    static const Vec changes[] = {{1, 0},      {0.93, -0.25}, {0.93, 0.25},  {0.5, 0},
                                  {0.5, -0.5}, {0.5, 0.5},    {0.12, -0.33}, {0.12, 0.33}};
    int count = person_heeds(person) || person->startled ? COUNT_OF(changes) : 1;
    for (int i = 0; i < count; i++)
        if (step_is_safe(crowd, person, vec_rotate(velocity, changes[i])))
            return vec_rotate(velocity, changes[i]);
    return (Vec){0, 0};
}

/* A robot that creeps toward them on the side that its lidar does not cover. */
static const Neighbour *blind_robot_near(const Crowd *crowd, const Person *person)
{
    ARRAY_EACH (other, crowd->near) {
        if (other->gap > STARTLE_GAP + (person->startled ? 0.15 : 0))
            break;
        if (other->kind != BODY_ROBOT || vec_length(other->velocity) < 0.005)
            continue;
        const Robot *robot = &crowd->sim->robots[other->body];
        const Scan *scan = &robot->scan;
        Vec lead = vec_scale(vec_unit(other->velocity), STARTLE_GAP + (person->startled ? 0.2 : 0));
        Vec relative = vec_sub(person->at, other->stop);
        if (vec_dot(relative, lead) <= 0 ||
            vec_distance(relative, lead) > robot_shape(robot)->circumscribed + PERSON_RADIUS + 0.02)
            continue;
        Vec seen = frame_to_local(frame_compose(other->frame, scan->mount), person->at);
        if (!scan->beams->full_circle && fabs(vec_angle(seen)) > scan->spec->fov / 2 - 0.05)
            return other;
    }
    return NULL;
}

static void track_path(Person *person, Footpath *path)
{
    const Vec *points = path->points.items;
    int last = lesser_int(path->next + TRACKED_POINTS, path->points.count - 1);
    for (int i = path->next + 1; i <= last; i++)
        if (vec_distance_squared(points[i], person->at) <=
            vec_distance_squared(points[path->next], person->at))
            path->next = i;
    bool ends_route = !person->spec->loop && person->waypoint == person->spec->route.count - 1;
    if (path->next + 1 >= path->points.count - 1 &&
        vec_distance(points[path->points.count - 1], person->at) < (ends_route ? 0.02 : 0.1))
        path->next = path->points.count;
}

static Vec walk_heedless(const Crowd *crowd, Person *person)
{
    Footpath *path = &person->way;
    double speed = lesser(pace(person, gait_meeting(crowd, person)),
                          vec_length(person->velocity) + ACCEL * TICK);
    Vec velocity = vec_scale(vec_sub(person_ahead(person, speed * TICK), person->at), 1 / TICK);
    if (speed == 0 || !step_is_safe(crowd, person, velocity))
        return (Vec){0, 0};
    double left = speed * TICK;
    for (Vec at = person->at; !footpath_ended(path); at = path->points.items[path->next++]) {
        left -= vec_distance(at, path->points.items[path->next]);
        if (left < 0)
            break;
    }
    return velocity;
}

static Vec choose(const Crowd *crowd, Person *person)
{
    const Neighbour *blind = blind_robot_near(crowd, person);
    person->startles += blind && !person->startled;
    person->startled = blind != NULL;
    if (blind)
        return safe_step(crowd, person, vec_scale(away_from(blind, person->at), STARTLE_SPEED));
    if (footpath_ended(person_path(person)))
        return (Vec){0, 0};
    if (!person_heeds(person))
        return walk_heedless(crowd, person);
    Vec preferred = preferred_velocity(crowd, person);
    Vec velocity = vec_length(preferred) > 0 ? avoid_all(crowd, person, preferred) : preferred;
    return safe_step(crowd, person, velocity);
}

void gait_choose(const Crowd *crowd, Person *person)
{
    Footpath *path = person_gives_way(person) ? &person->aside : &person->way;
    person->velocity = choose(crowd, person);
    if (person_heeds(person) && !footpath_ended(path))
        track_path(person, path);
    bool still = vec_length(person->velocity) < 0.03 * person->spec->speed;
    person->still_ticks = still ? person->still_ticks + 1 : 0;
    person->waiting_ticks += still && !person->arrived;
}
