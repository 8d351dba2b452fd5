/* A global planner: it floods a lattice outward from the goal until the flood reaches the start.
 *
 *     cc -O2 -shared -fPIC $(pkg-config --cflags orderly) flood.c -o flood.so -lm
 *     orderly run hospital --plugin flood.so --set 'robots.*.global_planner=flood'
 */
#include <math.h>
#include <orderly/planner.h>
#include <stdlib.h>

#define SPACING 0.1

typedef struct Lattice {
    OrdPoint corner;
    int columns;
} Lattice;

static OrdPoint place(Lattice lattice, int node)
{
    int row = node / lattice.columns, column = node % lattice.columns;
    return (OrdPoint){lattice.corner.x + column * SPACING, lattice.corner.y + row * SPACING};
}

static bool plan(const OrdGlobalRequest *request)
{
    /* The goal is a node, and the outermost nodes are off the map, so the flood stays inside. */
    int left = (int)((request->goal.x - request->low.x) / SPACING) + 1;
    int below = (int)((request->goal.y - request->low.y) / SPACING) + 1;
    Lattice lattice = {{request->goal.x - left * SPACING, request->goal.y - below * SPACING},
                       (int)((request->high.x - request->low.x) / SPACING) + 4};
    size_t rows = (size_t)((request->high.y - request->low.y) / SPACING) + 4;
    size_t nodes = rows * (size_t)lattice.columns;
    int *queue = calloc(2 * nodes, sizeof(int));
    if (!queue)
        return false;
    int *toward_goal = queue + nodes, goal = below * lattice.columns + left, queued = 1, found = 0;
    const int steps[] = {1, -1, lattice.columns, -lattice.columns};
    OrdPoint start = {request->start.x, request->start.y};
    queue[0] = toward_goal[goal] = goal;
    for (int i = 0; i < queued && !found; i++) {
        OrdPoint here = place(lattice, queue[i]);
        if (hypot(here.x - start.x, here.y - start.y) < 3 * SPACING &&
            request->cost(request, start, here) < INFINITY)
            found = queue[i];
        for (int way = 0; way < 4; way++) {
            int next = queue[i] + steps[way];
            if (!toward_goal[next] &&
                request->distance(request, place(lattice, next)) > request->radius) {
                toward_goal[next] = queue[i];
                queue[queued++] = next;
            }
        }
    }
    for (int node = found; found && node != goal; node = toward_goal[node])
        request->add_point(request, place(lattice, node));
    free(queue);
    return found != 0;
}

const OrdPlugin orderly_plugin = {.version = ORD_PLUGIN_VERSION, .name = "flood", .plan = plan};
