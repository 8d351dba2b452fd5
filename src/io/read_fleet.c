/* A scenario's `fleet`: robots by the number, which start on the parking places and chargers. */
#include "io/read_dispatch.h"
#include "io/sections.h"

static const char *const not_of_fleets[] = {"like", "pose", "floor", NULL};

static const Form kind_form = {FORM_NARROWED, .item = &robot_keys_form, .needs = WORDS("count"),
                               .refuses = not_of_fleets};
const Form fleet_form = {FORM_EITHER,
                         .parts = FORMS(&kind_form, A_LIST(&kind_form, 0, MOST_FLEET_KINDS))};

/* The robots so far, for finding those near a place. */
typedef struct Standing {
    Buckets listed;
    IntArray near;
    double largest;
    int first_unlisted;
} Standing;

static void list_robots(const Scenario *scenario, Standing *standing)
{
    for (; standing->first_unlisted < scenario->robots.count; standing->first_unlisted++) {
        const RobotSpec *robot = &scenario->robots.items[standing->first_unlisted];
        buckets_add(&standing->listed, robot->start.at, standing->first_unlisted);
        standing->largest = greater(standing->largest, robot->vehicle.shape.circumscribed);
    }
    buckets_sort(&standing->listed, 2 * standing->largest);
}

static bool has_room_at(const Scenario *scenario, Standing *standing, const Shape *shape, Pose pose)
{
    enum { MOST_UNLISTED = 100 };
    if (scenario->robots.count - standing->first_unlisted > MOST_UNLISTED)
        list_robots(scenario, standing);
    buckets_find(&standing->listed, box_around(pose.at, shape->circumscribed + standing->largest),
                 &standing->near);
    for (int i = standing->first_unlisted; i < scenario->robots.count; i++)
        ARRAY_PUSH(standing->near, i);
    ARRAY_EACH (number, standing->near) {
        const RobotSpec *other = &scenario->robots.items[*number];
        const Shape *body = &other->vehicle.shape;
        if (vec_distance(other->start.at, pose.at) <= shape->circumscribed + body->circumscribed &&
            shape_gap(shape, frame_of(pose), body, frame_of(other->start)) <= 0)
            return false;
    }
    return !grid_overlaps(&scenario->maps.items[0], shape, pose);
}

/* `next` counts through the berths twice: for the parking places, then for the chargers. */
static bool find_start(const Scenario *scenario, Standing *standing, RobotSpec *spec, int *next)
{
    for (int count = scenario->berths.count; *next < 2 * count; ++*next) {
        const Berth *berth = &scenario->berths.items[*next % count];
        spec->start = (Pose){berth->pose.at, isnan(berth->pose.yaw) ? 0 : berth->pose.yaw};
        if (is_charger(berth) == (*next >= count) &&
            has_room_at(scenario, standing, &spec->vehicle.shape, spec->start))
            return true;
    }
    return false;
}

static bool read_count(Reader *reader, const cJSON *kind, int *count)
{
    const cJSON *value = cJSON_GetObjectItem(kind, "count");
    if (!value)
        return FAIL(reader->error, "\"count\" is missing: how many robots");
    int mark = enter_key(reader, "count");
    if (!read_whole(reader, value, 0, MOST_ROBOTS, count))
        return false;
    leave_to(reader, mark);
    return true;
}

static bool read_kind(Reader *reader, cJSON *value, void *target)
{
    Scenario *scenario = reader->scenario;
    RobotSpec spec;
    int count, next = 0;
    if (!read_robot_keys(reader, value, not_of_fleets, &spec) ||
        !read_count(reader, value, &count) ||
        !check_total(reader, scenario->robots.count + count, MOST_ROBOTS, "robots", NULL))
        return false;
    const char *stem = spec.name;
    for (int i = 0; i < count; i++) {
        if (!find_start(scenario, target, &spec, &next))
            return FAIL(reader->error,
                        "the parking places and chargers have room for only %d of these %d "
                        "robots; add to \"parking\", with places far enough from each other and "
                        "from walls for this robot",
                        i, count);
        spec.name = stem ? numbered_name(scenario, stem, i + 1)
                         : numbered_name(scenario, "robot", scenario->robots.count + 1);
        if (!claim_name(reader, &reader->robots, spec.name))
            return false;
        ARRAY_PUSH(scenario->robots, spec);
    }
    return true;
}

bool read_fleet(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    Standing standing = {0};
    bool read = cJSON_IsArray(value)
                    ? read_list(reader, value, MOST_FLEET_KINDS, read_kind, &standing)
                    : read_kind(reader, value, &standing);
    buckets_free(&standing.listed);
    free(standing.near.items);
    return read;
}
