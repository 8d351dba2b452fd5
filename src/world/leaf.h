/* A door's leaf: a body on a hinge, between its frame and its stop. It moves only as a torque, a
 * hand or a contact moves it. */
#pragma once

#include "map/door.h"
#include "world/world.h"

typedef struct Leaf Leaf;

/* The door must outlive it. Free it after the world. */
Leaf *leaf_new(World *world, int body, const DoorSpec *door);
void leaf_free(Leaf *leaf);

/* From shut, and positive as it opens. */
double leaf_angle(const Leaf *leaf);

/* A bolted leaf is as good as a wall. */
void leaf_bolt(Leaf *leaf, bool bolted);

/* What turns it at the hinge, or brakes it: a motor, a closer, a person or friction. */
void leaf_turn(Leaf *leaf, double rate, double most_torque);

/* A hand closes at a point, and may slide along the lever but not away from it. */
void leaf_grasp(Leaf *leaf, Vec hand);

/* For the next step. It pulls with no more than an arm's strength. */
void leaf_move_hand(Leaf *leaf, Vec hand, Vec velocity);
void leaf_let_go(Leaf *leaf);

/* About its hinge. */
static inline double leaf_moment(const DoorSpec *door)
{
    return door->mass * square(door->width) / 3;
}
