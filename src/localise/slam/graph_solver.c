/* The normal equations are solved exactly, by eliminating a pose at a time. Taking the one with the
 * fewest neighbours first keeps them sparse: a corridor's chain costs no more than its length. */
#include "base/pose.h"
#include "localise/slam/pose_graph.h"

#define SETTLED 0.01 /* after a step this short, the next would be far below a cell */
enum { MOST_ITERATIONS = 6 };

static Matrix *block_of(Equation *equation, int node)
{
    ARRAY_EACH (coupling, equation->couplings)
        if (coupling->node == node)
            return &coupling->block;
    ARRAY_PUSH(equation->couplings, (Coupling){.node = node});
    return &equation->couplings.items[equation->couplings.count - 1].block;
}

static void add_block(PoseGraph *graph, int row, int column, Matrix block, double factor)
{
    Equation *equation = &graph->equations.items[row];
    Matrix *sum = row == column ? &equation->diagonal : block_of(equation, column);
    *sum = matrix_add(*sum, block, factor);
}

static void add_edge(PoseGraph *graph, const GraphEdge *edge)
{
    Pose from = graph->nodes.items[edge->ends[0]].pose, to = graph->nodes.items[edge->ends[1]].pose;
    Triple error = pose_difference(step_between(from, to), edge->step);
    Matrix inward = matrix_turning(vec_heading(-from.yaw));
    Matrix slopes[2] = {
        matrix_scaled(matrix_product(inward, matrix_lever(vec_sub(to.at, from.at))), -1), inward};
    Matrix information = matrix_inverse(edge->covariance);
    for (int i = 0; i < 2; i++) {
        if (edge->ends[i] == 0)
            continue;
        Matrix weighted = matrix_product(matrix_transposed(slopes[i]), information);
        Triple *right = &graph->equations.items[edge->ends[i]].right;
        *right = triple_add(*right, matrix_apply(weighted, error), -1);
        for (int j = 0; j < 2; j++)
            if (edge->ends[j] != 0)
                add_block(graph, edge->ends[i], edge->ends[j], matrix_product(weighted, slopes[j]),
                          1);
    }
}

static void linearise(PoseGraph *graph)
{
    while (graph->equations.count < graph->nodes.count)
        ARRAY_PUSH(graph->equations, (Equation){0});
    ARRAY_EACH (equation, graph->equations) {
        *equation = (Equation){.couplings = equation->couplings};
        equation->couplings.count = 0;
    }
    ARRAY_EACH (edge, graph->edges)
        add_edge(graph, edge);
    for (int i = 1; i < graph->nodes.count; i++) {
        const GraphNode *node = &graph->nodes.items[i];
        Equation *equation = &graph->equations.items[i];
        equation->diagonal.at[2][2] += node->heading_weight;
        equation->right.at[2] += node->heading_weight * wrap_angle(node->heading - node->pose.yaw);
    }
}

static void uncouple(Equation *equation, int node)
{
    int at = 0;
    while (equation->couplings.items[at].node != node)
        at++;
    equation->couplings.items[at] = equation->couplings.items[--equation->couplings.count];
}

/* Leaves the pivot's diagonal inverted, and its couplings as they were, for substituting back. */
static void eliminate(PoseGraph *graph, int node)
{
    Equation *pivot = &graph->equations.items[node];
    pivot->diagonal = matrix_inverse(pivot->diagonal);
    pivot->eliminated = true;
    ARRAY_PUSH(graph->eliminated, node);
    /* NOLINTNEXTLINE(clang-analyzer-core.NullPointerArithm): the loop leaves its own list alone. */
    ARRAY_EACH (row, pivot->couplings) {
        Equation *equation = &graph->equations.items[row->node];
        Matrix factor = matrix_product(matrix_transposed(row->block), pivot->diagonal);
        uncouple(equation, node);
        equation->right = triple_add(equation->right, matrix_apply(factor, pivot->right), -1);
        ARRAY_EACH (column, pivot->couplings)
            add_block(graph, row->node, column->node, matrix_product(factor, column->block), -1);
        heap_push(&graph->heap, (uint32_t)equation->couplings.count, row->node);
    }
}

static void eliminate_all(PoseGraph *graph)
{
    const Equation *equations = graph->equations.items;
    graph->heap.count = graph->eliminated.count = 0;
    for (int node = 1; node < graph->nodes.count; node++)
        heap_push(&graph->heap, (uint32_t)equations[node].couplings.count, node);
    while (graph->heap.count > 0) {
        HeapEntry entry = heap_pop(&graph->heap);
        const Equation *equation = &equations[entry.index];
        if (!equation->eliminated && entry.cost == (uint32_t)equation->couplings.count)
            eliminate(graph, entry.index);
    }
}

/* Returns the longest move. */
static double substitute_back(PoseGraph *graph)
{
    double longest = 0;
    for (int i = graph->eliminated.count - 1; i >= 0; i--) {
        int node = graph->eliminated.items[i];
        Equation *equation = &graph->equations.items[node];
        Triple right = equation->right;
        ARRAY_EACH (coupling, equation->couplings)
            right = triple_add(
                right, matrix_apply(coupling->block, graph->equations.items[coupling->node].right),
                -1);
        equation->right = matrix_apply(equation->diagonal, right);
        graph->nodes.items[node].pose = pose_nudged(graph->nodes.items[node].pose, equation->right);
        longest = greater(longest, sqrt(triple_dot(equation->right, equation->right)));
    }
    return longest;
}

void graph_optimise(PoseGraph *graph)
{
    for (int i = 0; i < MOST_ITERATIONS; i++) {
        linearise(graph);
        eliminate_all(graph);
        if (substitute_back(graph) < SETTLED)
            return;
    }
}
