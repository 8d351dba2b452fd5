/* A local planner: it tries a fan of arcs, and takes the one that ends best on the route.
 *
 *     cc -O2 -shared -fPIC $(pkg-config --cflags orderly) arcs.c -o arcs.so -lm
 *     orderly run hospital --plugin arcs.so --set 'robots.*.local_planner=arcs'
 */
#include <math.h>
#include <orderly/planner.h>

#define HORIZON 1.0 /* seconds */
#define COMFORT 0.2 /* metres of clearance, beyond which more is no better */
enum { SPEEDS = 3, TURNS = 10, CHECKS = 4 };

/* Lower is better; INFINITY for an arc that hits something. */
static double score(const OrdLocalRequest *request, OrdTwist twist, OrdPose target)
{
    double room = COMFORT;
    OrdPose end = request->pose;
    for (int i = 1; i <= CHECKS; i++) {
        end = request->predict(request, twist, HORIZON * i / CHECKS);
        room = request->clearance(request, end, room);
        if (room <= 0)
            return INFINITY;
    }
    return hypot(target.x - end.x, target.y - end.y) + 0.5 * (COMFORT - room);
}

static OrdTwist steer(const OrdLocalRequest *request)
{
    const OrdVehicle *vehicle = request->vehicle;
    OrdPose pose = request->pose;
    OrdPose target = request->route(request, fmax(request->speed_limit * HORIZON, 0.25));
    double bearing = atan2(target.y - pose.y, target.x - pose.x) - pose.yaw;
    bearing = atan2(sin(bearing), cos(bearing));

    /* The robot's own memory: once it has begun to turn on the spot, it finishes the turn. */
    bool *turning = request->memory;
    *turning = fabs(bearing) > (*turning || request->fresh ? 0.2 : 0.9);
    if (*turning)
        return (OrdTwist){0, 0, copysign(sqrt(vehicle->turn_accel * fabs(bearing)), bearing)};

    OrdTwist best = {0, 0, 0};
    double least = INFINITY;
    for (int speed = 1; speed <= SPEEDS; speed++) {
        for (int turn = -TURNS; turn <= TURNS; turn++) {
            OrdTwist twist = {request->speed_limit * speed / SPEEDS, 0,
                              vehicle->max_turn * turn / TURNS};
            double cost = score(request, twist, target);
            if (cost < least) {
                least = cost;
                best = twist;
            }
        }
    }
    return best;
}

const OrdPlugin orderly_plugin = {
    .version = ORD_PLUGIN_VERSION, .name = "arcs", .steer = steer, .memory_size = sizeof(bool)};
