/* Where two cannot pass, the one who has been longer on their leg goes first. The other stands
 * aside, and has the same right over anyone behind. So the longest on a leg always gets through. */
#pragma once

#include "sim/crowd.h"

#define NEAR_WAYPOINT 2.0

enum {
    REVIEW_TICKS = 10,
    HEEDLESS_TICKS = 30, /* before an inattentive person notices another */
    LONGEST_WAIT_TICKS = 450,
};

/* Sends them out of the way of a body, and of whoever that gives way to. False if there is nowhere
 * to go. */
bool stand_aside_for(Crowd *crowd, Person *person, int pusher);

bool leader_has_passed(Crowd *crowd, const Person *person);
void stop_giving_way(Crowd *crowd, Person *person);

/* For someone who is stuck: decides with each person in their way who goes first. */
void settle_with_all(Crowd *crowd, Person *person, const Neighbour *blocker);

/* Whether they have been held long enough to stand back for that robot or load. */
bool should_let_out(Crowd *crowd, const Person *person, const Neighbour *other);

/* For someone who has arrived. They stay where they have stepped. */
void let_robots_by(Crowd *crowd, Person *person);

/* It is close by, on the side that they are making for. */
static inline bool neighbour_hems(const Neighbour *other, const Person *person, Vec ahead)
{
    return other->gap < 0.3 && vec_dot(ahead, vec_sub(other->frame.origin, person->at)) > 0;
}
