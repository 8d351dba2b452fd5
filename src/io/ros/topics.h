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
    TOPIC_OWN_MAP,
    TOPIC_COUNT
} Topic;

enum { SHARED_TOPICS = TOPIC_SCAN, ROBOT_TOPICS = TOPIC_COUNT - SHARED_TOPICS };
enum { BAG_MOST_ROBOTS = (MCAP_MOST_CHANNELS - SHARED_TOPICS) / ROBOT_TOPICS };

/* Zeroed, but for `mcap`, is ready. */
typedef struct Topics {
    Mcap *mcap;
    int schemas[TOPIC_COUNT]; /* by the first topic of each type */
} Topics;

/* Returns its channel. A shared topic has an empty namespace. */
int topics_add(Topics *added, Topic topic, const char *namespace);
