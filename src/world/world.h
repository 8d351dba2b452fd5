/* Ground truth: rigid bodies in a fixed-step Chipmunk2D space. Robots move only by commands. */
#pragma once

#include "base/drive.h"
#include "base/memory.h"
#include "map/grid.h"

typedef struct World World;

enum { WALL_BODY = -1 };

typedef struct BodyState {
    Pose pose;
    Frame frame;
    Twist twist;
    double distance; /* driven so far */
} BodyState;

/* `other` is WALL_BODY or a body with a greater number. */
typedef struct Contact {
    int body, other;
} Contact;

typedef ARRAY(Contact) Contacts;

/* Bodies are numbered from 0 to body_count - 1 by the caller, robots first. */
World *world_new(const Grid *grid, double step, int body_count);
void world_free(World *world);

/* Makes room for one more body, with the next number. */
void world_add_place(World *world);

void world_add_robot(World *world, int body, const Shape *shape, const Drive *drive, double mass,
                     Pose pose);
void world_add_fixed(World *world, int body, const Shape *shape, Pose pose);
void world_remove(World *world, int body);

/* Holds until the next command. */
void world_command(World *world, int body, Twist command);

/* Returns the contacts that began in this step, in order. They last until the next step. */
const Contacts *world_step(World *world);

const BodyState *world_body(const World *world, int body);
