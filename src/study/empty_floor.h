/* What the others cost a robot: each of its trips is driven again with the floor to itself. */
#pragma once

#include "study/measures.h"
#include "study/trip_log.h"

/* Sets the row's `priorities` from a run that has ended, whose site it borrows. False if it was
 * told to stop. */
bool compare_with_empty_floor(Sim *sim, const TripLog *log, bool (*keep_going)(void *context),
                              void *context, Row *row);
