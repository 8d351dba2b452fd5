/* The robots that have a place in a car, while its doors stand open. */
#pragma once

#include "fleet/lifts/desk.h"

/* The deepest free place that a robot can drive straight to from the door. It leaves `seat` alone
 * if there is none. */
bool find_seat(const LiftDesk *desk, const Car *car, const Shape *shape, Vec *seat);

/* Trades a robot's ticket for a seat. */
void summon(LiftDesk *desk, int number, Passenger *passenger, Vec seat);

/* Seats those that are in, turns away those that do not come, and lets go of those that are out. */
void review_riders(LiftDesk *desk, int number);

/* Last in, first out. False when there is no one more to wait for. */
bool let_out(LiftDesk *desk, int number);

bool all_are_seated(const LiftDesk *desk, const Car *car);
