/* How a robot keeps the zones' rules. Its planners see keep-out zones as part of its map. */
#pragma once

#include "lidar/lidar.h"
#include "map/zone.h"

struct Robot;
struct Workspace;

/* Zeroed is a floor without zones. */
typedef struct Zoning {
    const Zones *zones;
    const PortalMap *fences; /* for a wanderer: the walls, and keep-out zones as more walls */
    Scan fenced;
    IntArray inside; /* the zones that its centre is in */
} Zoning;

/* The speed from which it can slow for every limit on the route ahead. */
double zoning_route_limit(const struct Robot *robot);

/* The command, scaled down until obeying it and then braking would break no limit. */
Twist zoning_govern(const struct Robot *robot, Twist command);

/* The keep-out zone that its body is in; NULL for none. */
const Zone *zoning_trespass(const struct Robot *robot);

/* Its scan, with each beam cut short where it would enter a keep-out zone. */
const Scan *zoning_fenced_scan(struct Robot *robot, struct Workspace *work);

void zoning_free(Zoning *zoning);
