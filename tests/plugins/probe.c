/* A plug-in that does as $PROBE says: it tells what it is asked, or gives a bad answer. */
#include <math.h>
#include <orderly/planner.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool mode_is(const char *mode)
{
    const char *given = getenv("PROBE");
    return given && strcmp(given, mode) == 0;
}

static bool plan(const OrdGlobalRequest *request)
{
    OrdPoint start = {request->start.x, request->start.y}, lost = {NAN, 1e300};
    if (mode_is("tell"))
        (void)fprintf(stderr,
                      "{\"goal\": [%g, %g], \"distance\": %g, \"cost\": %g, \"lost\": %d, "
                      "\"high\": [%g, %g], \"random\": %g}\n",
                      request->goal.x, request->goal.y, request->distance(request, start),
                      request->cost(request, start, (OrdPoint){start.x + 1, start.y}),
                      isinf(request->cost(request, start, lost)) +
                          (request->distance(request, lost) == 0),
                      request->high.x, request->high.y, request->random(request));
    if (mode_is("lost"))
        request->add_point(request, lost);
    return !mode_is("none");
}

static OrdTwist steer(const OrdLocalRequest *request)
{
    int *calls = request->memory;
    if (mode_is("tell"))
        (void)fprintf(stderr,
                      "{\"calls\": %d, \"fresh\": %d, \"x\": %g, \"ahead\": %g, \"range\": %g, "
                      "\"clearance\": %g, \"route\": %g, \"end\": %g, \"radius\": %g}\n",
                      (*calls)++, request->fresh, request->pose.x,
                      request->predict(request, (OrdTwist){0.5, 0, 0}, 2).x,
                      (double)request->ranges[request->lidar->beams / 2],
                      request->clearance(request, request->pose, INFINITY),
                      request->route(request, 0.5).x, request->route(request, INFINITY).x,
                      request->vehicle->radius);
    if (mode_is("nan"))
        return (OrdTwist){NAN, 0, INFINITY};
    return (OrdTwist){mode_is("reckless") ? 1000 : request->speed_limit, 0, 0};
}

const OrdPlugin orderly_plugin = {ORD_PLUGIN_VERSION, "probe", plan, steer, sizeof(int)};
