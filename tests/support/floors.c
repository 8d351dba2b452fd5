#include "support/floors.h"

#include "support/models.h"

#define FITTING_GAP 0.15 /* a passage this much wider than a robot's circle is one that it fits */
#define FLOOR_PER_ROBOT 9.0
enum { MOST_NODES = 48, MOST_PARTS = 3 * MOST_NODES, MOST_ROBOTS = 30, STATIONS = 12 };

/* A room, a junction or a passage. Passages join two nodes; any other part is one. */
typedef struct Part {
    Box box;
    int ends[2];
    double width;
} Part;

typedef struct Spot {
    Vec at;
    int part;
    double radius;
} Spot;

typedef struct Plan {
    Random random;
    Part parts[MOST_PARTS];
    int part_count, columns, rows;
    double pitch, room_area;
    Spot stations[STATIONS], robots[MOST_ROBOTS];
    int robot_count, task_count;
    Text json, commands;
} Plan;

static double between(Plan *plan, double low, double high)
{
    return round(random_between(&plan->random, low, high) * 20) / 20;
}

static bool chance(Plan *plan, double share)
{
    return random_between(&plan->random, 0, 1) < share;
}

static Vec centre_of(const Part *part)
{
    return vec_lerp(part->box.low, part->box.high, 0.5);
}

static int add_node(Plan *plan, Vec centre, Vec size)
{
    Vec half = vec_scale(size, 0.5);
    int number = plan->part_count++;
    plan->parts[number] = (Part){
        {vec_sub(centre, half), vec_add(centre, half)}, {number, number}, lesser(size.x, size.y)};
    plan->room_area += plan->parts[number].width > 3 ? size.x * size.y : 0;
    return number;
}

static void add_passage(Plan *plan, int from, int to)
{
    double width = chance(plan, 0.5) ? between(plan, 0.8, 1.4) : between(plan, 0.8, 2.5);
    Box line =
        box_including(box_around(centre_of(&plan->parts[from]), 0), centre_of(&plan->parts[to]));
    plan->parts[plan->part_count++] = (Part){box_widened(line, width / 2), {from, to}, width};
}

static void add_spur(Plan *plan, int node, Vec direction)
{
    Vec end = vec_add(centre_of(&plan->parts[node]), vec_scale(direction, between(plan, 5, 8)));
    double side = chance(plan, 0.5) ? 0.8 : between(plan, 1.5, 3);
    add_passage(plan, node, add_node(plan, end, (Vec){side, side}));
}

/* A lattice of nodes, each joined to the one before it in its row or its column, or to both. */
static void draw_floor(Plan *plan)
{
    int count = plan->columns * plan->rows;
    for (int i = 0; i < count; i++) {
        int row = i / plan->columns;
        Vec size = {between(plan, 3.5, 7), between(plan, 3.5, 7)};
        add_node(plan, vec_scale((Vec){i % plan->columns, row}, plan->pitch),
                 i == 0 || chance(plan, 0.7) ? size : (Vec){0.8, 0.8});
    }
    for (int i = 1; i < count; i++) {
        bool can_left = i % plan->columns > 0, can_down = i >= plan->columns;
        bool left = can_left && (!can_down || chance(plan, 0.5)), loop = chance(plan, 0.4);
        if (left || (can_left && loop))
            add_passage(plan, i, i - 1);
        if (can_down && (!left || loop))
            add_passage(plan, i, i - plan->columns);
    }
    for (int i = 0; i < plan->columns; i++) {
        if (chance(plan, 0.5))
            add_spur(plan, i, (Vec){0, -1});
        if (chance(plan, 0.5))
            add_spur(plan, count - 1 - i, (Vec){0, 1});
    }
}

static bool draw_spot(Plan *plan, int part, double radius, Spot *spot)
{
    Box inner = box_widened(plan->parts[part].box, -radius - FITTING_GAP / 2);
    *spot = (Spot){{random_between(&plan->random, inner.low.x, inner.high.x),
                    random_between(&plan->random, inner.low.y, inner.high.y)},
                   part,
                   radius};
    return inner.low.x <= inner.high.x && inner.low.y <= inner.high.y;
}

static bool is_apart(const Plan *plan, const Spot *spot)
{
    for (const Spot *other = plan->robots; other < plan->robots + plan->robot_count; other++)
        if (vec_distance(spot->at, other->at) < spot->radius + other->radius + 0.05)
            return false;
    return true;
}

/* Through passages that a robot of this size fits. */
static bool can_reach(const Plan *plan, const Spot *robot, const Spot *goal)
{
    bool reached[MOST_PARTS] = {0};
    reached[plan->parts[robot->part].ends[0]] = true;
    for (int round = 0; round < plan->part_count; round++) {
        for (const Part *part = plan->parts; part < plan->parts + plan->part_count; part++)
            if (part->width >= 2 * robot->radius + FITTING_GAP &&
                (reached[part->ends[0]] || reached[part->ends[1]]))
                reached[part->ends[0]] = reached[part->ends[1]] = true;
    }
    const Part *last = &plan->parts[goal->part];
    return reached[last->ends[0]] &&
           box_contains(box_widened(last->box, -robot->radius - FITTING_GAP / 2), goal->at);
}

static int count_reachable(const Plan *plan, const Spot *robot)
{
    int count = 0;
    for (int i = 0; i < STATIONS; i++)
        count += can_reach(plan, robot, &plan->stations[i]);
    return count;
}

static void write_stations(Plan *plan)
{
    text_add(&plan->json, "'stations': {");
    for (int i = 0; i < STATIONS; i++) {
        Spot *station = &plan->stations[i];
        while (!draw_spot(plan, random_below(&plan->random, plan->part_count),
                          chance(plan, 0.3) ? 0.32 : 0.65, station))
            continue;
        text_printf(&plan->json, "%s's%d': [%.3f, %.3f", i ? ", " : "", i, station->at.x,
                    station->at.y);
        if (chance(plan, 0.5))
            text_printf(&plan->json, ", %g", between(plan, -3, 3));
        text_add(&plan->json, "]");
    }
    text_add(&plan->json, "}, ");
}

/* Robots start anywhere, in lanes and spurs too, as long as they can get to some stations. */
static void write_robots(Plan *plan, int count)
{
    text_add(&plan->json, "'robots': [");
    while (plan->robot_count < count) {
        const ModelSize *model = &model_sizes[random_below(&plan->random, MODEL_COUNT)];
        bool round = strcmp(model->name, "pmb2") == 0 || strcmp(model->name, "p3dx") == 0;
        Spot spot;
        if (!draw_spot(plan, random_below(&plan->random, plan->part_count),
                       (round ? model->width : hypot(model->length, model->width)) / 2, &spot) ||
            !is_apart(plan, &spot) || count_reachable(plan, &spot) < STATIONS / 2)
            continue;
        const char *planner =
            chance(plan, 0.9)
                ? "pursuit"
                : local_planner_names[random_below(&plan->random, SURE_PLANNER_COUNT)];
        text_printf(
            &plan->json,
            "%s{'name': 'r%d', 'model': '%s', 'local_planner': '%s', 'pose': [%.3f, %.3f, %g]}",
            plan->robot_count ? ", " : "", plan->robot_count, model->name, planner, spot.at.x,
            spot.at.y, between(plan, -3, 3));
        plan->robots[plan->robot_count++] = spot;
    }
    text_add(&plan->json, "], ");
}

static int station_for(Plan *plan, int robot)
{
    for (;;) {
        int station = random_below(&plan->random, STATIONS);
        if (can_reach(plan, &plan->robots[robot], &plan->stations[station]))
            return station;
    }
}

static void write_task(Plan *plan, int robot)
{
    int number = plan->task_count++, station = station_for(plan, robot);
    double at = chance(plan, 0.5) ? 0 : between(plan, 0, 60);
    text_printf(&plan->json, "%s{'id': 't%d', 'robot': 'r%d', 'at': %g, 'priority': %d, ",
                number ? ", " : "", number, robot, at,
                chance(plan, 0.5) ? 5 : random_below(&plan->random, 10));
    if (chance(plan, 0.3))
        text_printf(&plan->json,
                    "'type': 'deliver', 'from': 's%d', 'load': 3, 'unload': 3, 'to': 's%d'}",
                    station, station_for(plan, robot));
    else
        text_printf(&plan->json, "'type': 'wait', 'station': 's%d', 'wait': %g}", station,
                    chance(plan, 0.5) ? 0 : between(plan, 0, 15));
    if (chance(plan, 0.1))
        text_printf(&plan->commands, "%s{'at': %g, 'do': 'cancel', 'task': 't%d'}",
                    plan->commands.count ? ", " : "", at + between(plan, 0, 60), number);
    if (chance(plan, 0.1))
        text_printf(&plan->commands, "%s{'at': %g, 'do': 'stall', 'robot': 'r%d', 'for': %g}",
                    plan->commands.count ? ", " : "", between(plan, 0, 90), robot,
                    between(plan, 1, 45));
}

static void write_map(Plan *plan)
{
    text_add(&plan->json, "'map': {'rooms': [");
    for (const Part *part = plan->parts; part < plan->parts + plan->part_count; part++)
        text_printf(&plan->json, "%s[%g, %g, %g, %g]", part > plan->parts ? ", " : "",
                    part->box.low.x, part->box.low.y, part->box.high.x, part->box.high.y);
    text_add(&plan->json, "]}, ");
}

Trial *floor_trial_new(int seed, int most_robots)
{
    Plan plan = {.random = random_stream((uint64_t)seed, 0)};
    int count = 2 + random_below(&plan.random, lesser_int(most_robots, MOST_ROBOTS) - 1);
    do {
        plan.part_count = 0;
        plan.room_area = 0;
        plan.columns = 2 + random_below(&plan.random, 2) + count / 16;
        plan.rows = 1 + random_below(&plan.random, 2) + count / 12;
        plan.pitch = between(&plan, 7.5, 11);
        draw_floor(&plan);
    } while (plan.room_area < FLOOR_PER_ROBOT * count);
    write_map(&plan);
    write_stations(&plan);
    write_robots(&plan, count);
    text_add(&plan.json, "'tasks': [");
    for (int robot = 0; robot < count; robot++)
        for (int left = robot == 0 ? 2 : random_below(&plan.random, 4); left > 0; left--)
            write_task(&plan, robot);
    Trial *trial = trial_new("{'seed': %d, 'duration': 2400, %s], 'commands': [%s]}", seed,
                             plan.json.items, text_string(&plan.commands));
    text_free(&plan.json);
    text_free(&plan.commands);
    return trial;
}
