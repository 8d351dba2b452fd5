#include "gui/view/wording.h"

#include "fleet/wait_log.h"
#include "gui/view/berths.h"
#include "gui/view/lifts.h"
#include "robot/explore.h"

#include <ctype.h>

const char *clock_text(Ui *ui, int tick)
{
    int seconds = tick / TICKS_PER_SECOND, tenths = tick % TICKS_PER_SECOND;
    if (seconds < 3600)
        return ui_format(ui, "%d:%02d.%d", seconds / 60, seconds % 60, tenths);
    return ui_format(ui, "%d:%02d:%02d.%d", seconds / 3600, seconds / 60 % 60, seconds % 60,
                     tenths);
}

const char *in_words(Ui *ui, const char *name)
{
    Text text = {0};
    for (; name && *name; name++) {
        char letter = (char)(*name == '_' ? ' ' : tolower((unsigned char)*name));
        text_add_bytes(&text, &letter, 1);
    }
    return ui_keep(ui, &text);
}

const char *robot_doing(Ui *ui, const Sim *sim, int robot)
{
    static const char *const words[STATE_COUNT] = {
        [STATE_WAIT_FOR_GOAL] = "idle",     [STATE_NAVIGATE_TO_GOAL] = "driving",
        [STATE_EXECUTING_GOAL] = "at goal", [STATE_WANDER] = "wandering",
        [STATE_DOCK] = "docking",           [STATE_CARRY] = "carrying",
        [STATE_LOCALISE] = "lost"};
    const Orders *orders = &sim->robots[robot].orders;
    State state = sim->robots[robot].state;
    if (sim_is_driven(sim, robot))
        return "driven";
    if (sim->robots[robot].doors.at != NO_DOOR)
        return in_words(ui, state_names[state]);
    if (sim->robots[robot].courtesy.errand != 0)
        return sim->robots[robot].courtesy.figure ? "yields to a person" : "leaves a zone";
    const Mover *mover = &sim->traffic.movers[robot];
    if (mover_waits(mover) && state != STATE_STALLED)
        return ui_format(ui, "waits for %s (%s)", sim->robots[mover->wait.other].spec->name,
                         mover->wait.cause.zone ? mover->wait.cause.zone
                                                : in_words(ui, mover->wait.cause.kind));
    if (orders->manner != MANNER_GO && orders->other != NOBODY && state != STATE_STALLED)
        return ui_format(ui,
                         orders->manner == MANNER_PASS || orders->manner == MANNER_WAIT
                             ? "lets %s pass"
                             : "yields to %s",
                         sim->robots[orders->other].spec->name);
    if (state == STATE_NAVIGATE_TO_GOAL && sim->robots[robot].job.task == CHORE_EXPLORE)
        return "exploring";
    const char *transit = transit_text(ui, sim, robot);
    if (transit)
        return transit;
    const char *chore = chore_text(ui, sim, robot);
    if (chore)
        return chore;
    return words[state] ? words[state] : in_words(ui, state_names[state]);
}

const char *place_text(Ui *ui, const Scenario *scenario, Pose pose)
{
    ARRAY_EACH (station, scenario->stations)
        if (station->pose.at.x == pose.at.x && station->pose.at.y == pose.at.y)
            return station->name;
    const Floors *floors = &scenario->floors;
    Vec at = floor_local(floors, pose.at);
    const char *place = ui_format(ui, "(%.1f, %.1f)", at.x, at.y);
    return floors->count < 2
               ? place
               : ui_format(ui, "%s on %s", place, floor_name(floors, floor_at(floors, pose.at)));
}
