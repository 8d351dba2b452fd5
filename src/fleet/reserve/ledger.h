/* Every robot's claim, and who goes first wherever two overlap. Changes are made on trial: they can
 * be undone back to any mark until they are committed. */
#pragma once

#include "fleet/reserve/overlap.h"
#include "fleet/traffic.h"

/* The overlap that stops a robot soonest. */
typedef struct Hold {
    int limit; /* the last point that it may reach */
    Overlap *overlap;
} Hold;

/* A robot's place in a dry run of the order of passage. */
typedef struct DryRun {
    int number; /* of the run that the rest belongs to */
    int reached, wanted;
    int passed; /* how many of its first overlaps can hold it no more */
    int caller; /* the robot that waits on it */
    Overlap *awaited;
} DryRun;

typedef struct Party {
    Mover *mover;
    Claim *claim;      /* NULL for a robot that follows no rules */
    Overlaps overlaps; /* in the order in which it comes to them */
    DryRun dry_run;

    int own_level, level; /* its priority, raised by waiting; and by those that it delays */
    int lender;           /* the robot that `level` comes from */
    int waited_ticks, task;

    double lateness; /* that other robots will cost it on the leg in hand */
    int delayer;     /* the robot that costs it most */
    int wait_point;  /* where it would rather wait than at its limit */
    bool awaited;    /* a robot stands waiting for it */

    int routeless_ticks;
    int tried_plan; /* the route that was last put to the ledger */
    int refusals, refused_by;
    int next_try, next_review, next_plea, next_bend, next_detour; /* ticks */
    int stall_heeded; /* the end of the last stall that it looked for a way round */
    int failed_reviews;
    int bends, detours; /* tried on the present route */
} Party;

typedef enum ChangeKind { CHANGE_CLAIM, CHANGE_ADD, CHANGE_REMOVE, CHANGE_FLIP } ChangeKind;

typedef struct Change {
    ChangeKind kind;
    int robot;
    Claim *claim; /* the one that it had before */
    Overlap *overlap;
} Change;

/* A point of a claim, as Ledger.nearby numbers it. */
typedef struct ClaimIndex {
    int robot, point;
} ClaimIndex;

typedef struct Ledger {
    Traffic *traffic;
    Party *parties;
    int count;
    ARRAY(Change) changes;
    int dry_runs;

    /* Working memory. */
    SpareClaims spare_claims;
    Clashes clashes;
    Overlaps found, spare_overlaps;
    Buckets nearby;
    ARRAY(ClaimIndex) nearby_points;
    IntArray ids, wishers;
} Ledger;

Ledger *ledger_new(Traffic *traffic);
void ledger_free(Ledger *ledger);

static inline int ledger_mark(const Ledger *ledger)
{
    return ledger->changes.count;
}

void ledger_undo(Ledger *ledger, int mark);
void ledger_commit(Ledger *ledger);

/* Takes over the claim, which may be NULL. The robot goes first in all its new overlaps, which is
 * right for one that stands; any other claim must then be put in order. */
void ledger_replace(Ledger *ledger, int robot, Claim *claim);

/* Leaves the robot only the place where it will come to rest. That never makes a cycle. */
void ledger_halt(Ledger *ledger, int robot);

void ledger_set_first(Ledger *ledger, Overlap *overlap, int side);

/* Drops the overlaps that one of the two robots has left behind. */
void ledger_forget_passed(Ledger *ledger, int robot);

Hold ledger_hold(const Ledger *ledger, int robot);

/* Puts the points that other robots have yet to pass within a box into `nearby`. */
void ledger_gather(Ledger *ledger, int robot, Box box);

/* The one that goes first never clears it, as its claim ends there. */
static inline bool overlap_is_barred(const Ledger *ledger, const Overlap *overlap)
{
    const OverlapSide *leader = overlap_leader(overlap);
    return leader->to == claim_last(ledger->parties[leader->robot].claim);
}

static inline Claim *claim_of(const Ledger *ledger, int robot)
{
    return ledger->parties[robot].claim;
}

static inline Robot *robot_of(const Ledger *ledger, int robot)
{
    return ledger->parties[robot].mover->robot;
}

static inline Stock *ledger_stock(const Ledger *ledger)
{
    return &ledger->traffic->work->stock;
}

static inline int ledger_tick(const Ledger *ledger)
{
    return ledger->traffic->work->tick;
}

/* The nearest point of its claim at which the robot can come to rest. */
static inline int stopping_index(const Ledger *ledger, int robot)
{
    const Claim *claim = claim_of(ledger, robot);
    return claim_index_ahead(claim,
                             claim->from_rest ? 0 : ledger->parties[robot].mover->braking - 0.05);
}

/* A level lent by the other does not count against it. */
static inline int level_against(const Ledger *ledger, int robot, int other)
{
    const Party *party = &ledger->parties[robot];
    return party->lender == other ? party->own_level : party->level;
}

static inline bool party_outranks(const Ledger *ledger, int robot, int other)
{
    int lead = level_against(ledger, robot, other) - level_against(ledger, other, robot);
    return lead != 0 ? lead > 0
                     : mover_outranks(ledger->parties[robot].mover, ledger->parties[other].mover);
}

/* The pause before another try, which doubles with each failure. */
static inline int backed_off(int ticks, int failures)
{
    return ticks << lesser_int(failures, 4);
}
