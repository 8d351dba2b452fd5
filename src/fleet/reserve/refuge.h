/* Where a robot can go to be out of the way. */
#pragma once

#include "fleet/reserve/ledger.h"

typedef struct RefugeRequest {
    int robot;              /* it sets off from the end of its claim */
    const IntArray *served; /* it gets off these robots' claims, and cannot get past them */
    const IntArray *firm;   /* it cannot get past these either */
    const Claim *wish;      /* a way to get off that no one holds yet; may be NULL */
    bool pushes;            /* it may go where other robots would have to make way in turn */
} RefugeRequest;

/* The way to the best such place: near, by a wall, and blocking no passage, claim or station. */
bool find_refuge(Ledger *ledger, const RefugeRequest *request, Polyline *way);

/* Marks the floor that `robot`, setting off from `start`, must keep off to stay clear of `other`.
 */
void stamp_robot(const Ledger *ledger, int robot, Vec start, Disc other);
