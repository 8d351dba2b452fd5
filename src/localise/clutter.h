/* Robots, people and trolleys are not on the map. With little else in sight, a filter would drift
 * to wherever they could be taken for a wall. */
#pragma once

#include "base/memory.h"
#include "localise/likelihood_field.h"
#include "localise/ranges.h"

typedef ARRAY(float) Metres;

/* The scan without the small things that stand where, seen from `pose`, the map has nothing. Their
 * beams read NAN. The result lives in `kept`. */
Ranges ranges_without_clutter(const Ranges *ranges, const LikelihoodField *field, Pose pose,
                              Metres *kept);
