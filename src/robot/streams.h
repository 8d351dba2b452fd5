/* The first random stream of each part of a run. They lie far apart, so no two parts share one. */
#pragma once

#include <stdint.h>

#define ROBOT_STREAMS UINT64_C(0)
#define PERSON_STREAMS (UINT64_C(1) << 40)
#define LINK_STREAMS (UINT64_C(7) << 40)
#define ESTIMATE_STREAMS (UINT64_C(9) << 40)
#define FLOW_STREAMS (UINT64_C(1) << 62) /* and all above */
