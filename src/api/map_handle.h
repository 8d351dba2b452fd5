/* What the handle of a map holds. */
#pragma once

#include "api/handles.h"

/* All but the document are made when first needed. */
struct OrdMap {
    Document document; /* its first map is the map */
    PortalMap portals;
    DistanceField field, centres;
    PlanScratch plan;
    ARRAY(OrdPose) path;
};

static inline const Grid *grid_of(const OrdMap *map)
{
    return &map->document.scenario.maps.items[0];
}

/* `what` names the point in the error. */
bool check_on_map(const Grid *grid, Vec at, const char *what, OrdError *error);
