#include "world/leaf.h"

#include "world/bodies.h"

#define HAND_FORCE 150.0
#define ROD 10.0
#define GRIP_ERROR_LEFT 1e-5 /* after a second */
#define IMMOVABLE 1e12

enum { LEAF_TYPE = 0xD002 };

struct Leaf {
    const DoorSpec *door;
    cpBody *body;
    cpBody *tool; /* where the hand is; the arm is stiff, so nothing pushes it back */
    double shut;  /* the body's angle */
    cpConstraint *motor, *hand;
};

static cpVect to_chipmunk(Vec point)
{
    return cpv(point.x, point.y);
}

/* Walls are allowed for by the stop, and two leaves of one doorway may overlap. */
static cpBool may_touch(cpArbiter *arbiter, cpSpace *space, cpDataPointer data)
{
    (void)data;
    CP_ARBITER_GET_SHAPES(arbiter, own, other)
    return cpShapeGetBody(other) != cpSpaceGetStaticBody(space) &&
           cpShapeGetCollisionType(other) != cpShapeGetCollisionType(own);
}

/* The body's origin is its hinge. The frame takes all that would shift it, so its mass counts only
 * in its moment. */
Leaf *leaf_new(World *world, int body, const DoorSpec *door)
{
    cpSpace *space = world->space;
    cpBody *frame = cpSpaceGetStaticBody(space);
    WorldBody *placed = world_place(world, body, cpBodyNew(IMMOVABLE, leaf_moment(door)),
                                    &door->leaf, (Pose){door->hinge, door->yaw});
    cpShapeSetCollisionType(placed->shape, LEAF_TYPE);
    cpSpaceAddWildcardHandler(space, LEAF_TYPE)->beginFunc = may_touch;
    Leaf *leaf = NEW(Leaf);
    *leaf = (Leaf){.door = door,
                   .body = placed->body,
                   .tool = cpBodyNewKinematic(),
                   .shut = placed->state.pose.yaw};
    double stop = leaf->shut + door->sense * door->widest;
    cpSpaceAddConstraint(space, cpPivotJointNew(frame, leaf->body, to_chipmunk(door->hinge)));
    cpSpaceAddConstraint(space, cpRotaryLimitJointNew(frame, leaf->body, lesser(leaf->shut, stop),
                                                      greater(leaf->shut, stop)));
    leaf->motor = cpSpaceAddConstraint(space, cpSimpleMotorNew(leaf->body, frame, 0));
    leaf->hand = cpSpaceAddConstraint(
        space, cpPinJointNew(leaf->body, leaf->tool, cpv(door->width, 0), cpvzero));
    cpPinJointSetDist(leaf->hand, ROD);
    cpConstraintSetErrorBias(leaf->hand, GRIP_ERROR_LEFT);
    leaf_turn(leaf, 0, 0);
    leaf_move_hand(leaf, door->hinge, (Vec){0, 0});
    leaf_let_go(leaf);
    return leaf;
}

void leaf_free(Leaf *leaf)
{
    cpBodyFree(leaf->tool);
    free(leaf);
}

double leaf_angle(const Leaf *leaf)
{
    return (cpBodyGetAngle(leaf->body) - leaf->shut) * leaf->door->sense;
}

void leaf_bolt(Leaf *leaf, bool bolted)
{
    cpBodySetMoment(leaf->body, bolted ? IMMOVABLE : leaf_moment(leaf->door));
    if (bolted)
        cpBodySetAngularVelocity(leaf->body, 0);
}

void leaf_turn(Leaf *leaf, double rate, double most_torque)
{
    cpSimpleMotorSetRate(leaf->motor, rate * leaf->door->sense);
    cpConstraintSetMaxForce(leaf->motor, most_torque);
}

void leaf_grasp(Leaf *leaf, Vec hand)
{
    cpPinJointSetAnchorA(leaf->hand, cpBodyWorldToLocal(leaf->body, to_chipmunk(hand)));
    cpConstraintSetMaxForce(leaf->hand, HAND_FORCE);
}

/* The grip is a long rod, square to the leaf, so that it gives way along the lever alone. */
void leaf_move_hand(Leaf *leaf, Vec hand, Vec velocity)
{
    cpVect rod = cpvmult(cpvperp(cpBodyGetRotation(leaf->body)), ROD);
    cpBodySetPosition(leaf->tool, cpvadd(to_chipmunk(hand), rod));
    cpBodySetVelocity(leaf->tool, to_chipmunk(velocity));
}

void leaf_let_go(Leaf *leaf)
{
    cpConstraintSetMaxForce(leaf->hand, 0);
}
