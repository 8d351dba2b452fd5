#include "io/ros/topics.h"

#include "io/ros/definitions.h"

/* Policies as rmw's numbers, which rosbag2 takes a bare file to hold. Zero durations are unset. */
#define QOS(depth, durability)                                                          \
    "- history: 1\n  depth: " depth "\n  reliability: 1\n  durability: " durability     \
    "\n  deadline: {sec: 0, nsec: 0}\n  lifespan: {sec: 0, nsec: 0}\n  liveliness: 1\n" \
    "  liveliness_lease_duration: {sec: 0, nsec: 0}\n  avoid_ros_namespace_conventions: false\n"

/* Both are reliable, which suits every subscriber. Latched is "transient local". */
#define STREAMED QOS("100", "2")
#define LATCHED QOS("1", "1")

static const struct {
    const char *name, *type, *qos;
} topics[TOPIC_COUNT] = {
    [TOPIC_CLOCK] = {"clock", "rosgraph_msgs/Clock", STREAMED},
    [TOPIC_TF] = {"tf", "tf2_msgs/TFMessage", STREAMED},
    [TOPIC_TF_STATIC] = {"tf_static", "tf2_msgs/TFMessage", LATCHED},
    [TOPIC_MAP] = {"map", "nav_msgs/OccupancyGrid", LATCHED},
    [TOPIC_SCAN] = {"scan", "sensor_msgs/LaserScan", STREAMED},
    [TOPIC_ODOM] = {"odom", "nav_msgs/Odometry", STREAMED},
    [TOPIC_GROUND_TRUTH] = {"ground_truth", "geometry_msgs/PoseStamped", STREAMED},
    [TOPIC_CMD_VEL] = {"cmd_vel", "geometry_msgs/Twist", STREAMED},
    [TOPIC_FOOTPRINT] = {"footprint", "geometry_msgs/PolygonStamped", STREAMED},
    [TOPIC_PLAN] = {"plan", "nav_msgs/Path", LATCHED},
    [TOPIC_OWN_MAP] = {"map", "nav_msgs/OccupancyGrid", LATCHED},
};

static int add_schema(Mcap *mcap, const char *type)
{
    Text name = {0}, definition = {0};
    int package = (int)strcspn(type, "/");
    text_printf(&name, "%.*s/msg%s", package, type, type + package);
    add_definition(&definition, type);
    int schema = mcap_add_schema(mcap, name.items, "ros2msg", definition.items);
    text_free(&name);
    text_free(&definition);
    return schema;
}

int topics_add(Topics *added, Topic topic, const char *namespace)
{
    int first = 0;
    while (strcmp(topics[first].type, topics[topic].type) != 0)
        first++;
    if (!added->schemas[first])
        added->schemas[first] = add_schema(added->mcap, topics[topic].type);
    Text name = {0};
    text_printf(&name, "/%s%s%s", namespace, namespace[0] ? "/" : "", topics[topic].name);
    const char *metadata[] = {"offered_qos_profiles", topics[topic].qos, NULL};
    int channel = mcap_add_channel(added->mcap, added->schemas[first], name.items, "cdr", metadata);
    text_free(&name);
    return channel;
}
