/* Who waits on whom: queues, waits with no end in sight, and deadlocks. */
#pragma once

#include "fleet/traffic.h"

void review_waits(Traffic *traffic);
