#include "sim/obstacles.h"

/* The scenario's obstacles may have moved in memory as their list grew. */
void adopt_new_obstacles(Sim *sim)
{
    const Scenario *scenario = sim->scenario;
    while (sim->scene.bodies.count < sim->first_body[BODY_OBSTACLE] + scenario->obstacles.count) {
        ARRAY_PUSH(sim->scene.bodies, (Body){0});
        ARRAY_PUSH(sim->body_names, NULL);
        world_add_place(sim->world);
    }
    for (int i = 0; i < scenario->obstacles.count; i++)
        if (sim_has_obstacle(sim, i))
            sim->scene.bodies.items[sim->first_body[BODY_OBSTACLE] + i].shape =
                &scenario->obstacles.items[i].shape;
}

void place_obstacle(Sim *sim, int obstacle)
{
    const Obstacle *placed = &sim->scenario->obstacles.items[obstacle];
    int body = sim->first_body[BODY_OBSTACLE] + obstacle;
    world_add_fixed(sim->world, body, &placed->shape, (Pose){placed->centre, 0});
    sim_show_body(sim, body, &placed->shape, placed->name);
}

/* It would have to be shoved aside, which no drive command could explain. */
static const char *body_under(const Sim *sim, const Obstacle *obstacle, BodyKind kind)
{
    Frame frame = frame_of((Pose){obstacle->centre, 0});
    for (int i = sim->first_body[kind]; i < sim->first_body[kind + 1]; i++) {
        const Body *body = &sim->scene.bodies.items[i];
        if (body->shape && shape_gap(&obstacle->shape, frame, body->shape, body->frame) <= 0)
            return sim->body_names.items[i];
    }
    return NULL;
}

void change_obstacle(Sim *sim, const Command *command)
{
    const Obstacle *obstacle = &sim->scenario->obstacles.items[command->target];
    bool adding = command->kind == COMMAND_ADD_OBSTACLE;
    Event event = {.kind = adding ? "obstacle_added" : "obstacle_removed",
                   .obstacle = obstacle->name,
                   .robot = adding ? body_under(sim, obstacle, BODY_ROBOT) : NULL,
                   .person = adding ? body_under(sim, obstacle, BODY_PERSON) : NULL,
                   .payload = adding ? body_under(sim, obstacle, BODY_PAYLOAD) : NULL};
    if (event.robot || event.person || event.payload ||
        adding == sim_has_obstacle(sim, command->target)) {
        event.kind = "refused";
        event.command = command_names[command->kind];
        event.reason = event.robot     ? "robot_in_the_way"
                       : event.person  ? "person_in_the_way"
                       : event.payload ? "load_in_the_way"
                                       : "not_there";
    } else if (adding) {
        place_obstacle(sim, command->target);
    } else {
        int body = sim->first_body[BODY_OBSTACLE] + command->target;
        world_remove(sim->world, body);
        sim->scene.bodies.items[body].shape = NULL;
    }
    ARRAY_PUSH(sim->events, event);
}
