/* Sending a robot with arms to open a door for one that has none. */
#pragma once

#include "fleet/doors/desk.h"

void arrange_door_help(DoorDesk *desk);
