/* A robot's state machine, laid out from the table that it runs. States stand in a column, moves
 * down the column arch on its right and moves up on its left, so any table fits and no arc crosses
 * a state. The states of working a door are one box until the robot is in them, and then the states
 * that do not border on them are left out. */
#include "gui/screens/screens.h"
#include "robot/doors/routing.h"

#define TALLEST_ROW 28.0
#define SHORTEST_ROW 19.0
#define ARC_ROOM 44.0
enum { ARC_PIECES = 16 };

typedef struct Diagram {
    State states[STATE_COUNT];
    int rows[STATE_COUNT]; /* of each state; -1 for one that this robot never enters */
    int count;
    bool at_door;
    List list;
} Diagram;

static bool is_shown(const Diagram *diagram, const Sim *sim, const Robot *robot, State state)
{
    if (state == robot->state)
        return true;
    if (diagram->at_door)
        return state_works_door(state) || state == STATE_WAIT_FOR_GOAL ||
               state == STATE_NAVIGATE_TO_GOAL;
    if (state == STATE_DOCK || state == STATE_CARRY)
        return sim->scenario->carries.count > 0;
    if (state == STATE_EVACUATE || state == STATE_SHELTER)
        return sim_in_alarm(sim);
    if (state_in_transit(state))
        return sim->lifts.cars.count > 0;
    if (state == STATE_LOCALISE)
        return robot->spec->localisation.kind == LOCALISATION_AMCL;
    if (state == STATE_CHARGING)
        return battery_is_fitted(&robot->spec->battery);
    if (state == STATE_PARKED)
        return sim->scenario->berths.count > 0;
    if (state == STATE_WAIT_FOR_WAY)
        return sim->scenario->traffic == TRAFFIC_RESERVE;
    if (state == STATE_WAIT_FOR_DOOR || state == STATE_DOOR_APPROACH)
        return robot->doors.count > 0 && robot_opens_doors(robot) == (state == STATE_DOOR_APPROACH);
    return state == STATE_CLEAR_DOOR ? robot->doors.count > 0 : !state_works_door(state);
}

static void find_states(Diagram *diagram, const Sim *sim, const Robot *robot)
{
    bool reached[STATE_COUNT] = {0};
    reached[robot->state] = true;
    reached[robot->state == STATE_STALLED ? robot->interrupted : robot->state] = true;
    for (int round = 0; round < STATE_COUNT; round++)
        for (int i = 0; i < transition_count; i++)
            if (reached[transitions[i].from] || reached[transitions[i].to])
                reached[transitions[i].from] = reached[transitions[i].to] = true;
    for (State state = 0; state < STATE_COUNT; state++) {
        bool shown = reached[state] && is_shown(diagram, sim, robot, state);
        diagram->rows[state] = shown ? diagram->count : -1;
        if (shown)
            diagram->states[diagram->count++] = state;
    }
}

static bool is_drawn(const Diagram *diagram, const Transition *move)
{
    return diagram->rows[move->from] >= 0 && diagram->rows[move->to] >= 0;
}

/* A state that has just been entered is scrolled into sight. */
static void reveal_live_state(App *app, const Diagram *diagram, double row, double height)
{
    const Robot *robot = &app_sim(app)->robots[app->robot];
    double top = row * diagram->rows[robot->state];
    if (robot->state_ticks < TICKS_PER_SECOND && !app->pace.paused)
        app->diagram_scroll = clamp(app->diagram_scroll, top + row - height, top);
}

static Rect box_of(const Diagram *diagram, State state)
{
    return rect_inset(list_row(&diagram->list, diagram->rows[state]), ARC_ROOM, 1.5);
}

static void draw_move(Ui *ui, const Diagram *diagram, const Transition *move, bool lit)
{
    Rect from = box_of(diagram, move->from), to = box_of(diagram, move->to);
    int span = diagram->rows[move->to] - diagram->rows[move->from];
    double side = span > 0 ? 1 : -1, edge = span > 0 ? from.x + from.w : from.x;
    double bulge = side * (10 + (ARC_ROOM - 12) * abs(span) / diagram->count);
    Vec start = {edge, rect_centre(from).y + 3 * side}, end = {edge, rect_centre(to).y - 2 * side},
        last = start;
    Tint tint = lit ? TINT_ACCENT : TINT_EDGE;
    for (int i = 1; i <= ARC_PIECES; i++) {
        Vec round = vec_heading(PI * i / ARC_PIECES);
        Vec at = {edge + bulge * sqrt(fabs(round.y)),
                  start.y + (end.y - start.y) * (1 - round.x) / 2};
        paint_link(&ui->painter, last, at, lit ? 1.5 : 1, tint);
        last = at;
    }
    paint_arrowhead(&ui->painter, end, (Vec){-side, 0}, 6, tint);
}

/* The outcomes that lead from one state to another. */
static const char *outcomes_between(Ui *ui, State from, State to)
{
    const char *text = "";
    for (const Transition *move = transitions; move < transitions + transition_count; move++)
        if (move->from == from && move->to == to)
            text = ui_format(ui, "%s%s%s", text, text[0] ? ", " : "",
                             in_words(ui, outcome_names[move->outcome]));
    return text;
}

static void draw_state(Ui *ui, Rect box, State state, State traced, const Robot *robot)
{
    bool live = state == robot->state;
    const char *note = live && traced == state
                           ? ui_format(ui, "%.1f s", seconds_in(robot->state_ticks))
                           : outcomes_between(ui, traced, state);
    Tint edge = note[0] || state == traced ? TINT_ACCENT : TINT_EDGE;
    paint_card(&ui->painter, box, CORNER,
               live              ? TINT_ACCENT
               : state == traced ? TINT_ACCENT_PALE
                                 : TINT_WHITE,
               edge);
    box = rect_inset(box, 6, 0);
    cut_left(&box,
             ui_text(ui, box, (Style){FACE_SMALL_BOLD, live ? TINT_WHITE : TINT_INK, ALIGN_LEFT},
                     state_works_door(state) && robot->doors.at == NO_DOOR ? "DOOR_*"
                                                                           : state_names[state]) +
                 6);
    ui_text(ui, box, (Style){FACE_SMALL, live ? TINT_WHITE : TINT_ACCENT_DARK, ALIGN_RIGHT}, note);
}

/* The moves out of the live state are lit and named, or those of the state under the pointer. */
double state_diagram(App *app, Rect room)
{
    Ui *ui = app->ui;
    const Robot *robot = &app_sim(app)->robots[app->robot];
    Diagram diagram = {.at_door = robot->doors.at != NO_DOOR};
    find_states(&diagram, app_sim(app), robot);
    double row = floor(clamp(room.h / diagram.count, SHORTEST_ROW, TALLEST_ROW));
    room.h = lesser(room.h, row * diagram.count);
    reveal_live_state(app, &diagram, row, room.h);
    diagram.list = list_begin(ui, room, row, diagram.count, &app->diagram_scroll);
    State traced = robot->state;
    for (int i = 0; i < diagram.count; i++)
        if (ui_hovered(ui, box_of(&diagram, diagram.states[i])))
            traced = diagram.states[i];
    for (int lit = 0; lit <= 1; lit++)
        for (const Transition *move = transitions; move < transitions + transition_count; move++)
            if (is_drawn(&diagram, move) && (move->from == traced) == lit)
                draw_move(ui, &diagram, move, lit);
    for (int i = 0; i < diagram.count; i++)
        draw_state(ui, box_of(&diagram, diagram.states[i]), diagram.states[i], traced, robot);
    list_end(ui, &diagram.list);
    return room.h;
}
