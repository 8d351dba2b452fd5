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

static void add_in_words(Text *text, const char *name)
{
    for (; name && *name; name++) {
        char letter = (char)(*name == '_' ? ' ' : tolower((unsigned char)*name));
        text_add_bytes(text, &letter, 1);
    }
}

static const char *finished(Ui *ui, Text *text)
{
    const char *result = ui_format(ui, "%s", text_string(text));
    text_free(text);
    return result;
}

const char *in_words(Ui *ui, const char *name)
{
    Text text = {0};
    add_in_words(&text, name);
    return finished(ui, &text);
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

/* In a pattern, $r is the robot, $o the other, $t the task, $b the obstacle, $p the person, $d the
 * door, $z the zone, $l the payload, $e the lift, $f the floor, $c the command, $n what it changes
 * to, $w the reason, $v the value and $k the kind. */
static const char *const patterns[][2] = {
    {"task_queued", "$t is queued at priority $v"},
    {"task_started", "$r starts $t"},
    {"task_done", "$r finishes $t"},
    {"task_failed", "$r fails $t: $w"},
    {"task_declined", "$r finds no path for $t, and hands it back"},
    {"task_cancelled", "$t is cancelled"},
    {"task_paused", "$t is paused"},
    {"task_assigned", "$t goes to $r: $w, $v s"},
    {"task_reassigned", "$t is taken from $r: $w"},
    {"task_put_off", "$r puts off $t: $w"},
    {"to_charger", "$r heads for $n: $w"},
    {"charging", "$r charges at $n"},
    {"charger_left", "$r leaves $n: $w"},
    {"to_parking", "$r heads for $n"},
    {"parked", "$r parks at $n"},
    {"berth_failed", "$r gives up on $n: $w"},
    {"battery_low", "$r is under its reserve"},
    {"battery_flat", "$r has a flat battery"},
    {"task_resumed", "$t is back in the queue"},
    {"task_priority", "$t now has priority $v"},
    {"state", "$r: $w → $n"},
    {"plan", "$r plans $v m ($w)"},
    {"manoeuvre", "$r manoeuvres in $v legs"},
    {"planner_fault", "$r cannot use its planner's answer: $w"},
    {"local_minimum", "$r is caught in a local minimum"},
    {"yield", "$r yields to $o"},
    {"pass", "$r lets $o pass"},
    {"deadlock", "$r and $o are deadlocked, in a cycle of $v"},
    {"wait", "$r waits for $o: $w $z"},
    {"wait_over", "$r has waited $v s for $o"},
    {"detour", "$r goes round $o, by a way of $v m"},
    {"collision", "$r$l hits $w $o$b$p$d$e"},
    {"obstacle_added", "$b is put down"},
    {"obstacle_removed", "$b is taken away"},
    {"refused", "$c $t$b is refused: $w"},
    {"drive", "$r is driven for $v s"},
    {"stall", "$r stalls for $v s"},
    {"drop_link", "$r loses its link for $v s"},
    {"task_waiting", "$t waits: $w"},
    {"carry_lifted", "$l is lifted"},
    {"carry_plan", "$l gets a way of $v m ($w)"},
    {"carry_mode", "$r drives in $n mode"},
    {"carry_pose", "$l heads for waypoint $v"},
    {"carry_waypoint", "$l reaches waypoint $v"},
    {"carry_halted", "$l is halted by $r: $w"},
    {"carry_resumed", "$l goes on"},
    {"carry_retry", "$l tries again on the pose of $r"},
    {"carry_result", "$r has ended its part in $t"},
    {"carry_handed_over", "$l is handed over"},
    {"command_expired", "the last command to $r has run out"},
    {"task_loaded", "$r has loaded $t"},
    {"give_way", "$r gives way: $w"},
    {"leave_zone", "$r must leave $z"},
    {"zone_entered", "$r enters $z"},
    {"zone_left", "$r leaves $z"},
    {"person_waypoint", "$p reaches waypoint $v"},
    {"person_arrived", "$p has arrived"},
    {"person_no_path", "$p finds no way to waypoint $v"},
    {"person_gives_way", "$p steps aside for $o"},
    {"door_progress", "$r at $d: $n $w"},
    {"door_opening", "$d opens"},
    {"door_shut", "$d shuts"},
    {"door_locked", "$d is locked"},
    {"door_unlocked", "$d is unlocked"},
    {"door_found_locked", "$r finds $d locked"},
    {"door_help", "$r is sent to open $d for $o"},
    {"loop_closed", "$r closes a loop, which moves it $v m"},
    {"map_squared", "$r squares its map to the walls, which moves it $v m"},
    {"explored", "$r has explored $v m² $w"},
    {"lost", "$r is lost"},
    {"localised", "$r has found itself"},
    {"moved_by_hand", "$r is moved by hand"},
    {"lift_called", "$r calls lift $e, for $n"},
    {"lift_boarded", "$r is in lift $e, after a wait of $v s"},
    {"lift_dropped", "$r gives up lift $e: $w"},
    {"lift_departed", "lift $e leaves for $n with $v aboard"},
    {"lift_arrived", "lift $e reaches $f"},
    {"lift_left", "$r is out of lift $e, on $f"},
    {"lift_turned_back", "lift $e turns back: no one can get out on $f"},
    {"alarm", "the alarm sounds for $v s"},
    {"all_clear", "the alarm is over"},
    {"planner", "$r switches to $n"},
};

static const char *pattern_for(const Event *event)
{
    if (strcmp(event->kind, "task_failed") == 0 && !event->robot)
        return "$t fails: $w";
    if (strcmp(event->kind, "task_paused") == 0 && event->reason)
        return "$r puts $t aside for urgent work";
    for (int i = 0; i < COUNT_OF(patterns); i++)
        if (strcmp(event->kind, patterns[i][0]) == 0)
            return patterns[i][1];
    return "$r $k $o$t$b$p$d$z$l $w";
}

static void add_part(Text *text, const Event *event, char code)
{
    static const char codes[] = "rotbnpdzlef";
    const char *const names[] = {event->robot,   event->other,  event->task, event->obstacle,
                                 event->to,      event->person, event->door, event->zone,
                                 event->payload, event->lift,   event->floor};
    const char *named = strchr(codes, code);
    if (named)
        text_add(text, names[named - codes] ? names[named - codes] : "");
    else if (code == 'v')
        text_add_number(text, round(event->value * 10) / 10);
    else
        add_in_words(text, code == 'w'   ? event->reason
                           : code == 'c' ? event->command
                                         : event->kind);
}

const char *event_text(Ui *ui, const Event *event)
{
    Text text = {0};
    for (const char *at = pattern_for(event); *at; at++) {
        if (*at == '$')
            add_part(&text, event, *++at);
        else
            text_add_bytes(&text, at, 1);
    }
    return finished(ui, &text);
}
