#include "sim/commands.h"

#include "fleet/dispatch/bids.h"
#include "robot/navigator.h"
#include "sim/by_hand.h"
#include "sim/carrying.h"
#include "sim/dispatching.h"
#include "sim/lifts.h"
#include "sim/obstacles.h"

static bool brings_live_task(const Command *command)
{
    return command->live && command->kind == COMMAND_ADD_TASK;
}

void adopt_new_tasks(Sim *sim)
{
    const Scenario *scenario = sim->scenario;
    while (sim->board.tasks.count < scenario->tasks.count)
        board_add(&sim->board, &scenario->tasks.items[sim->board.tasks.count]);
    sim->tasks_to_come = 0;
    for (int i = sim->next_command; i < scenario->commands.count; i++)
        sim->tasks_to_come += brings_live_task(&scenario->commands.items[i]);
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

static void refuse_for_task(Sim *sim, const Command *command, const char *reason)
{
    ARRAY_PUSH(sim->events, (Event){.kind = "refused",
                                    .command = command_names[command->kind],
                                    .task = sim->board.tasks.items[command->target].spec.id,
                                    .reason = reason});
}

static void change_task(Sim *sim, const Command *command)
{
    if (!try_task_command(&sim->board, command))
        refuse_for_task(sim, command,
                        task_status_names[sim->board.tasks.items[command->target].status]);
}

/* NULL if there is none. */
static const char *objection_to_start(const Sim *sim, int number)
{
    const Dispatcher *dispatcher = &sim->dispatching->dispatcher;
    const Task *task = &sim->board.tasks.items[number];
    if (!task_can_start(task))
        return task_status_names[task->status];
    const Robot *robot = &sim->robots[task->robot];
    if (robot_has_task(robot) && sim->board.tasks.items[robot->job.task].spec.carry)
        return "carrying";
    if (!is_able(dispatcher, task->robot, number))
        return REASON_NO_CAPABLE_ROBOT;
    return has_room(dispatcher, task->robot, number) ? NULL : "overloaded";
}

/* The task in hand, if there is one, goes back to its place in the robot's queue. */
static void start_task(Sim *sim, const Command *command)
{
    TaskBoard *board = &sim->board;
    const char *objection = objection_to_start(sim, command->target);
    if (objection) {
        refuse_for_task(sim, command, objection);
        return;
    }
    int number = board->tasks.items[command->target].robot;
    Robot *robot = &sim->robots[number];
    if (robot_has_chore(robot)) {
        robot_withdraw_job(robot);
    } else if (robot_has_task(robot)) {
        int in_hand = robot->job.task;
        board_pause(board, in_hand);
        board_resume(board, in_hand);
    }
    board_start(board, command->target, number);
}

static void drive_robot(Sim *sim, const Command *command)
{
    Robot *robot = &sim->robots[command->target];
    const Team *team = sim_team_of(sim, command->target);
    bool carrying = team && team_holds_load(team);
    if (carrying || robot->doors.at != NO_DOOR || transit_in_lift(robot)) {
        ARRAY_PUSH(sim->events, (Event){.kind = "refused",
                                        .command = command_names[command->kind],
                                        .robot = robot->spec->name,
                                        .reason = carrying                 ? "carrying"
                                                  : transit_in_lift(robot) ? "in_a_lift"
                                                                           : "at_a_door"});
        return;
    }
    navigator_stop(&robot->navigator);
    if (robot_activity(robot) == STATE_EXECUTING_GOAL) /* it will have to come back to finish */
        robot_fire(robot, OUTCOME_DIVERTED);
    robot->remote = command->twist;
    robot->remote_until = sim->tick + ticks_in(command->seconds);
    sim->driven_until = greater_int(sim->driven_until, robot->remote_until);
    ARRAY_PUSH(sim->events, (Event){.kind = "drive",
                                    .robot = robot->spec->name,
                                    .measure = "for",
                                    .value = command->seconds});
}

static void disable_robot(Sim *sim, const Command *command)
{
    Robot *robot = &sim->robots[command->target];
    int *until = command->kind == COMMAND_STALL ? &robot->stalled_until : &robot->unlinked_until;
    *until = greater_int(*until, sim->tick + ticks_in(command->seconds));
    ARRAY_PUSH(sim->events, (Event){.kind = command_names[command->kind],
                                    .robot = robot->spec->name,
                                    .measure = "for",
                                    .value = command->seconds});
}

static void set_planner(Sim *sim, const Command *command)
{
    RobotSpec *spec = &sim->specs[command->target];
    bool global = command->kind == COMMAND_SET_GLOBAL_PLANNER;
    if (global)
        spec->global_planner = (GlobalPlannerKind)command->planner;
    else
        spec->local.planner = (LocalPlannerKind)command->planner;
    const char *const *names = global ? global_planner_names : local_planner_names;
    ARRAY_PUSH(sim->events,
               (Event){.kind = "planner", .robot = spec->name, .to = names[command->planner]});
}

static void apply_command(Sim *sim, const Command *command)
{
    switch (command->kind) {
    case COMMAND_START:
        start_task(sim, command);
        break;
    case COMMAND_DRIVE:
        drive_robot(sim, command);
        break;
    case COMMAND_MOVE_BY_HAND:
        move_by_hand(sim, command);
        break;
    case COMMAND_ALARM:
        sound_alarm(sim, command->seconds);
        break;
    case COMMAND_STALL:
    case COMMAND_DROP_LINK:
        disable_robot(sim, command);
        break;
    case COMMAND_LOCK:
    case COMMAND_UNLOCK:
        doors_set_lock(sim, command->target, command->kind == COMMAND_LOCK);
        break;
    case COMMAND_ADD_OBSTACLE:
    case COMMAND_REMOVE_OBSTACLE:
        change_obstacle(sim, command);
        break;
    case COMMAND_SET_GLOBAL_PLANNER:
    case COMMAND_SET_LOCAL_PLANNER:
        set_planner(sim, command);
        break;
    default:
        change_task(sim, command);
    }
}

void apply_due_commands(Sim *sim)
{
    for (; sim->next_command < sim->scenario->commands.count; sim->next_command++) {
        const Command *command = &sim->scenario->commands.items[sim->next_command];
        if (ticks_in(command->at) > sim->tick)
            return;
        sim->tasks_to_come -= brings_live_task(command);
        apply_command(sim, command);
    }
}
