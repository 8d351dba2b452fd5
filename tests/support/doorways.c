#include "support/doorways.h"

#include "arm/scene.h"

#define CELL 0.05
#define WALL 0.15
#define ROOM_DEPTH 4.0
#define ROOM_HALF_WIDTH 2.5
#define MIDDLE 5.0
#define PLAY 0.02 /* between the leaf and each jamb */
#define GRIP_SLACK 0.06

DoorCase doorway_case(int number, int seed)
{
    Random random = random_stream((uint64_t)seed, (uint64_t)number);
    DoorCase doorway = {.pull = number & 1,
                        .left = number & 2,
                        .closer = number & 4,
                        .width = 0.9 + 0.1 * (number / 8 % 4)};
    doorway.bearing = random_between(&random, -PI, PI);
    if (number / DOOR_KINDS_OF_CASE % 5 == 4)
        doorway.bearing = round(doorway.bearing / (PI / 2)) * PI / 2;
    doorway.depth = random_between(&random, 0.1, 0.9);
    doorway.start.at.x = random_between(&random, -3.3, -0.8);
    doorway.start.at.y = random_between(&random, -1.8, 1.8);
    doorway.start.yaw = random_between(&random, -PI, PI);
    doorway.goal.x = random_between(&random, 2.2, 3.3);
    doorway.goal.y = random_between(&random, -1.8, 1.8);
    return doorway;
}

static bool is_floor(const DoorCase *doorway, Vec local)
{
    double side = fabs(local.x) <= WALL / 2 ? doorway->width / 2 + PLAY : ROOM_HALF_WIDTH;
    return fabs(local.x) < ROOM_DEPTH && fabs(local.y) < side;
}

/* Each run of floor in each row of cells, so that a slanting wall is as ragged as on a real map. */
static void print_rooms(Text *rooms, const DoorCase *doorway, Frame frame)
{
    int cells = floor_int(2 * MIDDLE / CELL);
    for (int y = 0; y < cells; y++) {
        for (int x = 0, from = -1; x <= cells; x++) {
            bool floor =
                is_floor(doorway, frame_to_local(frame, (Vec){(x + 0.5) * CELL, (y + 0.5) * CELL}));
            if (!floor && from >= 0)
                text_printf(rooms, "%s[%g, %g, %g, %g]", rooms->count ? ", " : "", from * CELL,
                            y * CELL, x * CELL, (y + 1) * CELL);
            from = !floor ? -1 : from < 0 ? x : from;
        }
    }
}

Trial *doorway_trial(const DoorCase *doorway, const char *keys)
{
    Frame frame = frame_of((Pose){{MIDDLE, MIDDLE}, doorway->bearing});
    double side = doorway->left ? 1 : -1, opens = doorway->pull ? -1 : 1;
    Vec hinge = frame_to_world(
        frame, (Vec){opens * WALL * (0.5 - doorway->depth), side * doorway->width / 2});
    Vec start = frame_to_world(frame, doorway->start.at),
        goal = frame_to_world(frame, doorway->goal);
    Text rooms = {0};
    print_rooms(&rooms, doorway, frame);
    Trial *trial = trial_new(
        "{'map': {'rooms': [%s]}, 'duration': 150, 'doors': [{'name': 'd', 'hinge': [%.4f, %.4f], "
        "'width': %g, 'yaw': %.5f, 'swing': '%s', 'closer': %s%s}], "
        "'robots': [{'name': 'r', 'model': 'pr2', 'pose': [%.3f, %.3f, %.3f]}], "
        "'tasks': [{'id': 't', 'station': [%.3f, %.3f]}]%s}",
        rooms.items, hinge.x, hinge.y, doorway->width, doorway->bearing - side * PI / 2,
        side * opens > 0 ? "ccw" : "cw", doorway->closer ? "true" : "false",
        doorway->door_keys ? doorway->door_keys : "", start.x, start.y,
        doorway->bearing + doorway->start.yaw, goal.x, goal.y, keys);
    text_free(&rooms);
    return trial;
}

static bool link_touches(const Sim *sim, Frame base, const Capsule *link)
{
    Vec from = frame_to_world(base, vec3_from_above(link->from));
    Vec to = frame_to_world(base, vec3_from_above(link->to));
    Shape disc = shape_disc(link->radius);
    for (int i = 0; i <= 10; i++) {
        Pose probe = {vec_lerp(from, to, i / 10.0), 0};
        if (grid_overlaps(&sim->scenario->maps.items[0], &disc, probe))
            return true;
        for (int body = sim->first_body[BODY_DOOR]; body < sim->first_body[BODY_PAYLOAD]; body++)
            if (shape_gap(&disc, frame_of(probe), sim->scene.bodies.items[body].shape,
                          world_body(sim->world, body)->frame) < 0)
                return true;
    }
    return false;
}

static const char *audit_arm(const Sim *sim, const Robot *robot, int number, const Posture *before)
{
    const Chain *chain = &robot->spec->rig->arms[number];
    const Arm *arm = &robot->doors.arms[number];
    if (!arm_within_limits(chain, &arm->posture))
        return "has a joint past its limit";
    if (arm_move_seconds(chain, before, &arm->posture) > TICK + 1e-9)
        return "moves a joint too fast";
    if (!arm->in_use)
        return NULL;
    if (arm_clearance(&(ArmScene){.rig = robot->spec->rig, .arm = number}, &arm->posture) <
        -ARM_SKIN)
        return "strikes itself";
    Skeleton skeleton;
    arm_forward(chain, &arm->posture, &skeleton);
    Frame base = frame_of(sim_true_pose(sim, (int)(robot - sim->robots)));
    for (int i = 0; i < chain->link_count; i++) {
        Capsule link = arm_link_capsule(chain, &skeleton, i);
        if (link_touches(sim, base, &link))
            return "has an arm in a wall or a leaf";
    }
    const Door *door = &sim->doors.desk.doors[robot->doors.at];
    Vec grip =
        frame_to_world(door_leaf_frame(door->spec, door->angle), door_grip(door->spec, arm->face));
    Vec tool = frame_to_world(base, vec3_from_above(skeleton.tool.at));
    return arm->holding && vec_distance(grip, tool) > GRIP_SLACK ? "holds nothing" : NULL;
}

static bool leaf_touches_obstacle(const Sim *sim, const Door *door)
{
    for (int i = sim->first_body[BODY_OBSTACLE]; i < sim->scene.bodies.count; i++) {
        const Body *body = &sim->scene.bodies.items[i];
        if (body->shape && shape_gap(body->shape, body->frame, &door->spec->leaf,
                                     door_leaf_frame(door->spec, door->angle)) < PLAY)
            return true;
    }
    return false;
}

static bool has_cause_to_move(const Sim *sim, int number, double before)
{
    const Door *door = &sim->doors.desk.doors[number];
    const Fitting *fitting = &sim->doors.fittings[number];
    return door->spec->kind == DOOR_AUTOMATIC || fitting->hand != NOBODY ||
           door->worked_by_person || (door->spec->closer && door->angle < before) ||
           sim->collisions > 0 || leaf_touches_obstacle(sim, door);
}

typedef struct Snapshot {
    ARRAY(DoorWork) robots;
    ARRAY(double) angles;
} Snapshot;

static void audit(Trial *trial, const Snapshot *before)
{
    const Sim *sim = trial->sim;
    for (int i = 0; i < before->robots.count; i++) {
        const Robot *robot = &sim->robots[i];
        for (int arm = 0; robot->spec->rig && arm < RIG_MAX_ARMS && !trial->breach.count; arm++) {
            const char *fault =
                audit_arm(sim, robot, arm, &before->robots.items[i].arms[arm].posture);
            if (fault)
                text_printf(&trial->breach, "at %.1f s, in %s, %s %s", trial_time(trial),
                            state_names[robot->state], robot->spec->name, fault);
        }
    }
    for (int i = 0; i < before->angles.count && !trial->breach.count; i++)
        if (fabs(trial_door(trial, i)->angle - before->angles.items[i]) > 1e-3 &&
            !has_cause_to_move(sim, i, before->angles.items[i]))
            text_printf(&trial->breach, "at %.1f s, a door moves by itself", trial_time(trial));
}

bool doorway_step(Trial *trial)
{
    Snapshot before = {0};
    for (int i = 0; i < trial->sim->robot_count; i++)
        ARRAY_PUSH(before.robots, trial_robot(trial, i)->doors);
    for (int i = 0; i < trial->sim->doors.desk.count; i++)
        ARRAY_PUSH(before.angles, trial_door(trial, i)->angle);
    bool stepped = trial_step(trial);
    audit(trial, &before);
    free(before.robots.items);
    free(before.angles.items);
    return stepped;
}

bool doorway_succeeds(Trial *trial)
{
    while (doorway_step(trial))
        continue;
    return trial_succeeds(trial);
}

double doorway_seconds(const Trial *trial)
{
    ARRAY_EACH (event, trial->events)
        if (strcmp(event->kind, "door_progress") == 0 && event->measure)
            return strcmp(event->to, "SUCCESS") == 0 ? event->value : NAN;
    return NAN;
}
