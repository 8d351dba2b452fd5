/* What each robot could do about a task. */
#pragma once

#include "fleet/dispatch/dispatch.h"

bool meets_needs(const RobotSpec *spec, const Needs *needs);

/* Whether it meets the task's needs, is not flat, and has not declined it. */
bool is_able(const Dispatcher *dispatcher, int robot, int task);

/* Whether the load fits on it beside those that it has. */
bool has_room(const Dispatcher *dispatcher, int robot, int task);

bool has_way(Dispatcher *dispatcher, int robot, int task);
bool anyone_has_way(Dispatcher *dispatcher, int task);

/* It cannot move, or does not know where it is. */
bool is_out_of_action(const Dispatcher *dispatcher, int robot);

/* Whether a team, or a task of its own, has a better claim to it. */
bool is_promised(const Dispatcher *dispatcher, int robot, int task);

/* For what is left of the task, from where and when its bidder is ready. The bar is BAR_CHARGE or
 * none. Where no way is known the travel counts for nothing: the robot will soon say why. */
Bid bid_for(Dispatcher *dispatcher, int robot, int task);

/* Sets a bidder to its robot as it is now. */
void reset_bidder(Dispatcher *dispatcher, int robot);

/* Fills in every bidder's bid for a pooled task, and returns how many have no bar. Robots that are
 * at work bid only if `ahead`. */
int gather_bids(Dispatcher *dispatcher, int task, bool ahead);

/* After a bid with BAR_CHARGE: keeps the robot for the task until it has charged, or has it decline
 * one that it never could do. */
bool keep_for_charging(Dispatcher *dispatcher, int robot, int task);

/* The same for the best of the gathered bids, if one lacks only charge. */
void keep_best_for_charging(Dispatcher *dispatcher, int task);

/* Starts the task, and records the choice from the gathered bids. */
void award(Dispatcher *dispatcher, int task, int robot, const char *why);
