/* Robots whose routes lead through a door, or past its swing. */
#pragma once

#include "fleet/doors/desk.h"

/* Sets each robot's speed limit and prompt, and each door's caller and user. */
void guide_robots_to_doors(DoorDesk *desk);
