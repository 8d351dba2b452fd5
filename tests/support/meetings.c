#include "support/meetings.h"

#include "sim/crowd.h"

#include <stdio.h>

typedef struct Draft {
    Random random;
    Text rooms, robots, tasks, people, obstacles;
    int robot_count;
    const char *model;
    double width; /* that the model needs to drive through */
} Draft;

static double between(Draft *draft, double low, double high)
{
    return round(random_between(&draft->random, low, high) * 20) / 20;
}

static bool chance(Draft *draft, double share)
{
    return random_between(&draft->random, 0, 1) < share;
}

static void add_room(Draft *draft, double x0, double y0, double x1, double y1)
{
    text_printf(&draft->rooms, "%s[%g, %g, %g, %g]", draft->rooms.count ? ", " : "", x0, y0, x1,
                y1);
}

static void add_robot(Draft *draft, Pose pose)
{
    static const char *const quirks[] = {
        ", 'lidar': {'noise': 0.01}",       ", 'lidar': {'noise': 0.02}",
        ", 'lidar': {'beams': 120}",        ", 'lidar': {'rate': 5}",
        ", 'global_planner': 'theta_star'", ", 'global_planner': 'hybrid_astar'"};
    int drawn = random_below(&draft->random, 2 * COUNT_OF(quirks));
    const char *quirk = drawn < COUNT_OF(quirks) ? quirks[drawn] : "";
    const char *planner = chance(draft, 0.5)
                              ? "pursuit"
                              : local_planner_names[random_below(&draft->random, LOCAL_APF + 1)];
    text_printf(&draft->robots,
                "%s{'name': 'r%d', 'model': '%s', 'pose': [%g, %g, %g], 'local_planner': '%s'%s}",
                draft->robots.count ? ", " : "", draft->robot_count, draft->model, pose.at.x,
                pose.at.y, pose.yaw, planner, quirk);
    draft->robot_count++;
}

static void add_trip(Draft *draft, Pose from, Vec to)
{
    text_printf(&draft->tasks, "%s{'type': 'move', 'robot': 'r%d', 'station': [%g, %g]}",
                draft->tasks.count ? ", " : "", draft->robot_count, to.x, to.y);
    add_robot(draft, from);
}

static void add_person(Draft *draft, Vec from, Vec to, bool loop, double attentive)
{
    double speed = chance(draft, 0.8) ? between(draft, 0.8, 1.6) : between(draft, 0.3, 2.5);
    text_printf(&draft->people,
                "%s{'route': [[%g, %g], [%g, %g]], 'speed': %g, 'loop': %s, 'attentive': %s}",
                draft->people.count ? ", " : "", from.x, from.y, to.x, to.y, speed,
                loop ? "true" : "false", chance(draft, attentive) ? "true" : "false");
}

/* Two rooms, from x = -6 to 0 and from `length` on, joined along y = 0. */
static void join_rooms(Draft *draft, double length, double width)
{
    add_room(draft, -6, -3, 0, 3);
    add_room(draft, length, -3, length + 6, 3);
    add_room(draft, 0, -width / 2, length, width / 2);
}

static Vec in_room(Draft *draft, double x)
{
    double along = between(draft, x - 0.2, x + 0.2);
    return (Vec){along, between(draft, -2, 2)};
}

static double narrow(Draft *draft)
{
    return draft->width + 0.1 * random_below(&draft->random, 4);
}

static void meet_across(Draft *draft, double length)
{
    Vec start = in_room(draft, between(draft, -3.3, -1.3));
    add_trip(draft, (Pose){start, 0}, in_room(draft, length + 5));
    Vec from = in_room(draft, length + between(draft, 2, 5));
    add_person(draft, from, in_room(draft, -5.2), false, 0.5);
}

static void doorway(Draft *draft)
{
    join_rooms(draft, 0.2, narrow(draft));
    meet_across(draft, 0.2);
}

static void lane(Draft *draft)
{
    double length = between(draft, 3, 9);
    join_rooms(draft, length, narrow(draft));
    meet_across(draft, length);
}

static void corridor(Draft *draft)
{
    join_rooms(draft, 10, draft->width + 0.1 * random_below(&draft->random, 14) + 0.4);
    meet_across(draft, 10);
}

static void blind_corner(Draft *draft)
{
    double half = narrow(draft) / 2 + 0.15;
    add_room(draft, -9, -2, -5, 2);
    add_room(draft, -5, -half, half, half);
    add_room(draft, -half, -half, half, 5);
    add_room(draft, -2, 5, 2, 11);
    add_trip(draft, (Pose){{between(draft, -6.5, -2), 0}, 0}, (Vec){1, 10});
    add_person(draft, (Vec){0, between(draft, 3, 9)}, (Vec){-8.4, 1.4}, false, 0.5);
}

static void crossing(Draft *draft)
{
    add_room(draft, -8, -1.2, 8, 1.2);
    add_room(draft, -0.6, -9, 0.6, 9);
    add_trip(draft, (Pose){{between(draft, -7, -3), 0}, 0}, (Vec){7, 0});
    add_person(draft, (Vec){0, between(draft, -5, -3)}, (Vec){0, 8.5}, false, 0.5);
    add_person(draft, (Vec){0, between(draft, -8.5, -6)}, (Vec){0, 6}, false, 0.5);
}

static void idle_in_the_way(Draft *draft)
{
    join_rooms(draft, 2, chance(draft, 0.5) ? narrow(draft) : 2.4);
    add_robot(draft, (Pose){{1, 0}, chance(draft, 0.5) ? PI : 0});
    add_person(draft, in_room(draft, 6), in_room(draft, -5), false, 0.5);
}

static void overtaken(Draft *draft)
{
    join_rooms(draft, 6, narrow(draft));
    add_trip(draft, (Pose){{-1.5, 0}, chance(draft, 0.5) ? PI : 0}, (Vec){9, 0});
    add_person(draft, (Vec){between(draft, -5, -2.7), 0}, (Vec){11.5, 0}, false, 0.5);
}

/* They keep walking in to where the robot is. Only an attentive person leaves it no time to get
 * out. */
static void dead_end(Draft *draft)
{
    double half = narrow(draft) / 2, length = between(draft, 0.2, 4);
    add_room(draft, -24, -3, 0, 3);
    add_room(draft, 0, -half, length, half);
    add_room(draft, length, -1.2, length + 2.4, 1.2);
    add_trip(draft, (Pose){{length + 1.2, 0}, chance(draft, 0.5) ? PI : 0}, (Vec){-5, -2});
    if (chance(draft, 0.5))
        add_person(draft, (Vec){between(draft, -4, -1), 0}, (Vec){length + 1.2, 0}, true, 1);
    else
        add_person(draft, (Vec){-23, 2}, (Vec){length + 1.2, 0}, true, 0);
    add_person(draft, (Vec){-0.6, 1}, (Vec){length + 1.7, 0.5}, false, 0.5);
}

static void bystanders(Draft *draft)
{
    add_room(draft, 0, 0, 14, 4.4);
    add_trip(draft, (Pose){{1.5, 2.2}, chance(draft, 0.5) ? PI : 0}, (Vec){13, 2.2});
    for (int i = 0; i < 4; i++) {
        Vec at = {2.5 + 2.8 * i, between(draft, 1.2, 3.2)};
        if (i % 2 == 0)
            add_person(draft, at, at, false, 0.3);
        else
            text_printf(&draft->obstacles, "%s{'circle': [%g, %g, %g]}", i > 1 ? ", " : "", at.x,
                        at.y, between(draft, 0.05, 0.35));
    }
}

static void ends_at_goal(Draft *draft)
{
    join_rooms(draft, 0.2, narrow(draft));
    add_trip(draft, (Pose){in_room(draft, -3), 0}, (Vec){3, 0});
    add_person(draft, in_room(draft, chance(draft, 0.5) ? 5.5 : -5.2), (Vec){3, 0}, false, 1);
}

static void convoy(Draft *draft)
{
    double length = between(draft, 0.2, 6);
    join_rooms(draft, length, narrow(draft));
    for (int i = 0; i < 3; i++)
        add_trip(draft, (Pose){{-1.2 - 1.7 * i, 0}, 0}, (Vec){length + 4.5, 2 * i - 2});
    add_person(draft, in_room(draft, length + 3), (Vec){-5.4, 2.4}, false, 0.5);
}

static void busy_hall(Draft *draft)
{
    add_room(draft, 0, 0, 14, 10);
    for (int i = 0; i < 2; i++)
        add_trip(draft, (Pose){{1 + 12 * i, 3 + 4 * i}, PI * i}, (Vec){13 - 12 * i, 4 + 2 * i});
    for (int i = 0; i < 8; i++)
        add_person(draft, (Vec){3 + 1.1 * i, i % 2 ? 0.7 : 9.3},
                   (Vec){between(draft, 3, 11), i % 2 ? 9.3 : 0.7}, true, 0.7);
}

static void wanderers(Draft *draft)
{
    join_rooms(draft, 2, narrow(draft) + 0.6);
    text_printf(&draft->robots, "{'model': '%s', 'pose': [-2.5, 0, 0], 'behaviour': 'wander'}",
                draft->model);
    for (int i = 0; i < 4; i++)
        add_person(draft, (Vec){i % 2 ? -5.4 : 7.4, 1.2 * i - 2}, in_room(draft, i % 2 ? 7 : -5),
                   true, 0.5);
}

static void busy_door(Draft *draft)
{
    join_rooms(draft, 0.2, narrow(draft));
    add_trip(draft, (Pose){{-2.5, -2}, 0}, (Vec){3, -2});
    add_trip(draft, (Pose){{2.5, 2}, PI}, (Vec){-3, 2});
    for (int i = 0; i < 3; i++)
        add_person(draft, (Vec){i % 2 ? -5.4 : 5.6, 2 * i - 2}, in_room(draft, i % 2 ? 5.4 : -5.2),
                   true, 0.7);
}

/* No robots: two groups change rooms through a passage for one. */
static void throng(Draft *draft)
{
    double length = chance(draft, 0.5) ? 0.2 : between(draft, 1, 6);
    join_rooms(draft, length, 0.7 + 0.1 * random_below(&draft->random, 7));
    for (int i = 0, count = 2 + random_below(&draft->random, 11); i < count; i++) {
        int row = i / 2;
        double y = 0.9 * row - 2.3, side = i % 2 ? 1 : -1;
        Vec from = {length / 2 + side * (length / 2 + between(draft, 1, 4)), y};
        add_person(draft, from, (Vec){length / 2 - side * (length / 2 + 5), -y}, false, 0.8);
    }
}

static const struct {
    const char *name;
    void (*lay_out)(Draft *draft);
} kinds[MEETING_KINDS] = {{"doorway", doorway},
                          {"one-lane corridor", lane},
                          {"wider corridor", corridor},
                          {"blind corner", blind_corner},
                          {"crossing", crossing},
                          {"idle robot in the way", idle_in_the_way},
                          {"person behind", overtaken},
                          {"dead end", dead_end},
                          {"bystanders and posts", bystanders},
                          {"person on the goal", ends_at_goal},
                          {"three robots in file", convoy},
                          {"busy hall", busy_hall},
                          {"wanderer", wanderers},
                          {"busy doorway", busy_door},
                          {"people alone", throng}};

const char *meeting_name(int kind)
{
    return kinds[kind].name;
}

Trial *meeting_new(int kind, int seed)
{
    static const struct {
        const char *name;
        double width;
    } models[] = {{"pmb2", 0.8},   {"ridgeback", 1.1}, {"pr2", 1.0},    {"triorb", 0.9},
                  {"jackal", 0.8}, {"p3dx", 0.8},      {"compact", 0.8}};
    static const char *const traffic[] = {"", "'traffic': 'rules', ", "'traffic': 'none', "};
    Draft draft = {.random = random_stream((uint64_t)seed, (uint64_t)kind),
                   .model = models[seed % COUNT_OF(models)].name,
                   .width = models[seed % COUNT_OF(models)].width};
    kinds[kind].lay_out(&draft);
    /* With no rules, robots are not expected to get past each other. */
    int rules = random_below(&draft.random, draft.robot_count > 1 ? 2 : 3);
    Trial *trial =
        trial_new("{'seed': %d, 'duration': 400, %s'map': {'rooms': [%s]}, "
                  "'robots': [%s], 'tasks': [%s], 'people': [%s], 'obstacles': [%s]}",
                  seed, traffic[rules], draft.rooms.items, text_string(&draft.robots),
                  text_string(&draft.tasks), draft.people.items, text_string(&draft.obstacles));
    text_free(&draft.rooms);
    text_free(&draft.robots);
    text_free(&draft.tasks);
    text_free(&draft.people);
    text_free(&draft.obstacles);
    return trial;
}

static void audit_person(Trial *trial, const Person *person, MeetingResult *result)
{
    const Sim *sim = trial->sim;
    const BodyState *state = world_body(sim->world, person->body);
    bool inside = grid_overlaps(&sim->scenario->maps.items[0], &sim->crowd->shape, state->pose);
    for (int i = 0; i < sim->scene.bodies.count; i++) {
        const Body *body = &sim->scene.bodies.items[i];
        if (i == person->body || !body->shape)
            continue;
        double gap = shape_distance(body->shape, frame_to_local(body->frame, state->pose.at)) -
                     PERSON_RADIUS;
        inside |= gap < 0;
        if (i < sim->robot_count)
            result->least_gap = lesser(result->least_gap, gap);
    }
    bool rushes = !person->startled && vec_length(state->twist.linear) > person->spec->speed + 1e-6;
    if ((inside || rushes) && trial->breach.count == 0)
        text_printf(&trial->breach, "at %.1f s, %s is %s", trial_time(trial), person->spec->name,
                    inside ? "inside something" : "too fast");
}

static int count_unfinished(const Crowd *crowd)
{
    int count = 0;
    for (const Person *person = crowd->people; person < crowd->people + crowd->count; person++)
        count += person->spec->loop ? person->waypoints_reached < person->spec->route.count
                                    : !person->arrived;
    return count;
}

MeetingResult meeting_run(Trial *trial)
{
    Sim *sim = trial->sim;
    MeetingResult result = {.least_gap = INFINITY};
    sim->driven_until = ticks_in(sim->scenario->duration); /* keeps the run going for the people */
    while (count_unfinished(sim->crowd) + board_open_count(&sim->board) > 0 && trial_step(trial))
        for (int i = 0; i < sim->crowd->count; i++)
            audit_person(trial, &sim->crowd->people[i], &result);
    for (int i = 0; i < sim->crowd->count; i++)
        result.startles += sim->crowd->people[i].startles;
    if (count_unfinished(sim->crowd) > 0 && trial->breach.count == 0)
        text_printf(&trial->breach, "%d people did not get there", count_unfinished(sim->crowd));
    sim->driven_until = 0;
    trial->document.scenario.duration = trial_time(trial);
    result.passed = trial_succeeds(trial);
    return result;
}
