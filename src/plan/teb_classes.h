/* The distinct ways past what stands or moves near the route: its homotopy classes. */
#pragma once

#include "plan/teb_band.h"

enum { MOST_LANDMARKS = 8 };

/* One point in each obstacle that a way could pass on either side. */
typedef struct Landmarks {
    ObstacleTrack items[MOST_LANDMARKS];
    int count;
} Landmarks;

Landmarks find_landmarks(const LocalScene *scene);

/* Whether two bands with the same ends wind alike round every landmark, as it moves. */
bool same_class(const Band *a, const Band *b, const Landmarks *landmarks);

/* A first guess that leaves the route to pass a landmark on its left (1) or right (-1). False when
 * there is no room there. */
bool band_round_landmark(Band *band, const LocalScene *scene, const TebSettings *settings,
                         const ObstacleTrack *landmark, double side);

void band_along_route(Band *band, const LocalScene *scene, const TebSettings *settings);
