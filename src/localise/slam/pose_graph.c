#include "localise/slam/pose_graph.h"

#include "base/pose.h"

#define EDGE_TOLL 0.1 /* so that turning on the spot leads away too */
#define COST_UNIT 0.001

int graph_add_node(PoseGraph *graph, Pose pose)
{
    ARRAY_PUSH(graph->nodes, (GraphNode){.pose = pose, .first_edge = -1});
    return graph->nodes.count - 1;
}

void graph_add_edge(PoseGraph *graph, int from, int to, Pose pose, Matrix covariance)
{
    GraphNode *first = &graph->nodes.items[from], *second = &graph->nodes.items[to];
    Matrix inward = matrix_turning(vec_heading(-first->pose.yaw));
    ARRAY_PUSH(graph->edges, (GraphEdge){{from, to},
                                         {first->first_edge, second->first_edge},
                                         step_between(first->pose, pose),
                                         matrix_carried(inward, covariance)});
    first->first_edge = second->first_edge = graph->edges.count - 1;
}

void graph_add_heading(PoseGraph *graph, int node, double yaw, double error)
{
    graph->nodes.items[node].heading = yaw;
    graph->nodes.items[node].heading_weight = 1 / square(error);
}

/* An error in an edge swings all that lies beyond it, and so the source. */
static Matrix doubt_across(const PoseGraph *graph, const GraphEdge *edge, Vec source)
{
    const GraphNode *nodes = graph->nodes.items;
    Matrix outward = matrix_turning(vec_heading(nodes[edge->ends[0]].pose.yaw));
    Matrix lever = matrix_lever(vec_sub(source, nodes[edge->ends[1]].pose.at));
    return matrix_carried(matrix_product(lever, outward), edge->covariance);
}

static uint32_t cost_of(double distance)
{
    return (uint32_t)floor_int(distance / COST_UNIT);
}

static void spread_from(PoseGraph *graph, int number, Vec source)
{
    const GraphNode *node = &graph->nodes.items[number];
    for (int i = node->first_edge; i >= 0;) {
        const GraphEdge *edge = &graph->edges.items[i];
        int side = edge->ends[1] == number;
        GraphNode *other = &graph->nodes.items[edge->ends[1 - side]];
        double distance = node->distance + vec_length(edge->step.at) + EDGE_TOLL;
        if (cost_of(distance) < cost_of(other->distance)) {
            other->distance = distance;
            other->doubt = matrix_add(node->doubt, doubt_across(graph, edge, source), 1);
            heap_push(&graph->heap, cost_of(distance), edge->ends[1 - side]);
        }
        i = edge->next[side];
    }
}

void graph_survey(PoseGraph *graph, int source)
{
    GraphNode *nodes = graph->nodes.items;
    ARRAY_EACH (node, graph->nodes)
        node->distance = INFINITY;
    nodes[source].distance = 0;
    nodes[source].doubt = (Matrix){0};
    graph->by_distance.count = graph->heap.count = 0;
    heap_push(&graph->heap, 0, source);
    while (graph->heap.count > 0) {
        HeapEntry entry = heap_pop(&graph->heap);
        if (entry.cost != cost_of(nodes[entry.index].distance))
            continue;
        ARRAY_PUSH(graph->by_distance, entry.index);
        spread_from(graph, entry.index, nodes[source].pose.at);
    }
}

void graph_free(PoseGraph *graph)
{
    ARRAY_EACH (equation, graph->equations)
        free(equation->couplings.items);
    free(graph->nodes.items);
    free(graph->edges.items);
    free(graph->by_distance.items);
    free(graph->equations.items);
    free(graph->eliminated.items);
    free(graph->heap.items);
}
