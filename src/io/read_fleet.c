/* A scenario's `fleet`: robots by the number, which start on the parking places and chargers. */
#include "io/read_dispatch.h"
#include "io/sections.h"

enum { MOST_KINDS = 1000 };

static const char *const not_of_fleets[] = {"like", "pose", "floor", NULL};

static const Form kind_form = {FORM_NARROWED, .item = &robot_keys_form, .needs = WORDS("count"),
                               .refuses = not_of_fleets};
const Form fleet_form = {FORM_EITHER,
                         .parts = FORMS(&kind_form, A_LIST(&kind_form, 0, MOST_KINDS))};

static bool has_room_at(const Scenario *scenario, const Shape *shape, Pose pose)
{
    ARRAY_EACH (other, scenario->robots) {
        const Shape *body = &other->vehicle.shape;
        if (vec_distance(other->start.at, pose.at) <= shape->circumscribed + body->circumscribed &&
            shape_gap(shape, frame_of(pose), body, frame_of(other->start)) <= 0)
            return false;
    }
    return !grid_overlaps(&scenario->maps.items[0], shape, pose);
}

/* `next` counts through the berths twice: for the parking places, then for the chargers. */
static bool find_start(const Scenario *scenario, RobotSpec *spec, int *next)
{
    for (int count = scenario->berths.count; *next < 2 * count; ++*next) {
        const Berth *berth = &scenario->berths.items[*next % count];
        spec->start = (Pose){berth->pose.at, isnan(berth->pose.yaw) ? 0 : berth->pose.yaw};
        if (is_charger(berth) == (*next >= count) &&
            has_room_at(scenario, &spec->vehicle.shape, spec->start))
            return true;
    }
    return false;
}

static bool read_count(Reader *reader, const cJSON *kind, int *count)
{
    const cJSON *value = cJSON_GetObjectItem(kind, "count");
    double number;
    if (!value)
        return FAIL(reader->error, "\"count\" is missing: how many robots");
    int mark = enter_key(reader, "count");
    if (!read_number(reader, value, 0, MOST_ROBOTS, &number))
        return false;
    *count = (int)number;
    if (*count != number)
        return FAIL(reader->error, "%g is not a whole number", number);
    leave_to(reader, mark);
    return true;
}

static bool read_kind(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    Scenario *scenario = reader->scenario;
    RobotSpec spec;
    int count, next = 0;
    if (!read_robot_keys(reader, value, not_of_fleets, &spec) || !read_count(reader, value, &count))
        return false;
    const char *stem = spec.name;
    for (int i = 0; i < count; i++) {
        if (!find_start(scenario, &spec, &next))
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
    return cJSON_IsArray(value) ? read_list(reader, value, MOST_KINDS, read_kind, target)
                                : read_kind(reader, value, target);
}
