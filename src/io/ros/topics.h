/* The topics of a bag. */
#pragma once

#include "io/ros/mcap.h"

typedef enum Topic {
    TOPIC_CLOCK,
    TOPIC_TF,
    TOPIC_TF_STATIC,
    TOPIC_MAP,
    TOPIC_SCAN, /* this and the rest are each robot's own */
    TOPIC_ODOM,
    TOPIC_GROUND_TRUTH,
    TOPIC_CMD_VEL,
    TOPIC_FOOTPRINT,
    TOPIC_PLAN,
    TOPIC_COUNT
} Topic;

enum { SHARED_TOPICS = TOPIC_SCAN, ROBOT_TOPICS = TOPIC_COUNT - SHARED_TOPICS };
enum { BAG_MOST_ROBOTS = (MCAP_MOST_CHANNELS - SHARED_TOPICS) / ROBOT_TOPICS };

/* Adds every schema and channel, with a namespace for each robot. */
void topics_declare(Mcap *mcap, char *const *namespaces, int robots);

/* `robot` is 0 for a shared topic. */
static inline int topic_channel(Topic topic, int robot)
{
    return 1 + (int)topic + robot * ROBOT_TOPICS;
}
