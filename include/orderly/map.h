/* A map on its own: its cells, a scan of it, a path across it. */
#ifndef ORDERLY_MAP_H
#define ORDERLY_MAP_H

#include <orderly/error.h>
#include <orderly/types.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct OrdMap OrdMap;

/* From a ROS map's YAML, a Moving AI .map, or a scenario's .json, whose map is taken. */
OrdMap *ord_map_load(const char *path, OrdError *error);
void ord_map_free(OrdMap *map);

/* One a line; empty when there are none. */
const char *ord_map_warnings(const OrdMap *map);

int ord_map_width(const OrdMap *map);
int ord_map_height(const OrdMap *map);
double ord_map_resolution(const OrdMap *map);
OrdPose ord_map_origin(const OrdMap *map);

/* Width by height of them, bottom row first: -1 is unknown, 0 is free and 100 is occupied. */
const int8_t *ord_map_cells(const OrdMap *map);

/* As CSV, bottom row first. "-" is standard output. */
bool ord_map_write_cells(const OrdMap *map, const char *path, OrdError *error);

/* Fills `ranges` with one distance a beam; INFINITY where nothing is in range. */
bool ord_map_scan(OrdMap *map, OrdPose pose, int beams, double fov, double range, float *ranges,
                  OrdError *error);

/* Plans for a round robot, as it would in a run. With a radius of 0, "astar" and "dijkstra" give
 * the shortest 8-connected path between the cells' centres. `planner` may be NULL for the default,
 * and `seed` is for those that draw at random.
 *
 * Returns the number of poses, and points `path` at them until the map's next plan. Returns 0 when
 * there is no path and -1 for a bad argument, with the reason in `error`. */
int ord_map_plan(OrdMap *map, OrdPose from, OrdPose to, const char *planner, double radius,
                 int seed, const OrdPose **path, OrdError *error);

#ifdef __cplusplus
}
#endif

#endif
