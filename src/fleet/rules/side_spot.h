/* Where a robot can stand to let another by. */
#pragma once

#include "fleet/traffic.h"

/* The spot that is quickest to reach, as near the rules' offset from the other's route as the walls
 * allow. With `may_share` it may be one that the other has to swerve round. */
bool find_side_spot(const Traffic *traffic, const Mover *mover, const Mover *other, bool may_share,
                    Pose *spot);
