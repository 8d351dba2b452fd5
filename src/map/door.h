/* A door as a scenario describes it, and the floor that its leaf sweeps. */
#pragma once

#include "map/grid.h"

#define LEAF_THICKNESS 0.04
#define SHUT_ANGLE 0.005 /* a leaf nearer to its frame than this is shut */
#define CLOSER_DELAY 2.0 /* seconds before a closer takes a leaf that has been let go */

/* A lever points from its hub toward the hinge, on both faces, and is held near its end. */
#define HANDLE_INSET 0.06 /* of the hub, from the leaf's free edge */
#define HANDLE_LEVER 0.07
#define HANDLE_STAND_OFF (LEAF_THICKNESS / 2 + 0.06)

enum { NO_DOOR = -1 };

/* The two faces of a leaf, and the two sides of its doorway. */
enum { SIDE_PUSH = -1, SIDE_PULL = 1 };

typedef enum Swing { SWING_CW, SWING_CCW } Swing;
typedef enum DoorKind { DOOR_MANUAL, DOOR_AUTOMATIC } DoorKind;
typedef enum Latch { LATCH_LATCHED, LATCH_UNLATCHED, LATCH_LOCKED } Latch;

typedef struct DoorSpec {
    const char *name;
    Vec hinge;
    double width, yaw;
    Swing swing;
    DoorKind kind;
    Latch latch;
    bool closer, shut_behind;
    double height, mass;
    double handle_height, handle_turn; /* a positive turn is downward */

    /* From door_fit. */
    Frame frame;
    double sense;  /* 1 if it opens counter-clockwise, else -1 */
    double widest; /* the angle at which a wall or its stop holds it */
    Shape leaf;    /* about the hinge */
} DoorSpec;

/* Works out the rest of the description. Returns the key that cannot be right, or NULL. */
const char *door_fit(DoorSpec *door, const Grid *grid, OrdError *error);

/* From a point to the floor that the leaf sweeps between two angles; 0 within it. */
double door_sweep_distance(const DoorSpec *door, double from, double to, Vec point);

/* The same from a placed shape, or `cap` if that is less; 0 or less when they overlap. */
double door_sweep_gap(const DoorSpec *door, double from, double to, const Shape *shape, Frame frame,
                      double cap);

/* In a door's own terms x runs from the hinge across the doorway, and y toward the pull side. */
static inline Vec door_from_world(const DoorSpec *door, Vec world)
{
    Vec local = frame_to_local(door->frame, world);
    return (Vec){local.x, local.y * door->sense};
}

static inline Vec door_to_world(const DoorSpec *door, Vec local)
{
    return frame_to_world(door->frame, (Vec){local.x, local.y * door->sense});
}

static inline int door_side_of(const DoorSpec *door, Vec world)
{
    return door_from_world(door, world).y > 0 ? SIDE_PULL : SIDE_PUSH;
}

static inline Frame door_leaf_frame(const DoorSpec *door, double angle)
{
    return frame_of((Pose){door->hinge, door->yaw + door->sense * angle});
}

static inline Vec door_tip(const DoorSpec *door, double angle)
{
    return frame_to_world(door_leaf_frame(door, angle), (Vec){door->width, 0});
}

/* Where a hand holds the handle on one face, in the leaf's frame. */
static inline Vec door_grip(const DoorSpec *door, int face)
{
    return (Vec){door->width - HANDLE_INSET - HANDLE_LEVER, face * door->sense * HANDLE_STAND_OFF};
}

/* As far as a door is opened for someone to go through. */
static inline double door_open_angle(const DoorSpec *door)
{
    return lesser(1.65, door->widest);
}

static inline double doorway_distance(const DoorSpec *door, Vec point)
{
    return sqrt(segment_distance_squared((Vec){0, 0}, (Vec){door->width, 0},
                                         frame_to_local(door->frame, point)));
}
