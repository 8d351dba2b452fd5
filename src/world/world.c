/* Chipmunk moves bodies first and solves their velocities afterwards, which would delay every
 * command by a step. Here its own move does nothing, and bodies are moved once it has solved. */
#include "base/keep.h"
#include "world/bodies.h"

/* With no swept collision, a body must not get far into a wall between two looks. */
#define LONGEST_MOVE 0.0501
#define SOLVER_NOISE 1e-4
#define TYRE_GRIP 8.0       /* m/s^2 sideways before wheels skid */
#define CONTACT_MEMORY 0.25 /* a touch that resumes sooner is still the same contact */

static int number_of(const World *world, const cpBody *body)
{
    const WorldBody *owner = cpBodyGetUserData(body);
    return owner ? (int)(owner - world->bodies) : WALL_BODY;
}

static void note_touch(World *world, Contact contact)
{
    ARRAY_EACH (touch, world->touches) {
        if (touch->contact.body == contact.body && touch->contact.other == contact.other) {
            touch->last_seen = world->time;
            return;
        }
    }
    ARRAY_PUSH(world->touches, (Touch){contact, world->time});
    ARRAY_PUSH(world->begun, contact);
}

static cpBool on_touch(cpArbiter *arbiter, cpSpace *space, cpDataPointer data)
{
    (void)space;
    World *world = data;
    CP_ARBITER_GET_BODIES(arbiter, body_a, body_b)
    int a = number_of(world, body_a), b = number_of(world, body_b);
    int low = lesser_int(a, b), high = greater_int(a, b);
    note_touch(world, low == WALL_BODY ? (Contact){high, low} : (Contact){low, high});
    world->bodies[high].touching = true;
    if (low != WALL_BODY)
        world->bodies[low].touching = true;
    return cpTrue;
}

World *world_new(const Grid *grid, double step, int body_count)
{
    World *world = NEW(World);
    *world = (World){.space = space_new(grid, body_count),
                     .step = step,
                     .substeps = 1,
                     .bodies = NEW_ARRAY(WorldBody, body_count),
                     .body_count = body_count};
    cpCollisionHandler *handler = cpSpaceAddDefaultCollisionHandler(world->space);
    handler->preSolveFunc = on_touch;
    handler->userData = world;
    return world;
}

void world_free(World *world)
{
    world->movers.count = 0;
    for (int body = 0; body < world->body_count; body++)
        world_remove(world, body);
    space_free(world->space);
    free(world->bodies);
    free(world->movers.items);
    free(world->touches.items);
    free(world->begun.items);
    free(world);
}

void world_add_place(World *world)
{
    world->bodies = reallocate(world->bodies, (size_t)world->body_count + 1, sizeof(WorldBody));
    world->bodies[world->body_count++] = (WorldBody){0};
    for (WorldBody *moved = world->bodies; moved < world->bodies + world->body_count; moved++)
        if (moved->body)
            cpBodySetUserData(moved->body, moved);
}

static void stay(cpBody *body, cpFloat seconds)
{
    (void)body;
    (void)seconds;
}

static void apply_drive(cpBody *body, cpVect gravity, cpFloat damping, cpFloat seconds)
{
    (void)gravity;
    (void)damping;
    WorldBody *robot = cpBodyGetUserData(body);
    DriveStep step = drive_step(&robot->drive, robot->state.twist, robot->command, seconds);
    Vec move = vec_rotate(twist_chord(step.mean, seconds), robot->state.frame.axis);
    cpBodySetVelocity(body, cpv(move.x / seconds, move.y / seconds));
    cpBodySetAngularVelocity(body, step.mean.turn);
    robot->state.twist = step.end;
}

WorldBody *world_place(World *world, int number, cpBody *body, const Shape *shape, Pose pose)
{
    WorldBody *placed = &world->bodies[number];
    pose.yaw = wrap_angle(pose.yaw);
    *placed = (WorldBody){.state = {.pose = pose, .frame = frame_of(pose)}, .body = body};
    cpBodySetUserData(body, placed);
    cpBodySetPosition(body, cpv(pose.at.x, pose.at.y));
    cpBodySetAngle(body, pose.yaw);
    cpSpaceAddBody(world->space, body);
    placed->shape = space_add_shape(world->space, body, shape);
    if (cpBodyGetType(body) != CP_BODY_TYPE_STATIC) {
        cpBodySetPositionUpdateFunc(body, stay);
        ARRAY_PUSH(world->movers, number);
    }
    return placed;
}

void world_add_robot(World *world, int body, const Shape *shape, const Drive *drive, double mass,
                     Pose pose)
{
    double radius = (shape->inscribed + shape->circumscribed) / 2;
    WorldBody *robot =
        world_place(world, body, cpBodyNew(mass, mass * square(radius) / 2), shape, pose);
    robot->drive = *drive;
    robot->driven = true;
    cpBodySetVelocityUpdateFunc(robot->body, apply_drive);
    double longest = lesser(LONGEST_MOVE, greater(shape->inscribed / 2, 0.005));
    world->substeps =
        greater_int(world->substeps, floor_int(drive->max_speed * world->step / longest) + 1);
}

void world_add_fixed(World *world, int body, const Shape *shape, Pose pose)
{
    world_place(world, body, cpBodyNewStatic(), shape, pose);
}

void release_tyres(World *world, WorldBody *robot)
{
    if (!robot->tyres)
        return;
    cpSpaceRemoveConstraint(world->space, robot->tyres);
    cpConstraintFree(robot->tyres);
    robot->tyres = NULL;
}

static void free_constraint(cpBody *body, cpConstraint *constraint, void *space)
{
    (void)body;
    cpSpaceRemoveConstraint(space, constraint);
    cpConstraintFree(constraint);
}

void world_remove(World *world, int body)
{
    WorldBody *removed = &world->bodies[body];
    if (!removed->body)
        return;
    release_tyres(world, removed);
    cpBodyEachConstraint(removed->body, free_constraint, world->space);
    ARRAY_KEEP(mover, world->movers, *mover != body);
    cpSpaceRemoveShape(world->space, removed->shape);
    cpSpaceRemoveBody(world->space, removed->body);
    cpShapeFree(removed->shape);
    cpBodyFree(removed->body);
    removed->body = NULL;
}

void world_command(World *world, int body, Twist command)
{
    world->bodies[body].command = command;
}

/* Keeps a pushed robot on the line of its heading, as its wheels would. */
static void grip_tyres(World *world, WorldBody *robot)
{
    Vec behind = frame_to_world(robot->state.frame, (Vec){-1, 0});
    Vec ahead = frame_to_world(robot->state.frame, (Vec){1, 0});
    robot->tyres = cpGrooveJointNew(cpSpaceGetStaticBody(world->space), robot->body,
                                    cpv(behind.x, behind.y), cpv(ahead.x, ahead.y), cpvzero);
    cpConstraintSetMaxForce(robot->tyres, TYRE_GRIP * cpBodyGetMass(robot->body));
    cpSpaceAddConstraint(world->space, robot->tyres);
}

static Twist solved_twist(const WorldBody *moved)
{
    cpVect velocity = cpBodyGetVelocity(moved->body);
    return (Twist){vec_unrotate((Vec){velocity.x, velocity.y}, moved->state.frame.axis),
                   cpBodyGetAngularVelocity(moved->body)};
}

/* In contact, the solver has the last word on a robot's velocity, not its drive. */
static void yield_to_contact(World *world, WorldBody *robot)
{
    Twist solved = solved_twist(robot);
    /* A robot that rests against something must read as being at rest. */
    bool moves = vec_length(solved.linear) + fabs(solved.turn) > SOLVER_NOISE;
    robot->state.twist = moves ? drive_limit(&robot->drive, solved) : AT_REST;
    if (robot->drive.kind == DRIVE_DIFFERENTIAL)
        grip_tyres(world, robot);
    robot->touching = false;
}

static void move_body(World *world, WorldBody *moved, double seconds)
{
    cpBodyUpdatePosition(moved->body, seconds);
    cpVect at = cpBodyGetPosition(moved->body), axis = cpBodyGetRotation(moved->body);
    BodyState *state = &moved->state;
    state->distance += vec_distance(state->pose.at, (Vec){at.x, at.y});
    state->pose = (Pose){{at.x, at.y}, wrap_angle(cpBodyGetAngle(moved->body))};
    state->frame = (Frame){state->pose.at, {axis.x, axis.y}};
    release_tyres(world, moved);
    if (!moved->driven)
        state->twist = solved_twist(moved);
    else if (moved->touching)
        yield_to_contact(world, moved);
}

static void forget_old_touches(World *world)
{
    ARRAY_KEEP(touch, world->touches, world->time - touch->last_seen < CONTACT_MEMORY);
}

static int compare_contacts(const void *left, const void *right)
{
    const Contact *a = left, *b = right;
    return a->body != b->body ? a->body - b->body : a->other - b->other;
}

const Contacts *world_step(World *world)
{
    double seconds = world->step / world->substeps;
    world->begun.count = 0;
    for (int substep = 0; substep < world->substeps; substep++) {
        cpSpaceStep(world->space, seconds);
        ARRAY_EACH (body, world->movers)
            move_body(world, &world->bodies[*body], seconds);
    }
    world->time += world->step;
    forget_old_touches(world);
    if (world->begun.count > 1)
        qsort(world->begun.items, (size_t)world->begun.count, sizeof(Contact), compare_contacts);
    return &world->begun;
}

const BodyState *world_body(const World *world, int body)
{
    return &world->bodies[body].state;
}
