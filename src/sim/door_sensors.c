#include "sim/door_sensors.h"

#define SAFE_GAP 0.07
#define TOUCHING 0.003 /* all that is asked of a body that the leaf moves away from */
#define COMER_REACH 1.5
#define COMER_SECONDS 2.5

/* Where it would come to rest, if it is a robot. */
static Vec run_on(const Sim *sim, int body)
{
    if (body >= sim->robot_count)
        return (Vec){0, 0};
    const Robot *robot = &sim->robots[body];
    Vec velocity = vec_rotate(robot->twist.linear, sim->scene.bodies.items[body].frame.axis);
    return vec_scale(velocity, vec_length(velocity) / (2 * robot_drive(robot)->accel));
}

static void sense_shape(Door *door, const Shape *shape, Frame frame)
{
    const DoorSpec *spec = door->spec;
    bool ahead = vec_cross(vec_heading(door->angle), door_from_world(spec, frame.origin)) > 0;
    double widest = spec->kind == DOOR_AUTOMATIC ? door_open_angle(spec) : spec->widest;
    double gap = ahead ? SAFE_GAP : TOUCHING;
    door->blocked_opening |=
        door->angle < widest && door_sweep_gap(spec, door->angle, widest, shape, frame, gap) < gap;
    gap = ahead ? TOUCHING : SAFE_GAP;
    door->blocked_shutting |= door_sweep_gap(spec, 0, door->angle, shape, frame, gap) < gap;
}

static void sense_bodies(const Sim *sim, Door *door, BodyKind kind)
{
    for (int i = sim->first_body[kind]; i < sim->first_body[kind + 1]; i++) {
        const Body *body = &sim->scene.bodies.items[i];
        if (!body->shape || i == door->user)
            continue;
        Vec run = run_on(sim, i);
        double reach =
            door->spec->width + body->shape->circumscribed + vec_length(run) + 2 * SAFE_GAP;
        if (vec_distance_squared(body->frame.origin, door->spec->hinge) > square(reach))
            continue;
        int pieces = floor_int(vec_length(run) / body->shape->circumscribed) + 1;
        for (int piece = 0; piece <= pieces; piece++) {
            Vec at = vec_add(body->frame.origin, vec_scale(run, (double)piece / pieces));
            sense_shape(door, body->shape, (Frame){at, body->frame.axis});
        }
    }
}

void sense_swing(Sim *sim, int door)
{
    Door *sensed = &sim->doors.desk.doors[door];
    sensed->blocked_opening = sensed->blocked_shutting = false;
    sense_bodies(sim, sensed, BODY_PERSON);
    sim->doors.fittings[door].caught = sensed->blocked_shutting;
    sense_bodies(sim, sensed, BODY_ROBOT);
    sense_bodies(sim, sensed, BODY_PAYLOAD);
}

static bool makes_for(const DoorSpec *door, const BodyState *body, double radius)
{
    Vec velocity = vec_rotate(body->twist.linear, body->frame.axis);
    Vec at = door_from_world(door, body->pose.at);
    Vec heading = vec_sub(door_from_world(door, vec_add(body->pose.at, vec_unit(velocity))), at);
    double reach = door->width + radius + COMER_REACH + COMER_SECONDS * vec_length(velocity);
    if (at.y * heading.y >= 0 || fabs(at.y) > reach * fabs(heading.y))
        return false;
    double across = at.x - heading.x * at.y / heading.y;
    return across > -radius && across < door->width + radius;
}

bool senses_comer(const Sim *sim, int door)
{
    const DoorSpec *spec = sim->doors.desk.doors[door].spec;
    for (int i = 0; i < sim->robot_count; i++)
        if ((sim_is_driven(sim, i) || sim->robots[i].state == STATE_LOCALISE) &&
            makes_for(spec, world_body(sim->world, i), robot_shape(&sim->robots[i])->half_width))
            return true;
    return false;
}
