/* A coarse graph of the floor that a disc of one size can cross. The distance field is cut into
 * square blocks, and each connected piece of a block is a node. So thin walls and narrow gaps count
 * exactly as they do for the planners, however large the blocks are. */
#pragma once

#include "base/memory.h"
#include "map/distance_field.h"
#include "map/door.h"

enum { OFF_THE_FLOOR = -1, NO_PORTAGE = -1 };

/* A way between two points other than over the floor, such as a lift. */
typedef struct Portage {
    Vec ends[2];
} Portage;

typedef struct FloorPlan {
    const DistanceField *field;
    double radius;
    const DoorSpec *doors;
    int door_count;
    const Portage *portages;
    int portage_count;
} FloorPlan;

typedef struct FloorNode {
    Vec at;
    int door; /* each doorway has nodes of its own */
} FloorNode;

typedef struct FloorEdge {
    int to, portage;
    float metres;
} FloorEdge;

typedef struct FloorBlock {
    int first, count; /* its nodes */
    int labels;       /* where its field nodes' pieces are listed, if it has several */
} FloorBlock;

typedef struct FloorGraph {
    FloorPlan plan;
    int least_steps; /* of the field, where the disc fits */
    int side;        /* of a block, in the field's nodes */
    int columns, rows;
    FloorBlock *blocks;
    ARRAY(uint16_t) labels;
    ARRAY(FloorNode) nodes;
    int *first_edge; /* by node, and one more */
    FloorEdge *edges;
} FloorGraph;

FloorGraph floor_graph_build(FloorPlan plan);
void floor_graph_free(FloorGraph *graph);

/* A point too near a wall belongs to the floor beside it. OFF_THE_FLOOR if there is none. */
int floor_graph_node_at(const FloorGraph *graph, Vec point);
