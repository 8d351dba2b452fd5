#include "study/clutter.h"

#include "study/compose.h"

enum { MOST_TRIES = 20000, CLUTTER_STREAM = INT32_MAX /* no robot's */ };

const ClutterSettings default_clutter = {.min_radius = 0.15, .max_radius = 0.4, .gap = 0.8};

const Setting clutter_settings[] = {
    {"count", "how many discs", WHOLE_IN(ClutterSettings, count, 1, 10000), .required = true},
    {"min_radius", "of a disc", NUMBER_IN(ClutterSettings, min_radius, 0.01, 10, "m")},
    {"max_radius", "of a disc", NUMBER_IN(ClutterSettings, max_radius, 0.01, 10, "m")},
    {"gap", "from walls, obstacles, starts, goals and each other",
     NUMBER_IN(ClutterSettings, gap, 0, 10, "m")},
    {0},
};

typedef ARRAY(Disc) Discs;

struct Clutter {
    ClutterSettings settings;
    DistanceField walls;
    bool owns_walls;
    Discs taken; /* by obstacles, starts and goals */
};

Clutter *clutter_new(const ClutterSettings *settings, const Scenario *scenario,
                     const Clutter *same_map)
{
    Clutter *clutter = NEW(Clutter);
    clutter->settings = *settings;
    clutter->owns_walls = !same_map;
    clutter->walls = same_map ? same_map->walls : field_build(&scenario->maps.items[0], true);
    ARRAY_EACH (obstacle, scenario->obstacles)
        ARRAY_PUSH(clutter->taken, (Disc){obstacle->centre, obstacle->shape.circumscribed});
    ARRAY_EACH (robot, scenario->robots)
        ARRAY_PUSH(clutter->taken, (Disc){robot->start.at, robot->vehicle.shape.circumscribed});
    ARRAY_EACH (task, scenario->tasks)
        ARRAY_PUSH(clutter->taken, (Disc){task->goal.at, 0});
    return clutter;
}

void clutter_free(Clutter *clutter)
{
    if (clutter->owns_walls)
        field_free(&clutter->walls);
    free(clutter->taken.items);
    free(clutter);
}

static bool keeps_clear(const Discs *others, Vec centre, double reach)
{
    ARRAY_EACH (other, *others)
        if (vec_distance_squared(centre, other->centre) < square(reach + other->radius))
            return false;
    return true;
}

static bool place_disc(const Clutter *clutter, Discs *placed, Random *random)
{
    const ClutterSettings *settings = &clutter->settings;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        int node = random_below(random, (int)field_size(&clutter->walls));
        Vec centre = field_node_position(&clutter->walls, node);
        double radius = random_between(random, settings->min_radius, settings->max_radius);
        double reach = radius + settings->gap;
        if (field_distance(&clutter->walls, centre) >= reach &&
            keeps_clear(&clutter->taken, centre, reach) && keeps_clear(placed, centre, reach)) {
            ARRAY_PUSH(*placed, (Disc){centre, radius});
            return true;
        }
    }
    return false;
}

bool clutter_scatter(const Clutter *clutter, int seed, cJSON *scenario, OrdError *error)
{
    const ClutterSettings *settings = &clutter->settings;
    if (settings->min_radius > settings->max_radius)
        return FAIL(error, "clutter: min_radius is more than max_radius, %g", settings->max_radius);
    Random random = random_stream((uint64_t)seed, CLUTTER_STREAM);
    Discs placed = {0};
    while (placed.count < settings->count && place_disc(clutter, &placed, &random))
        add_disc(scenario, placed.items[placed.count - 1].centre,
                 placed.items[placed.count - 1].radius);
    free(placed.items);
    return placed.count == settings->count ||
           FAIL(error,
                "clutter: only %d of %d discs fit with seed %d; lower the count, radii or gap",
                placed.count, settings->count, seed);
}
