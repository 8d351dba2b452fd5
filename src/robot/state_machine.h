/* A robot's states, and the one table of moves between them. */
#pragma once

typedef enum State {
    STATE_WAIT_FOR_GOAL,
    STATE_NAVIGATE_TO_GOAL,
    STATE_EXECUTING_GOAL,
    STATE_YIELD,
    STATE_PASS,
    STATE_MAKE_WAY,
    STATE_STALLED,
    STATE_RECOVER_CLEAR,
    STATE_RECOVER_TURN,
    STATE_RECOVER_BACK_UP,
    STATE_RECOVER_WAIT,
    STATE_WANDER,
    STATE_EXTERNAL,
    STATE_DOCK,
    STATE_CARRY,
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
    OUTCOME_WAY_CLEAR,
    OUTCOME_TRY_CLEARING,
    OUTCOME_TRY_TURNING,
    OUTCOME_TRY_BACKING_UP,
    OUTCOME_TRY_WAITING,
    OUTCOME_RECOVERED,
    OUTCOME_NEAR_LOAD,
    OUTCOME_LIFTED,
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

/* `from` itself when the table has no such row. */
State state_after(State from, Outcome outcome);
