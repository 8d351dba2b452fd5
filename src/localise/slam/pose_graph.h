/* Poses, and measured steps between them. The first pose is fixed. Zeroed is empty. */
#pragma once

#include "base/heap.h"
#include "localise/slam/matrix.h"

typedef struct GraphEdge {
    int ends[2];
    int next[2];       /* each end's next edge, or -1 */
    Pose step;         /* the second end in the frame of the first */
    Matrix covariance; /* in the first end's axes */
} GraphEdge;

typedef struct GraphNode {
    Pose pose;
    int first_edge;
    double heading, heading_weight; /* a measure of its yaw, and one over its variance; or 0 */

    /* From the last survey's source, by the shortest way. */
    double distance;
    Matrix doubt; /* the covariance of the source's pose, were this node's exact */
} GraphNode;

/* One block off the diagonal of the normal equations. */
typedef struct Coupling {
    int node;
    Matrix block;
} Coupling;

typedef struct Equation {
    Matrix diagonal;
    Triple right; /* the solution, in the end */
    ARRAY(Coupling) couplings;
    bool eliminated;
} Equation;

typedef struct PoseGraph {
    ARRAY(GraphNode) nodes;
    ARRAY(GraphEdge) edges;
    IntArray by_distance; /* every node, nearest to the last survey's source first */

    /* Working memory. */
    ARRAY(Equation) equations;
    IntArray eliminated;
    Heap heap;
} PoseGraph;

int graph_add_node(PoseGraph *graph, Pose pose);

/* Records that `to` was found at `pose`, with a covariance in the map's axes, when `from` was
 * taken to be where it now is. */
void graph_add_edge(PoseGraph *graph, int from, int to, Pose pose, Matrix covariance);

/* Records that a node's yaw was measured, with that deviation. */
void graph_add_heading(PoseGraph *graph, int node, double yaw, double error);

/* Works out each node's `distance` and `doubt`. */
void graph_survey(PoseGraph *graph, int source);

/* Moves the poses to agree best with the edges, by Gauss-Newton on sparse normal equations. */
void graph_optimise(PoseGraph *graph);

void graph_free(PoseGraph *graph);
