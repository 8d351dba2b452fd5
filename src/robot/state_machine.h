/* A robot's states, and the one table of moves between them. */
#pragma once

#include <stdbool.h>

typedef enum State {
    STATE_WAIT_FOR_GOAL,
    STATE_NAVIGATE_TO_GOAL,
    STATE_EXECUTING_GOAL,
    STATE_YIELD,
    STATE_PASS,
    STATE_WAIT_FOR_WAY,
    STATE_MAKE_WAY,
    STATE_STALLED,
    STATE_RECOVER_CLEAR,
    STATE_RECOVER_TURN,
    STATE_RECOVER_BACK_UP,
    STATE_RECOVER_WAIT,
    STATE_CHARGING,
    STATE_PARKED,
    STATE_WANDER,
    STATE_EXTERNAL,
    STATE_DOCK,
    STATE_CARRY,
    STATE_WAIT_FOR_LIFT,
    STATE_ENTER_LIFT,
    STATE_RIDE_LIFT,
    STATE_LEAVE_LIFT,
    STATE_EVACUATE,
    STATE_SHELTER,
    STATE_WAIT_FOR_DOOR,
    STATE_CLEAR_DOOR,
    STATE_DOOR_APPROACH,
    STATE_DOOR_PRE_GRASP,
    STATE_DOOR_GRASP,
    STATE_DOOR_TURN_HANDLE,
    STATE_DOOR_MOVE_LEAF,
    STATE_DOOR_PASS_THROUGH,
    STATE_DOOR_SHUT,
    STATE_DOOR_HOLD,
    STATE_DOOR_LET_GO,
    STATE_DOOR_FOLD_ARM,
    STATE_LOCALISE,
    STATE_COUNT
} State;

typedef enum Outcome {
    OUTCOME_NONE,
    OUTCOME_GOT_TASK,
    OUTCOME_ARRIVED,
    OUTCOME_DONE,
    OUTCOME_FAILED,
    OUTCOME_WITHDRAWN,
    OUTCOME_MUST_YIELD,
    OUTCOME_MUST_PASS,
    OUTCOME_MUST_WAIT,
    OUTCOME_WAY_CLEAR,
    OUTCOME_TRY_CLEARING,
    OUTCOME_TRY_TURNING,
    OUTCOME_TRY_BACKING_UP,
    OUTCOME_TRY_WAITING,
    OUTCOME_RECOVERED,
    OUTCOME_LOST,
    OUTCOME_LOCALISED,
    OUTCOME_DIVERTED,
    OUTCOME_AT_LANDING,
    OUTCOME_LIFT_READY,
    OUTCOME_ABOARD,
    OUTCOME_DOORS_OPEN,
    OUTCOME_ALARM,
    OUTCOME_SHELTERED,
    OUTCOME_RELEASED,
    OUTCOME_ON_CHARGER,
    OUTCOME_ON_PARKING,
    OUTCOME_NEAR_LOAD,
    OUTCOME_LIFTED,
    OUTCOME_AT_DOOR,
    OUTCOME_NEEDS_HELP,
    OUTCOME_SENT_TO_DOOR,
    OUTCOME_IN_SWING,
    OUTCOME_DOOR_DONE,
    OUTCOME_IN_PLACE,
    OUTCOME_ARM_READY,
    OUTCOME_LATCHED,
    OUTCOME_UNLATCHED,
    OUTCOME_IN_DOORWAY,
    OUTCOME_PASSED,
    OUTCOME_CHANGE_HANDS,
    OUTCOME_CHANGED_HANDS,
    OUTCOME_STANDS_OPEN,
    OUTCOME_LEAF_PLACED,
    OUTCOME_HAND_FREE,
    OUTCOME_STILL_HOLDING,
    OUTCOME_ARM_FOLDED,
    OUTCOME_GAVE_UP,
    OUTCOME_NO_TASK,
    OUTCOME_COUNT
} Outcome;

typedef struct Transition {
    State from;
    Outcome outcome;
    State to;
} Transition;

extern const char *const state_names[STATE_COUNT];
extern const char *const outcome_names[OUTCOME_COUNT];
extern const Transition transitions[];
extern const int transition_count;

static inline bool state_works_door(State state)
{
    return state >= STATE_DOOR_APPROACH && state <= STATE_DOOR_FOLD_ARM;
}

static inline bool state_in_transit(State state)
{
    return state >= STATE_WAIT_FOR_LIFT && state <= STATE_SHELTER;
}

/* It drives a route of its own, and gives way, recovers and passes doors as it goes. */
static inline bool state_navigates(State state)
{
    return state == STATE_NAVIGATE_TO_GOAL || state == STATE_ENTER_LIFT ||
           state == STATE_LEAVE_LIFT || state == STATE_EVACUATE;
}

/* `from` itself when the table has no such row. */
State state_after(State from, Outcome outcome);
