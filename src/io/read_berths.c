/* A scenario's `chargers` and `parking`. */
#include "io/read_dispatch.h"
#include "io/read_floors.h"

#define USUAL_POWER 400.0
#define LEAST_APART 0.1 /* between two berths */

typedef struct BerthRow {
    Berth first;
    int count;
    Vec step;
} BerthRow;

static bool read_step(Reader *reader, cJSON *value, void *target)
{
    return read_two_numbers(reader, value, "[dx, dy]", target);
}

#define BERTH_SETTINGS                                                                            \
    FLOOR_SETTING,                                                                                \
        {"name", "its station's, or a numbered one, if left out", NAME_IN(BerthRow, first.name)}, \
        {"pose", "a station, [x, y] or [x, y, yaw]", READ_INTO(BerthRow, first.pose, read_place), \
         .required = true},                                                                       \
        {"count", "makes it a row of this many", WHOLE_IN(BerthRow, count, 1, MOST_BERTHS)},      \
    {                                                                                             \
        "step", "[dx, dy] from each of a row to the next", READ_INTO(BerthRow, step, read_step),  \
            .form = NUMBERS(2, 2)                                                                 \
    }

const Setting parking_settings[] = {BERTH_SETTINGS, {0}};
const Setting charger_settings[] = {
    BERTH_SETTINGS,
    {"power", "400 if left out", NUMBER_IN(BerthRow, first.power, 0.001, 1e7, "W")},
    {0},
};

const Form chargers_form = {FORM_LIST, .high = MOST_BERTHS,
                            .item = EITHER(&place_form, AN_OBJECT(charger_settings, NULL))};
const Form parking_form = {FORM_LIST, .high = MOST_BERTHS,
                           .item = EITHER(&place_form, AN_OBJECT(parking_settings, NULL))};

static bool add_berth(Reader *reader, Berth berth, int floor)
{
    Scenario *scenario = reader->scenario;
    Shape dot = shape_disc(LEAST_APART / 2);
    Vec own = floor_from_world(&scenario->floors, floor, berth.pose.at);
    if (scenario->berths.count == MOST_BERTHS)
        return FAIL(reader->error, "chargers and parking places are over the limit of %d",
                    MOST_BERTHS);
    if (floor_at(&scenario->floors, berth.pose.at) != floor ||
        grid_overlaps(&scenario->maps.items[0], &dot, (Pose){berth.pose.at, 0}))
        return FAIL(reader->error, "\"%s\" is in a wall or off the map, at (%g, %g); move it",
                    berth.name, own.x, own.y);
    if (lifts_need(&scenario->lifts, berth.pose.at, 0))
        return FAIL(reader->error, "\"%s\" is in the way of a lift; move it", berth.name);
    ARRAY_EACH (other, scenario->berths)
        if (fabs(other->pose.at.x - berth.pose.at.x) < LEAST_APART &&
            vec_distance(other->pose.at, berth.pose.at) < LEAST_APART)
            return FAIL(reader->error, "\"%s\" is where \"%s\" is; each needs a place of its own",
                        berth.name, other->name);
    ARRAY_PUSH(scenario->berths, berth);
    return claim_name(reader, &reader->berths, berth.name);
}

static int count_alike(const Scenario *scenario, const Berth *berth)
{
    int count = 0;
    ARRAY_EACH (other, scenario->berths)
        count += is_charger(other) == is_charger(berth);
    return count;
}

/* `target` is the power that it has unless it says otherwise. */
static bool read_berth(Reader *reader, cJSON *value, void *target)
{
    Scenario *scenario = reader->scenario;
    BerthRow row = {.first.power = *(const double *)target, .count = 1};
    const Setting *table = is_charger(&row.first) ? charger_settings : parking_settings;
    bool described = cJSON_IsObject(value);
    if (!(described ? read_settings(reader, value, table, &row)
                    : read_place(reader, value, &row.first.pose)))
        return false;
    if (row.count > 1 && !cJSON_HasObjectItem(value, "step"))
        return FAIL(reader->error, "\"step\" is missing: [dx, dy] from each of a row to the next");
    const char *stem = row.first.name;
    stem =
        stem ? stem : cJSON_GetStringValue(described ? cJSON_GetObjectItem(value, "pose") : value);
    for (int i = 0; i < row.count; i++) {
        Berth berth = row.first;
        berth.pose.at = vec_add(berth.pose.at, vec_scale(row.step, i));
        if (stem)
            berth.name = row.count > 1 ? numbered_name(scenario, stem, i + 1) : stem;
        else
            berth.name = numbered_name(scenario, is_charger(&berth) ? "charger" : "parking",
                                       count_alike(scenario, &berth) + 1);
        if (!add_berth(reader, berth, floor_at(&scenario->floors, row.first.pose.at)))
            return false;
    }
    return true;
}

bool read_chargers(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    return read_list(reader, value, MOST_BERTHS, read_berth, &(double){USUAL_POWER});
}

bool read_parking(Reader *reader, cJSON *value, void *target)
{
    (void)target;
    return read_list(reader, value, MOST_BERTHS, read_berth, &(double){0});
}

bool check_charger_power(Reader *reader)
{
    const Scenario *scenario = reader->scenario;
    const RobotSpec *hungriest = scenario->robots.items;
    ARRAY_EACH (robot, scenario->robots)
        hungriest = robot->battery.idle > hungriest->battery.idle ? robot : hungriest;
    ARRAY_EACH (berth, scenario->berths) {
        if (!hungriest || !is_charger(berth) || berth->power > hungriest->battery.idle)
            continue;
        enter_key(reader, "chargers");
        return FAIL(reader->error,
                    "\"%s\" gives %g W, and \"%s\" uses %g W when idle, so it would never "
                    "charge; raise the power",
                    berth->name, berth->power, hungriest->name, hungriest->battery.idle);
    }
    return true;
}
