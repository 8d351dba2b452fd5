/* Your own global or local planner. A plug-in is a shared library that defines `orderly_plugin`,
 * and links to nothing of Orderly's.
 *
 * Planners are called for several robots at once, on any threads. Runs repeat exactly only if a
 * planner depends on nothing but its request. A request, and all it points to, lasts for one call.
 */
#ifndef ORDERLY_PLANNER_H
#define ORDERLY_PLANNER_H

#include <orderly/error.h>
#include <orderly/types.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ORD_PLUGIN_VERSION 1

typedef struct OrdGlobalRequest OrdGlobalRequest;
typedef struct OrdLocalRequest OrdLocalRequest;

/* In the map's frame. The robot counts as a disc, which fits at both the start and the goal. */
struct OrdGlobalRequest {
    size_t size;
    OrdPose start, goal;
    const OrdVehicle *vehicle;
    double radius;      /* of that disc */
    OrdPoint low, high; /* the corners of a box that holds the map */
    double resolution;  /* the spacing at which distances are held */

    /* To the nearest wall, keep-out zone or obstacle that the robot knows of; 0 off the map. */
    double (*distance)(const OrdGlobalRequest *request, OrdPoint point);

    /* A straight line's length, with tolls for nearness to obstacles; INFINITY where the disc does
     * not fit. It is what the built-in planners minimise. */
    double (*cost)(const OrdGlobalRequest *request, OrdPoint from, OrdPoint to);

    /* From 0 up to 1, from the robot's own seeded stream. */
    double (*random)(const OrdGlobalRequest *request);

    /* Give the path's bends in order. The start and the goal are joined on for you. */
    void (*add_point)(const OrdGlobalRequest *request, OrdPoint point);
};

/* A person, or anything else that the robot has seen moving. It is passed by value, so more about
 * one would come from a further function of the request. */
typedef struct OrdMover {
    OrdPoint at, velocity;
    double radius;
} OrdMover;

/* In the map's frame, but for twists. */
struct OrdLocalRequest {
    size_t size;
    double time, period; /* now, and until the next request */
    OrdPose pose;        /* where the robot believes it is */
    OrdTwist twist;
    const OrdVehicle *vehicle;
    double to_goal;     /* along the route */
    double speed_limit; /* from traffic, zones, and the route's bends, room and end */

    const OrdLidar *lidar;
    const float *ranges; /* its latest scan */
    int mover_count;

    /* The robot's own `memory_size` bytes. They are zeroed, and `fresh` is true, unless this
     * planner also steered it one period ago. */
    void *memory;
    bool fresh;

    /* The route so many metres on from the robot. Its yaw is the heading to hold there. */
    OrdPose (*route)(const OrdLocalRequest *request, double ahead);

    /* From the footprint at `pose` to the nearest obstacle, mapped or seen, or `cap` if that is
     * less. It is 0 or less in a collision. A small cap is quicker. */
    double (*clearance)(const OrdLocalRequest *request, OrdPose pose, double cap);

    /* Where a steady twist takes the robot. */
    OrdPose (*predict)(const OrdLocalRequest *request, OrdTwist twist, double seconds);

    OrdMover (*mover)(const OrdLocalRequest *request, int index);
    double (*random)(const OrdLocalRequest *request);
};

/* Give `plan`, `steer` or both. */
typedef struct OrdPlugin {
    int version;      /* ORD_PLUGIN_VERSION */
    const char *name; /* as scenarios name the planner: letters, digits and _ */

    /* False when there is no path. */
    bool (*plan)(const OrdGlobalRequest *request);

    /* Zero when there is no way on. */
    OrdTwist (*steer)(const OrdLocalRequest *request);
    size_t memory_size;
} OrdPlugin;

extern const OrdPlugin orderly_plugin __attribute__((visibility("default")));

/* For programs that use the library. Adds its planners for the rest of the process; call it before
 * other threads use Orderly. Loading runs the file's code. Loading it again does nothing. */
bool ord_plugin_load(const char *path, OrdError *error);

#ifdef __cplusplus
}
#endif

#endif
