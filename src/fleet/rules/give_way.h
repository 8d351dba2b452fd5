/* Who gives way to whom, and how. */
#pragma once

#include "fleet/traffic.h"

/* Sets the manner in a robot's orders, and its side spot if it must yield. */
void decide_manner(Traffic *traffic, Mover *mover);

/* Makes a robot yield to one that may rank lower. False when it has nowhere to go. */
bool overrule(Traffic *traffic, Mover *mover, const Mover *other);
