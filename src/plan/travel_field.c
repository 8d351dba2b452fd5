#include "plan/travel_field.h"

#define NO_WAY ((Togo){INFINITY, INFINITY})

static double seconds_of(Togo togo, const Tolls *tolls)
{
    return togo.metres / tolls->speed + togo.delay;
}

static uint32_t heap_cost(Togo togo, const Tolls *tolls)
{
    return (uint32_t)lesser(seconds_of(togo, tolls) * 1000, UINT32_MAX);
}

/* Half of a door's toll is paid on the way in, and half on the way out. */
static double toll_of(const FloorGraph *graph, const Tolls *tolls, int from, const FloorEdge *edge)
{
    if (edge->portage != NO_PORTAGE)
        return tolls->portages[edge->portage];
    int left = graph->nodes.items[from].door, entered = graph->nodes.items[edge->to].door;
    double toll = 0;
    if (left != entered)
        toll = (left == NO_DOOR ? 0 : tolls->doors[left] / 2) +
               (entered == NO_DOOR ? 0 : tolls->doors[entered] / 2);
    if (tolls->slowing)
        toll += edge->metres * (tolls->slowing[from] + tolls->slowing[edge->to]) / 2;
    return toll;
}

static Togo extended(Togo togo, double metres, double delay)
{
    return (Togo){togo.metres + (float)metres, togo.delay + (float)delay};
}

static Togo straight(const FloorGraph *graph, const Tolls *tolls, Togo togo, int node, Vec point)
{
    double metres = vec_distance(graph->nodes.items[node].at, point);
    return extended(togo, metres, tolls->slowing ? metres * tolls->slowing[node] : 0);
}

/* A point joins its own node's neighbours directly, so that its way has no kink at that node. */
static bool is_plain(const FloorGraph *graph, int from, const FloorEdge *edge)
{
    return edge->portage == NO_PORTAGE &&
           graph->nodes.items[from].door == graph->nodes.items[edge->to].door;
}

static void offer(Togo *field, const Tolls *tolls, Heap *heap, int node, Togo togo)
{
    if (togo.delay == INFINITY || heap_cost(togo, tolls) >= heap_cost(field[node], tolls))
        return;
    field[node] = togo;
    heap_push(heap, heap_cost(togo, tolls), node);
}

static void seed(Togo *field, const FloorGraph *graph, const Tolls *tolls, Heap *heap, Vec goal)
{
    int node = floor_graph_node_at(graph, goal);
    if (node == OFF_THE_FLOOR)
        return;
    offer(field, tolls, heap, node, straight(graph, tolls, (Togo){0}, node, goal));
    for (int i = graph->first_edge[node]; i < graph->first_edge[node + 1]; i++)
        if (is_plain(graph, node, &graph->edges[i]))
            offer(field, tolls, heap, graph->edges[i].to,
                  straight(graph, tolls, (Togo){0}, graph->edges[i].to, goal));
}

void travel_field_fill(Togo *field, const FloorGraph *graph, const Tolls *tolls, const Vec *goals,
                       int goal_count, Heap *heap)
{
    for (int node = 0; node < graph->nodes.count; node++)
        field[node] = NO_WAY;
    for (int i = 0; i < goal_count; i++)
        seed(field, graph, tolls, heap, goals[i]);
    while (heap->count > 0) {
        HeapEntry entry = heap_pop(heap);
        Togo here = field[entry.index];
        if (entry.cost != heap_cost(here, tolls))
            continue;
        for (int i = graph->first_edge[entry.index]; i < graph->first_edge[entry.index + 1]; i++) {
            const FloorEdge *edge = &graph->edges[i];
            offer(field, tolls, heap, edge->to,
                  extended(here, edge->metres, toll_of(graph, tolls, entry.index, edge)));
        }
    }
}

Togo travel_field_at(const Togo *field, const FloorGraph *graph, const Tolls *tolls, Vec point)
{
    int node = floor_graph_node_at(graph, point);
    if (node == OFF_THE_FLOOR)
        return NO_WAY;
    Togo best = straight(graph, tolls, field[node], node, point);
    for (int i = graph->first_edge[node]; i < graph->first_edge[node + 1]; i++) {
        const FloorEdge *edge = &graph->edges[i];
        Togo other = straight(graph, tolls, field[edge->to], edge->to, point);
        if (is_plain(graph, node, edge) && seconds_of(other, tolls) < seconds_of(best, tolls))
            best = other;
    }
    return best;
}

void travel_label_regions(int *regions, const FloorGraph *graph, const Tolls *tolls,
                          IntArray *stack)
{
    for (int node = 0; node < graph->nodes.count; node++)
        regions[node] = OFF_THE_FLOOR;
    for (int first = 0; first < graph->nodes.count; first++) {
        if (regions[first] != OFF_THE_FLOOR)
            continue;
        regions[first] = first;
        ARRAY_PUSH(*stack, first);
        while (stack->count > 0) {
            int node = stack->items[--stack->count];
            for (int i = graph->first_edge[node]; i < graph->first_edge[node + 1]; i++) {
                const FloorEdge *edge = &graph->edges[i];
                if (regions[edge->to] != OFF_THE_FLOOR ||
                    toll_of(graph, tolls, node, edge) == INFINITY)
                    continue;
                regions[edge->to] = first;
                ARRAY_PUSH(*stack, edge->to);
            }
        }
    }
}
