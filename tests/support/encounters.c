#include "support/encounters.h"

#include "support/models.h"

typedef struct Draft {
    Random random;
    Text floor, robots, tasks;
    int count;
} Draft;

static double pick(Draft *draft, double a, double b)
{
    return random_below(&draft->random, 2) ? a : b;
}

/* `pose` and `station` are JSON. */
static void add_robot(Draft *draft, const char *pose)
{
    const char *model = model_sizes[random_below(&draft->random, MODEL_COUNT)].name;
    const char *planner = local_planner_names[random_below(&draft->random, LOCAL_PLANNER_COUNT)];
    text_printf(&draft->robots, "%s{'model': '%s', 'local_planner': '%s', 'pose': %s}",
                draft->count++ ? ", " : "", model, planner, pose);
}

/* For the last robot added. Half of all tasks share one priority, so ties are common. */
static void add_task(Draft *draft, const char *station, double wait)
{
    double priority = pick(draft, 5, random_below(&draft->random, 10));
    double at = pick(draft, 0, random_between(&draft->random, 0, 4));
    text_printf(&draft->tasks,
                "%s{'robot': 'robot_%d', 'station': %s, 'type': 'wait', 'wait': %g, 'priority': "
                "%g, 'at': %g}",
                draft->tasks.count ? ", " : "", draft->count, station, wait, priority, at);
}

static void add_trip(Draft *draft, Vec from, Vec to)
{
    Text place = {0};
    text_printf(&place, "[%g, %g, %g]", from.x, from.y, vec_angle(vec_sub(to, from)));
    add_robot(draft, place.items);
    text_truncate(&place, 0);
    text_printf(&place, "[%g, %g]", to.x, to.y);
    add_task(draft, place.items, 0);
    text_free(&place);
}

static void add_ring(Draft *draft, int count)
{
    for (int i = 0; i < count; i++) {
        Vec out = vec_scale(vec_heading(2 * PI * i / count), 6.5);
        add_trip(draft, out, vec_scale(out, -1));
    }
}

static void add_opposed_files(Draft *draft, double width, int each_way)
{
    text_printf(&draft->floor, "'map': {'rooms': [[0, 0, 24, %g]]}", width);
    for (int i = 0; i < each_way; i++) {
        add_trip(draft, (Vec){2 + 2 * i, width / 2}, (Vec){20 + 2 * i, width / 2});
        add_trip(draft, (Vec){22 - 2 * i, width / 2}, (Vec){4 - 2 * i, width / 2});
    }
}

static void head_on(Draft *draft)
{
    add_opposed_files(draft, random_between(&draft->random, 2.2, 5), 1);
}

static void two_against_two(Draft *draft)
{
    add_opposed_files(draft, 2.44, 2);
}

static void crossroads(Draft *draft)
{
    text_add(&draft->floor, "'map': {'rooms': [[-8, -1.22, 8, 1.22], [-1.22, -8, 1.22, 8]]}");
    add_ring(draft, 4);
}

static void open_hall(Draft *draft)
{
    text_add(&draft->floor, "'map': {'rooms': [[-8, -8, 8, 8]]}");
    add_ring(draft, 3 + random_below(&draft->random, 6));
}

static void one_door(Draft *draft)
{
    text_add(&draft->floor,
             "'map': {'rooms': [[0, 0, 6, 6], [6, 2.4, 6.2, 3.6], [6.2, 0, 12, 6]]}");
    for (int i = 0, count = 2 + random_below(&draft->random, 3); i < count; i++) {
        double side = i % 2 ? 1 : -1, y = i < 2 ? 1.5 : 4.5;
        add_trip(draft, (Vec){6 + side * random_between(&draft->random, 2, 5), y},
                 (Vec){6 - side * 4, y});
    }
}

static void one_station(Draft *draft)
{
    text_add(&draft->floor, "'map': {'rooms': [[0, 0, 10, 8]]}");
    for (int i = 0; i < 4; i++)
        add_trip(draft, (Vec){1, 1 + 2 * i}, (Vec){8, 4});
}

static void one_lane(Draft *draft)
{
    text_add(&draft->floor, "'map': {'rooms': [[0, 0, 5, 5], [5, 1.9, 13, 3.1], [13, 0, 18, 5]]}");
    add_trip(draft, (Vec){2, 2.5}, (Vec){16, 2.5});
    add_trip(draft, (Vec){16, 2.5}, (Vec){2, 2.5});
}

static void hospital_rounds(Draft *draft)
{
    static const char *const stations[] = {"'waste'",     "'kitchen'", "'linen'",  "'supplies'",
                                           "'pharmacy'",  "'lab'",     "'lifts'",  "'recovery'",
                                           "'theatre_1'", "'ward_1'",  "'ward_3'", "'nurses_east'",
                                           "'ward_4'",    "'ward_6'"};
    text_add(&draft->floor,
             "'map': 'maps/hospital.yaml', 'stations': 'maps/hospital_stations.csv'");
    Text dock = {0};
    for (int i = 0, count = 4 + random_below(&draft->random, 7); i < count; i++) {
        text_truncate(&dock, 0);
        text_printf(&dock, "'dock_%d'", i + 1);
        add_robot(draft, dock.items);
        for (int task = 0; task < 3; task++) {
            const char *station = stations[random_below(&draft->random, COUNT_OF(stations))];
            add_task(draft, station, pick(draft, 0, 15));
        }
    }
    text_free(&dock);
}

static const struct {
    const char *name;
    void (*draw)(Draft *draft);
} kinds[ENCOUNTER_KINDS] = {{"head on", head_on},       {"two against two", two_against_two},
                            {"crossroads", crossroads}, {"open hall", open_hall},
                            {"one door", one_door},     {"one station", one_station},
                            {"one lane", one_lane},     {"hospital rounds", hospital_rounds}};

const char *encounter_name(int kind)
{
    return kinds[kind].name;
}

Trial *encounter_new(int kind, int seed)
{
    Draft draft = {.random = random_stream((uint64_t)seed, (uint64_t)kind)};
    kinds[kind].draw(&draft);
    Trial *trial =
        trial_new("{'traffic': 'rules', 'duration': 1800, %s, 'robots': [%s], 'tasks': [%s]}",
                  draft.floor.items, draft.robots.items, draft.tasks.items);
    text_free(&draft.floor);
    text_free(&draft.robots);
    text_free(&draft.tasks);
    return trial;
}
