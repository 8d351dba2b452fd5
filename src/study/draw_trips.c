#include "study/draw_trips.h"

#include "base/suggest.h"
#include "study/compose.h"

enum { MOST_TRIPS = 1000, MOST_LISTED = 10000 };

#define FIRST_STREAM (UINT64_C(1) << 48) /* beyond any that a run uses */
#define SAME_PLACE 0.5                   /* m */

static bool check_station(Reader *reader, cJSON *value, void *target)
{
    return read_name(reader, value, target);
}

static bool read_stations(Reader *reader, cJSON *value, void *target)
{
    const char *name;
    *(const cJSON **)target = value;
    return read_list(reader, value, MOST_LISTED, check_station, (void *)&name);
}

static bool check_priority(Reader *reader, cJSON *value, void *target)
{
    double *number = target;
    return read_number(reader, value, LOWEST_PRIORITY, HIGHEST_PRIORITY, number) &&
           (*number == floor(*number) || FAIL(reader->error, "%g is not a whole number", *number));
}

static bool read_priorities(Reader *reader, cJSON *value, void *target)
{
    double number;
    *(const cJSON **)target = value;
    return read_list(reader, value, MOST_LISTED, check_priority, &number) &&
           (value->child || FAIL(reader->error, "the list is empty; give at least one priority"));
}

const Setting trip_draw_settings[] = {
    {"count", "for each robot", WHOLE_IN(TripDraw, count, 1, MOST_TRIPS), .required = true},
    {"stations", "the names to draw from", READ_INTO(TripDraw, stations, read_stations),
     .form = A_LIST(A_NAME, 0, MOST_LISTED)},
    {"priorities", "dealt to the robots", READ_INTO(TripDraw, priorities, read_priorities),
     .form = A_LIST(A_WHOLE(LOWEST_PRIORITY, HIGHEST_PRIORITY), 1, MOST_LISTED)},
    {"wait", "at each station", NUMBER_IN(TripDraw, wait, 0, LONGEST_TIME, "s")},
    {"start_within", "the latest that a robot sets out",
     NUMBER_IN(TripDraw, start_within, 0, LONGEST_TIME, "s")},
    {"go_home", "one more trip, back to its start", FLAG_IN(TripDraw, go_home)},
    {0},
};

typedef struct Dealer {
    const TripDraw *draw;
    const Scenario *scenario;
    IntArray stations;
    IntArray deck; /* the priorities that are left */
    Random shuffle;
    cJSON *tasks;
} Dealer;

static bool list_stations(Dealer *dealer, OrdError *error)
{
    int count = dealer->scenario->stations.count, found = 0;
    if (count == 0)
        return FAIL(error, "the scenario has no \"stations\" to draw from");
    const char **names = NEW_ARRAY(const char *, count + 1);
    for (int i = 0; i < count; i++) {
        names[i] = dealer->scenario->stations.items[i].name;
        if (!dealer->draw->stations)
            ARRAY_PUSH(dealer->stations, i);
    }
    JSON_EACH (name, dealer->draw->stations) {
        found = choose_name(names, name->valuestring, "a station", error);
        if (found < 0)
            break;
        ARRAY_PUSH(dealer->stations, found);
    }
    free((void *)names);
    return found >= 0;
}

/* Like cards, so that every seed has the list's own mix. */
static int deal_priority(Dealer *dealer)
{
    IntArray *deck = &dealer->deck;
    if (deck->count == 0)
        JSON_EACH (priority, dealer->draw->priorities)
            ARRAY_PUSH(*deck, priority->valueint);
    if (deck->count == 0)
        return DEFAULT_PRIORITY;
    int place = random_below(&dealer->shuffle, deck->count), priority = deck->items[place];
    deck->items[place] = deck->items[--deck->count];
    return priority;
}

/* Any that lies elsewhere, each as likely; NULL if there is none. */
static const Station *next_station(const Dealer *dealer, Vec from, Random *random)
{
    const Station *chosen = NULL;
    int seen = 0;
    ARRAY_EACH (number, dealer->stations) {
        const Station *station = &dealer->scenario->stations.items[*number];
        if (vec_distance(station->pose.at, from) > SAME_PLACE && random_below(random, ++seen) == 0)
            chosen = station;
    }
    return chosen;
}

/* `common` has what all of the robot's tasks share. Takes over `place`. */
static void add_task(Dealer *dealer, const cJSON *common, int number, cJSON *place, double wait)
{
    Text id = {0};
    text_printf(&id, "%s_trip_%d", cJSON_GetObjectItem(common, "robot")->valuestring, number);
    cJSON *task = cJSON_Duplicate(common, true);
    cJSON_AddStringToObject(task, "id", id.items);
    cJSON_AddStringToObject(task, "type", task_type_names[wait > 0 ? TASK_WAIT : TASK_MOVE]);
    cJSON_AddItemToObject(task, "station", place);
    if (wait > 0)
        cJSON_AddNumberToObject(task, "wait", wait);
    cJSON_AddItemToArray(dealer->tasks, task);
    text_free(&id);
}

/* A queue is served by priority, so only trips of one priority are driven in the order drawn. */
static bool add_round(Dealer *dealer, const RobotSpec *robot, Random random, OrdError *error)
{
    const TripDraw *draw = dealer->draw;
    cJSON *common = cJSON_CreateObject();
    cJSON_AddStringToObject(common, "robot", robot->name);
    cJSON_AddNumberToObject(common, "priority", deal_priority(dealer));
    int start = random_below(&random, ticks_in(draw->start_within) + 1);
    cJSON_AddItemToObject(common, "at", json_rounded(seconds_in(start)));
    Vec at = robot->start.at;
    int trips = 0;
    for (const Station *to; trips < draw->count && (to = next_station(dealer, at, &random));) {
        add_task(dealer, common, ++trips, cJSON_CreateString(to->name), draw->wait);
        at = to->pose.at;
    }
    if (draw->go_home)
        add_task(dealer, common, trips + 1, rounded_pose_json(robot->start), 0);
    cJSON_Delete(common);
    return trips == draw->count ||
           FAIL(error, "\"%s\" has nowhere to go from (%g, %g); give more stations", robot->name,
                at.x, at.y);
}

static bool add_rounds(Dealer *dealer, uint64_t seed, OrdError *error)
{
    uint64_t stream = FIRST_STREAM;
    dealer->shuffle = random_stream(seed, stream);
    ARRAY_EACH (robot, dealer->scenario->robots)
        if (robot->behaviour == BEHAVIOUR_TASKS &&
            !add_round(dealer, robot, random_stream(seed, ++stream), error))
            return false;
    return stream > FIRST_STREAM || FAIL(error, "the scenario has no robot that takes tasks");
}

bool draw_trips(const TripDraw *draw, int seed, cJSON *scenario, OrdError *error)
{
    Document document;
    bool drawn = resolve_scenario(&document, cJSON_Duplicate(scenario, true), NULL, error);
    if (drawn) {
        cJSON *tasks = cJSON_GetObjectItem(scenario, "tasks");
        Dealer dealer = {draw, &document.scenario,
                         .tasks = tasks ? tasks : cJSON_AddArrayToObject(scenario, "tasks")};
        drawn = (list_stations(&dealer, error) && add_rounds(&dealer, (uint64_t)seed, error)) ||
                FAIL_WITHIN(error, "trips");
        free(dealer.stations.items);
        free(dealer.deck.items);
    }
    document_free(&document);
    return drawn;
}
