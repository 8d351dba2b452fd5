#include "sim/commands.h"

void place_obstacle(Sim *sim, int obstacle)
{
    const Obstacle *placed = &sim->scenario->obstacles.items[obstacle];
    int body = sim->robot_count + obstacle;
    world_add_fixed(sim->world, body, &placed->shape, (Pose){placed->centre, 0});
    sim->scene.bodies.items[body] = (Body){&placed->shape, world_body(sim->world, body)->frame};
}

/* It would have to be shoved aside, which no drive command could explain. */
static const char *robot_under(const Sim *sim, const Obstacle *obstacle)
{
    Frame frame = frame_of((Pose){obstacle->centre, 0});
    for (int i = 0; i < sim->robot_count; i++) {
        const Body *body = &sim->scene.bodies.items[i];
        if (shape_gap(&obstacle->shape, frame, body->shape, body->frame) <= 0)
            return sim->robots[i].spec->name;
    }
    return NULL;
}

static void change_obstacle(Sim *sim, const Command *command)
{
    const Obstacle *obstacle = &sim->scenario->obstacles.items[command->target];
    bool adding = command->kind == COMMAND_ADD_OBSTACLE;
    Event event = {.kind = adding ? "obstacle_added" : "obstacle_removed",
                   .obstacle = obstacle->name,
                   .robot = adding ? robot_under(sim, obstacle) : NULL};
    if (event.robot || adding == sim_has_obstacle(sim, command->target)) {
        event.kind = "refused";
        event.command = command_names[command->kind];
        event.reason = event.robot ? "robot_in_the_way" : "not_there";
    } else if (adding) {
        place_obstacle(sim, command->target);
    } else {
        world_remove(sim->world, sim->robot_count + command->target);
        sim->scene.bodies.items[sim->robot_count + command->target].shape = NULL;
    }
    ARRAY_PUSH(sim->events, event);
}

static bool try_task_command(TaskBoard *board, const Command *command)
{
    switch (command->kind) {
    case COMMAND_CANCEL:
        return board_cancel(board, command->target);
    case COMMAND_PAUSE:
        return board_pause(board, command->target);
    case COMMAND_RESUME:
        return board_resume(board, command->target);
    case COMMAND_SET_PRIORITY:
        return board_set_priority(board, command->target, command->priority);
    default:
        board_release(board, command->target);
        return true;
    }
}

static void change_task(Sim *sim, const Command *command)
{
    const Task *task = &sim->board.tasks.items[command->target];
    if (!try_task_command(&sim->board, command))
        ARRAY_PUSH(sim->events, (Event){.kind = "refused",
                                        .command = command_names[command->kind],
                                        .task = task->spec.id,
                                        .reason = task_status_names[task->status]});
}

static void drive_robot(Sim *sim, const Command *command)
{
    Robot *robot = &sim->robots[command->target];
    robot->remote = command->twist;
    robot->remote_until = sim->tick + ticks_in(command->seconds);
    sim->driven_until = greater_int(sim->driven_until, robot->remote_until);
    ARRAY_PUSH(sim->events, (Event){.kind = "drive",
                                    .robot = robot->spec->name,
                                    .measure = "for",
                                    .value = command->seconds});
}

void apply_due_commands(Sim *sim)
{
    for (; sim->next_command < sim->scenario->commands.count; sim->next_command++) {
        const Command *command = &sim->scenario->commands.items[sim->next_command];
        if (ticks_in(command->at) > sim->tick)
            return;
        if (command->kind == COMMAND_DRIVE)
            drive_robot(sim, command);
        else if (command->kind == COMMAND_ADD_OBSTACLE || command->kind == COMMAND_REMOVE_OBSTACLE)
            change_obstacle(sim, command);
        else
            change_task(sim, command);
    }
}
