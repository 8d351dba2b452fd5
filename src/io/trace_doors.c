/* The trace's rows for doors and hands. */
#include "io/trace.h"

#include <stdio.h>

static void trace_hand(Text *text, const Sim *sim, int robot, int number)
{
    const RobotSpec *spec = sim->robots[robot].spec;
    const Arm *arm = &sim->robots[robot].doors.arms[number];
    const Chain *chain = &spec->rig->arms[number];
    const Hand *hand = &sim->doors.hands[robot * RIG_MAX_ARMS + number];
    double joints[1 + ARM_MAX_JOINTS] = {arm->posture.lift};
    memcpy(joints + 1, arm->posture.angles, sizeof arm->posture.angles);
    char state[32];
    (void)snprintf(state, sizeof state, "%s:%s", chain->name, arm->holding ? "holding" : "open");
    trace_row(text, sim,
              &(TraceRow){"hand", spec->name, hand->pose, hand->twist, state, joints,
                          1 + chain->joint_count});
}

void trace_doors(Text *text, const Sim *sim)
{
    const DoorDesk *desk = &sim->doors.desk;
    for (int i = 0; i < desk->count; i++) {
        const BodyState *body = world_body(sim->world, sim->first_body[BODY_DOOR] + i);
        trace_row(text, sim,
                  &(TraceRow){.kind = body_kind_names[BODY_DOOR],
                              .name = desk->doors[i].spec->name,
                              .pose = body->pose,
                              .twist.turn = body->twist.turn,
                              .state = latch_name(&sim->doors.fittings[i])});
    }
    for (int robot = 0; robot < sim->robot_count && desk->count > 0; robot++)
        for (int arm = 0; arm < RIG_MAX_ARMS; arm++)
            if (sim->robots[robot].doors.arms[arm].in_use)
                trace_hand(text, sim, robot, arm);
}
