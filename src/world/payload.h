/* A load on the backs of its carriers. Each mount is a sprung, damped pad with a hard stop. The
 * drives hold their speed against the pads; the stops pass on whatever else meets the load. */
#pragma once

#include "world/world.h"

enum { MOST_MOUNTS = 4 };

typedef struct Mount {
    int carrier; /* its body */
    Pose offset; /* where the carrier was in the load's frame, when it lifted */
    Drive drive; /* the carrier's own */
    struct cpConstraint *stop, *swivel_stop, *jam;
} Mount;

/* The world keeps a pointer to it. Fill in `body`, `mass`, `give` and the mounts' carriers. */
typedef struct Payload {
    World *world;
    int body;
    double mass;
    double give; /* how far a pad can move */
    bool lifted;
    int mount_count;
    Mount mounts[MOST_MOUNTS];
} Payload;

/* What a carrier senses of the load, in its own frame. */
typedef struct Feel {
    Pose shift;  /* of the mount from its centre */
    Twist twist; /* of the mount */
} Feel;

/* It stands on the floor, and only its carriers can pass under it. world_remove takes it away. */
void payload_add(Payload *payload, World *world, const Shape *shape, Pose pose);

/* Couples it to the carriers where they stand, or stands it on the floor again. */
void payload_lift(Payload *payload);
void payload_set_down(Payload *payload);

/* Has a carrier's drive take the whole tick to reach its command. Carriers that all do so keep
 * their places exactly, whatever their drives can do. */
void payload_pace_carrier(const Payload *payload, int mount, Twist command);

Feel payload_feel(const Payload *payload, int mount);

/* The force in a pad's spring, in newtons. */
double payload_force(const Payload *payload, double strain);
