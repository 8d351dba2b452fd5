/* Seeded floors that no one prepared: rooms, loops and spurs joined by passages of 0.8 to 2.5 m,
 * with a mixed fleet of 2 to 30, tasks, stalls and cancels. Every task is one that its robot fits.
 */
#pragma once

#include "support/trial.h"

Trial *floor_trial_new(int seed, int most_robots);
