/* Events as sentences. */
#include "gui/view/wording.h"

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

static void add_part(Ui *ui, Text *text, const Event *event, char code)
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
        text_add(text, in_words(ui, code == 'w'   ? event->reason
                                    : code == 'c' ? event->command
                                                  : event->kind));
}

const char *event_text(Ui *ui, const Event *event)
{
    Text text = {0};
    for (const char *at = pattern_for(event); *at; at++) {
        if (*at == '$')
            add_part(ui, &text, event, *++at);
        else
            text_add_bytes(&text, at, 1);
    }
    return ui_keep(ui, &text);
}
