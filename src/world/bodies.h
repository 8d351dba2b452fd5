/* The inside of the world, for the files of this room that add their own kinds of body. */
#pragma once

#include "world/space.h"
#include "world/world.h"

typedef struct WorldBody {
    BodyState state;
    cpBody *body;
    cpShape *shape;
    cpConstraint *tyres; /* only while a differential robot touches something */
    Drive drive;
    Twist command;
    bool driven; /* by `drive`; otherwise its twist is read back from the solver */
    bool touching;
} WorldBody;

typedef struct Touch {
    Contact contact;
    double last_seen;
} Touch;

struct World {
    cpSpace *space;
    double step, time;
    int substeps;
    WorldBody *bodies;
    int body_count;
    IntArray movers; /* the bodies that are not fixed, in the order that they came */
    ARRAY(Touch) touches;
    Contacts begun;
};

/* Takes over a new Chipmunk body. Unless it is static, each step moves it by its solved velocity.
 * Removing it frees every constraint on it. */
WorldBody *world_place(World *world, int number, cpBody *body, const Shape *shape, Pose pose);

void release_tyres(World *world, WorldBody *robot);
