/* The conditions of the two rules, for one pair of robots. `low` is the one that gives way. */
#pragma once

#include "fleet/traffic.h"

/* YIELD: `low` is on the other's route, and will not be off it by just driving on. */
bool must_yield(const Traffic *traffic, const Mover *low, const Mover *high);

/* Whether a robot that stands aside, or idle, is in the way of one that cannot go round it. */
bool obstructs(const Traffic *traffic, const Mover *standing, const Mover *other);

/* Whether a robot that was yielded to has yet to go by. */
bool still_coming(const Mover *low, const Mover *high);

/* PASS: the routes ahead meet, and `low` can stop short of the other's. */
bool must_pass(const Traffic *traffic, const Mover *low, const Mover *high);
