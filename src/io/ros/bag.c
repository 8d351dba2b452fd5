/* A run as a ROS 2 bag. Messages are stamped with simulated time, and a tick's are written once it
 * is over, when what each robot decided at its start is known. */
#include "io/ros/messages.h"
#include "io/ros/names.h"
#include "io/ros/topics.h"
#include "io/run.h"
#include "localise/odometry.h"
#include "robot/mapping.h"
#include "robot/navigator.h"
#include "sim/senses.h"

#define MAP_FRAME "map"

enum { TICK_NANOSECONDS = 1000000000 / TICKS_PER_SECOND };
enum { TICKS_BETWEEN_MAPS = 5 * TICKS_PER_SECOND };

typedef struct Voice {
    char *odom, *base, *laser; /* its frames */
    int channels[TOPIC_COUNT];
    uint64_t route;   /* a hash of the last that was published */
    int map_revision; /* likewise, of a map that it makes */
} Voice;

typedef struct Bag {
    Mcap *mcap;
    int channels[SHARED_TOPICS];
    ARRAY(Voice) voices; /* by robot */
    uint64_t now;
    Text cdr;
    Transforms transforms;
} Bag;

static void publish(Bag *bag, Topic topic, int robot)
{
    const int *channels =
        (int)topic < SHARED_TOPICS ? bag->channels : bag->voices.items[robot].channels;
    mcap_add_message(bag->mcap, channels[topic], bag->now, &bag->cdr);
}

static void publish_transforms(Bag *bag, Topic topic)
{
    if (bag->transforms.count == 0)
        return;
    cdr_transforms(&bag->cdr, bag->now, &bag->transforms);
    publish(bag, topic, 0);
    bag->transforms.count = 0;
}

static void add_transforms(Bag *bag, const Moment *moment)
{
    const Voice *voice = &bag->voices.items[moment->robot];
    Pose correction = {.yaw = wrap_angle(moment->belief.yaw - moment->odometry.yaw)};
    correction.at = vec_sub(moment->belief.at, pose_after(correction, moment->odometry).at);
    ARRAY_PUSH(bag->transforms, (Transform){MAP_FRAME, voice->odom, correction});
    ARRAY_PUSH(bag->transforms, (Transform){voice->odom, voice->base, moment->odometry});
}

static void publish_state(Bag *bag, const Robot *robot, const Moment *moment)
{
    const Voice *voice = &bag->voices.items[moment->robot];
    cdr_odometry(&bag->cdr, (Stamp){bag->now, voice->odom}, voice->base, moment->odometry,
                 moment->twist);
    publish(bag, TOPIC_ODOM, moment->robot);
    cdr_pose(&bag->cdr, (Stamp){bag->now, MAP_FRAME}, moment->truth);
    publish(bag, TOPIC_GROUND_TRUTH, moment->robot);
    cdr_outline(&bag->cdr, (Stamp){bag->now, voice->base}, robot_shape(robot));
    publish(bag, TOPIC_FOOTPRINT, moment->robot);
}

/* A plan is published when it changes, and an empty one says that the robot has none. */
static void publish_decisions(Bag *bag, const Robot *robot, int number)
{
    cdr_twist(&bag->cdr, robot->command);
    publish(bag, TOPIC_CMD_VEL, number);
    const RoutePoint *points = robot->navigator.route.points.items;
    int count = navigator_has_route(&robot->navigator) ? robot->navigator.route.points.count : 0;
    uint64_t route = 1;
    for (int i = 0; i < count; i++)
        route = hash_number(hash_number(route, points[i].at.x), points[i].at.y);
    if (route == bag->voices.items[number].route)
        return;
    bag->voices.items[number].route = route;
    cdr_path(&bag->cdr, (Stamp){bag->now, MAP_FRAME}, points, count);
    publish(bag, TOPIC_PLAN, number);
}

static void publish_own_maps(Bag *bag, const Sim *sim)
{
    for (int i = 0; i < sim->robot_count; i++) {
        const Mapping *mapping = sim->robots[i].mapping;
        int *published = &bag->voices.items[i].map_revision;
        if (!mapping || mapping_occupancy(mapping)->revision == *published)
            continue;
        *published = mapping_occupancy(mapping)->revision;
        cdr_grid(&bag->cdr, (Stamp){bag->now, MAP_FRAME}, &mapping_occupancy(mapping)->grid);
        publish(bag, TOPIC_OWN_MAP, i);
    }
}

/* The moments are those of one physics step. Transforms go first, as readers need them for the
 * rest. */
static void publish_instant(Bag *bag, const Sim *sim, const Moment *moments, int count)
{
    cdr_clock(&bag->cdr, bag->now);
    publish(bag, TOPIC_CLOCK, 0);
    for (int i = 0; i < count; i++)
        add_transforms(bag, &moments[i]);
    publish_transforms(bag, TOPIC_TF);
    for (int i = 0; i < count; i++) {
        const Moment *moment = &moments[i];
        const Robot *robot = &sim->robots[moment->robot];
        if (moment->substep == 0)
            publish_state(bag, robot, moment);
        if (moment->first_range == NO_SCAN)
            continue;
        cdr_scan(&bag->cdr, (Stamp){bag->now, bag->voices.items[moment->robot].laser}, &robot->scan,
                 sim->senses->ranges.items + moment->first_range);
        publish(bag, TOPIC_SCAN, moment->robot);
    }
}

static void write_tick(Output *output, const Run *run)
{
    Bag *bag = output->state;
    const Sim *sim = run->sim;
    const Moment *moments = sim->senses->moments.items;
    uint64_t start = (uint64_t)(sim->tick - 1) * TICK_NANOSECONDS;
    bag->now = start;
    publish_instant(bag, sim, moments, sim->robot_count);
    for (int i = 0; i < sim->robot_count; i++)
        publish_decisions(bag, &sim->robots[i], i);
    if ((sim->tick - 1) % TICKS_BETWEEN_MAPS == 0)
        publish_own_maps(bag, sim);
    for (int first = sim->robot_count, end = first; first < sim->senses->moments.count;
         first = end) {
        int substep = moments[first].substep;
        while (end < sim->senses->moments.count && moments[end].substep == substep)
            end++;
        bag->now = start + (uint64_t)substep * TICK_NANOSECONDS / (uint64_t)sim->steps_per_tick;
        publish_instant(bag, sim, moments + first, end - first);
    }
    mcap_drain(bag->mcap, &output->file);
}

static void end_bag(Output *output, const Run *run)
{
    Bag *bag = output->state;
    const Sim *sim = run->sim;
    Moment *moments = NEW_ARRAY(Moment, sim->robot_count);
    for (int i = 0; i < sim->robot_count; i++)
        moments[i] = moment_now(sim, i);
    bag->now = (uint64_t)sim->tick * TICK_NANOSECONDS;
    publish_instant(bag, sim, moments, sim->robot_count);
    free(moments);
    publish_own_maps(bag, sim);
    mcap_finish(bag->mcap, &output->file);
}

static char *joined(const char *start, const char *end)
{
    Text name = {0};
    text_printf(&name, "%s%s", start, end);
    return name.items;
}

static Voice voice_of(Topics *topics, const Robot *robot, const char *space)
{
    Voice voice = {.odom = joined(space, "/odom"),
                   .base = joined(space, "/base_link"),
                   .laser = joined(space, "/laser")};
    for (int topic = SHARED_TOPICS; topic < TOPIC_COUNT; topic++)
        if (topic != TOPIC_OWN_MAP || robot->mapping)
            voice.channels[topic] = topics_add(topics, (Topic)topic, space);
    return voice;
}

/* The metadata says which robot has which namespace. */
static void declare_topics(Bag *bag, const Sim *sim)
{
    Topics topics = {.mcap = bag->mcap};
    for (int topic = 0; topic < SHARED_TOPICS; topic++)
        bag->channels[topic] = topics_add(&topics, (Topic)topic, "");
    const char *const *names = sim->body_names.items;
    RosNames spaces = ros_names(names, sim->robot_count, "robot");
    ARRAY(const char *) pairs = {0};
    for (int i = 0; i < sim->robot_count; i++) {
        ARRAY_PUSH(bag->voices, voice_of(&topics, &sim->robots[i], spaces.items[i]));
        ARRAY_PUSH(pairs, spaces.items[i]);
        ARRAY_PUSH(pairs, names[i]);
    }
    ARRAY_PUSH(pairs, NULL);
    mcap_add_metadata(bag->mcap, "orderly.robots", pairs.items);
    free((void *)pairs.items);
    ros_names_free(&spaces);
}

/* Floors lie side by side in the map, and each has a frame for its own coordinates. */
static void publish_fixed_frames(Bag *bag, const Sim *sim)
{
    for (int i = 0; i < bag->voices.count; i++) {
        const Voice *voice = &bag->voices.items[i];
        ARRAY_PUSH(bag->transforms,
                   (Transform){voice->base, voice->laser, sim->specs[i].lidar.mount});
    }
    const Floors *floors = &sim->scenario->floors;
    const char **names = NEW_ARRAY(const char *, floors->count);
    for (int i = 0; i < floors->count; i++)
        names[i] = floors->items[i].name;
    RosNames frames = ros_names(names, floors->count, "floor");
    for (int i = 0; i < frames.count; i++) {
        char *bare = frames.items[i];
        frames.items[i] = joined(MAP_FRAME "_", bare);
        free(bare);
        ARRAY_PUSH(bag->transforms,
                   (Transform){MAP_FRAME, frames.items[i], {floors->items[i].offset, 0}});
    }
    publish_transforms(bag, TOPIC_TF_STATIC);
    ros_names_free(&frames);
    free((void *)names);
}

static bool begin_bag(Output *output, const Run *run, OrdError *error)
{
    Sim *sim = run->sim;
    if (sim->robot_count > BAG_MOST_ROBOTS)
        return FAIL(error, "%s: an MCAP file has room for the topics of %d robots, not %d",
                    output->file.path, BAG_MOST_ROBOTS, sim->robot_count);
    Bag *bag = output->state = NEW(Bag);
    bag->mcap = mcap_new("ros2", "orderly " ORDERLY_VERSION);
    senses_keep(sim);
    declare_topics(bag, sim);
    publish_fixed_frames(bag, sim);
    cdr_grid(&bag->cdr, (Stamp){0, MAP_FRAME}, &sim->scenario->maps.items[WORLD_MAP]);
    publish(bag, TOPIC_MAP, 0);
    return true;
}

static void release_bag(void *state)
{
    Bag *bag = state;
    ARRAY_EACH (voice, bag->voices) {
        free(voice->odom);
        free(voice->base);
        free(voice->laser);
    }
    free(bag->voices.items);
    free(bag->transforms.items);
    text_free(&bag->cdr);
    mcap_free(bag->mcap);
    free(bag);
}

const OutputFormat mcap_format = {"mcap", begin_bag, write_tick, end_bag, release_bag};
