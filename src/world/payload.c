#include "world/payload.h"

#include "world/bodies.h"

#define PAD_RATE 40.0    /* rad/s: the pads are critically damped, and as stiff as the load needs */
#define SWIVEL_GIVE 0.01 /* rad */
#define SETTLED 1e-9

static WorldBody *body_of(const Payload *payload, int number)
{
    return &payload->world->bodies[number];
}

static Vec vec_from(cpVect vector)
{
    return (Vec){vector.x, vector.y};
}

/* In the map's axes. */
static Twist velocity_of(const WorldBody *body)
{
    return (Twist){vec_from(cpBodyGetVelocity(body->body)), cpBodyGetAngularVelocity(body->body)};
}

/* The rigid motion of the load that best moves each mount by its own vector. */
static Twist fit_to_mounts(const Payload *payload, const Vec *moves)
{
    Vec axis = body_of(payload, payload->body)->state.frame.axis, middle = {0, 0}, mean = {0, 0};
    for (int i = 0; i < payload->mount_count; i++) {
        middle =
            vec_add(middle, vec_scale(payload->mounts[i].offset.at, 1.0 / payload->mount_count));
        mean = vec_add(mean, vec_scale(moves[i], 1.0 / payload->mount_count));
    }
    double moment = 0, spread = 1e-12;
    for (int i = 0; i < payload->mount_count; i++) {
        Vec arm = vec_rotate(vec_sub(payload->mounts[i].offset.at, middle), axis);
        moment += vec_cross(arm, moves[i]);
        spread += vec_dot(arm, arm);
    }
    double turn = moment / spread;
    return (Twist){vec_sub(mean, vec_scale(vec_left(vec_rotate(middle, axis)), turn)), turn};
}

/* One implicit step of a critically damped spring, which is stable at any step. */
static double follow(double speed, double carried, double stretch, double seconds)
{
    double slip =
        (speed - carried + seconds * square(PAD_RATE) * stretch) / square(1 + PAD_RATE * seconds);
    return fabs(slip) < SETTLED ? carried : carried + slip;
}

/* A blow drives the pads home within one step, too fast for their stops to catch each in turn. So
 * while the load or a carrier is pressed against something, they all jam, and the team takes it as
 * one body. */
static void set_stops(const Payload *payload, bool jammed)
{
    for (const Mount *mount = payload->mounts; mount < payload->mounts + payload->mount_count;
         mount++) {
        cpConstraintSetMaxForce(mount->stop, payload->lifted && !jammed ? INFINITY : 0);
        cpConstraintSetMaxForce(mount->swivel_stop, payload->lifted ? INFINITY : 0);
        cpConstraintSetMaxForce(mount->jam, jammed ? INFINITY : 0);
    }
}

/* Chipmunk calls this after the robots' drives, as they came into the space before any load. */
static void ride_on_pads(cpBody *body, cpVect gravity, cpFloat damping, cpFloat seconds)
{
    (void)gravity;
    (void)damping;
    WorldBody *load = cpBodyGetUserData(body);
    const Payload *payload = cpShapeGetUserData(load->shape);
    Vec speeds[MOST_MOUNTS] = {0}, stretches[MOST_MOUNTS] = {0};
    bool jammed = false;
    for (int i = 0; i < payload->mount_count && payload->lifted; i++) {
        const WorldBody *carrier = body_of(payload, payload->mounts[i].carrier);
        speeds[i] = velocity_of(carrier).linear;
        stretches[i] = vec_sub(carrier->state.pose.at,
                               frame_to_world(load->state.frame, payload->mounts[i].offset.at));
        jammed |=
            carrier->touching || (load->touching && vec_length(stretches[i]) > payload->give / 2);
    }
    load->touching = false;
    set_stops(payload, jammed);
    Twist now = payload->lifted ? velocity_of(load) : AT_REST;
    Twist carried = fit_to_mounts(payload, speeds);
    /* The pads pull on the load alone. Through a jam, that would drive the whole team on. */
    Twist stretch = jammed ? AT_REST : fit_to_mounts(payload, stretches);
    cpBodySetVelocity(body, cpv(follow(now.linear.x, carried.linear.x, stretch.linear.x, seconds),
                                follow(now.linear.y, carried.linear.y, stretch.linear.y, seconds)));
    cpBodySetAngularVelocity(body, follow(now.turn, carried.turn, stretch.turn, seconds));
}

/* A carrier that a stop has pushed moves as the solver says, as one in contact does. */
static void note_push(cpConstraint *stop, cpSpace *space)
{
    (void)space;
    WorldBody *carrier = cpBodyGetUserData(cpConstraintGetBodyB(stop));
    carrier->touching |= cpConstraintGetImpulse(stop) > 0;
}

static cpConstraint *add_stop(cpSpace *space, cpConstraint *stop)
{
    cpConstraintSetCollideBodies(stop, cpFalse);
    cpConstraintSetMaxForce(stop, 0);
    cpConstraintSetPostSolveFunc(stop, note_push);
    return cpSpaceAddConstraint(space, stop);
}

void payload_add(Payload *payload, World *world, const Shape *shape, Pose pose)
{
    payload->world = world;
    cpBody *body = cpBodyNew(payload->mass, payload->mass * square(shape->circumscribed) / 3);
    cpShapeSetUserData(world_place(world, payload->body, body, shape, pose)->shape, payload);
    cpBodySetVelocityUpdateFunc(body, ride_on_pads);
    for (Mount *mount = payload->mounts; mount < payload->mounts + payload->mount_count; mount++) {
        const WorldBody *carrier = body_of(payload, mount->carrier);
        mount->drive = carrier->drive;
        mount->stop = add_stop(
            world->space, cpSlideJointNew(body, carrier->body, cpvzero, cpvzero, 0, payload->give));
        mount->jam =
            add_stop(world->space, cpPivotJointNew2(body, carrier->body, cpvzero, cpvzero));
        cpConstraintSetMaxBias(mount->jam, 0);
        mount->swivel_stop =
            add_stop(world->space, cpRotaryLimitJointNew(body, carrier->body, 0, 0));
    }
}

void payload_lift(Payload *payload)
{
    const WorldBody *load = body_of(payload, payload->body);
    for (Mount *mount = payload->mounts; mount < payload->mounts + payload->mount_count; mount++) {
        const WorldBody *carrier = body_of(payload, mount->carrier);
        mount->offset = (Pose){frame_to_local(load->state.frame, carrier->state.pose.at),
                               cpBodyGetAngle(carrier->body) - cpBodyGetAngle(load->body)};
        cpSlideJointSetAnchorA(mount->stop, cpv(mount->offset.at.x, mount->offset.at.y));
        cpPivotJointSetAnchorA(mount->jam, cpSlideJointGetAnchorA(mount->stop));
        cpRotaryLimitJointSetMin(mount->swivel_stop, mount->offset.yaw - SWIVEL_GIVE);
        cpRotaryLimitJointSetMax(mount->swivel_stop, mount->offset.yaw + SWIVEL_GIVE);
    }
    payload->lifted = true;
}

void payload_set_down(Payload *payload)
{
    payload->lifted = false;
    for (int i = 0; i < payload->mount_count; i++)
        body_of(payload, payload->mounts[i].carrier)->drive = payload->mounts[i].drive;
}

void payload_pace_carrier(const Payload *payload, int mount, Twist command)
{
    const Drive *own = &payload->mounts[mount].drive;
    WorldBody *carrier = body_of(payload, payload->mounts[mount].carrier);
    Twist now = carrier->state.twist, wanted = drive_limit(own, command);
    double seconds = greater(vec_distance(now.linear, wanted.linear) / own->accel,
                             fabs(wanted.turn - now.turn) / own->turn_accel);
    double share = lesser(seconds / TICK + 1e-8, 1);
    carrier->drive.accel = share * own->accel;
    carrier->drive.turn_accel = share * own->turn_accel;
}

/* A carrier knows its own twist, and measures how fast the mount slips over it. */
Feel payload_feel(const Payload *payload, int mount)
{
    const WorldBody *load = body_of(payload, payload->body);
    const WorldBody *carrier = body_of(payload, payload->mounts[mount].carrier);
    const BodyState *own = &carrier->state;
    Pose offset = payload->mounts[mount].offset;
    Twist above = velocity_of(load), below = velocity_of(carrier);
    Vec arm = vec_rotate(offset.at, vec_heading(load->state.pose.yaw));
    Vec chord = vec_rotate(
        arm, vec_heading(-above.turn * payload->world->step / payload->world->substeps / 2));
    Vec slip = vec_sub(vec_add(above.linear, vec_scale(vec_left(chord), above.turn)), below.linear);
    return (Feel){{frame_to_local(own->frame, vec_add(load->state.pose.at, arm)),
                   wrap_angle(load->state.pose.yaw + offset.yaw - own->pose.yaw)},
                  {vec_add(own->twist.linear, vec_unrotate(slip, own->frame.axis)),
                   own->twist.turn + above.turn - below.turn}};
}

double payload_force(const Payload *payload, double strain)
{
    return payload->mass / payload->mount_count * square(PAD_RATE) * strain;
}
