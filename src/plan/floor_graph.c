#include "plan/floor_graph.h"

#define SMALLEST_BLOCK 0.8 /* metres */
enum { MOST_BLOCKS = 16384, LARGEST_SIDE = 255, BLOCKED = -2, UNSEEN = -1 };

typedef struct Joint {
    int from;
    FloorEdge edge;
} Joint;

/* The arrays of one block are by field node, `side` to a row. */
typedef struct Builder {
    FloorGraph *graph;
    int x, y;          /* the block's first field node */
    int width, height; /* of its part within the field */
    int *door, *node;
    IntArray piece;
    int *below, *left; /* the graph's nodes along the edges of the blocks done so far */
    ARRAY(Joint) joints;
    int first_joint; /* of this block */
} Builder;

static int field_index(const Builder *builder, int cell)
{
    int side = builder->graph->side;
    return (builder->y + cell / side) * builder->graph->plan.field->columns + builder->x +
           cell % side;
}

static Vec position_of(const Builder *builder, int cell)
{
    return field_node_position(builder->graph->plan.field, field_index(builder, cell));
}

static void mark_doorways(Builder *builder)
{
    const FloorPlan *plan = &builder->graph->plan;
    int side = builder->graph->side;
    double spacing = plan->field->spacing;
    for (int door = 0; door < plan->door_count; door++) {
        if (doorway_distance(&plan->doors[door], position_of(builder, 0)) > 2 * side * spacing)
            continue;
        for (int cell = 0; cell < side * side; cell++)
            if (builder->node[cell] == UNSEEN &&
                doorway_distance(&plan->doors[door], position_of(builder, cell)) < spacing)
                builder->door[cell] = door;
    }
}

static void read_block(Builder *builder)
{
    const FloorGraph *graph = builder->graph;
    const DistanceField *field = graph->plan.field;
    builder->width = lesser_int(graph->side, field->columns - builder->x);
    builder->height = lesser_int(graph->side, field->rows - builder->y);
    const uint16_t *steps = field->steps + field_index(builder, 0);
    for (int y = 0, cell = 0; y < graph->side; y++) {
        for (int x = 0; x < graph->side; x++, cell++) {
            bool fits = y < builder->height && x < builder->width &&
                        steps[y * field->columns + x] >= graph->least_steps;
            builder->node[cell] = fits ? UNSEEN : BLOCKED;
            builder->door[cell] = NO_DOOR;
        }
    }
    mark_doorways(builder);
}

static void join(Builder *builder, int a, int b, int portage)
{
    const FloorNode *nodes = builder->graph->nodes.items;
    float metres = portage == NO_PORTAGE ? (float)vec_distance(nodes[a].at, nodes[b].at) : 0;
    ARRAY_PUSH(builder->joints, (Joint){a, {b, portage, metres}});
    ARRAY_PUSH(builder->joints, (Joint){b, {a, portage, metres}});
}

static void join_once(Builder *builder, int a, int b)
{
    if (a < 0 || b < 0 || a == b)
        return;
    for (int i = builder->joints.count - 1; i >= builder->first_joint; i--)
        if (builder->joints.items[i].from == a && builder->joints.items[i].edge.to == b)
            return;
    join(builder, a, b, NO_PORTAGE);
}

/* A cell of a piece, as a row and a column in one number. */
static int packed(int x, int y)
{
    return y << 8 | x;
}

/* The piece's own field node nearest to its middle. */
static Vec middle_of_piece(const Builder *builder)
{
    Vec sum = {0, 0};
    ARRAY_EACH (cell, builder->piece)
        sum = vec_add(sum, (Vec){*cell & 255, *cell >> 8});
    Vec middle = vec_scale(sum, 1.0 / builder->piece.count);
    double least = INFINITY;
    int best = 0;
    ARRAY_EACH (cell, builder->piece) {
        double distance = vec_distance_squared((Vec){*cell & 255, *cell >> 8}, middle);
        best = distance < least ? *cell : best;
        least = lesser(least, distance);
    }
    return position_of(builder, (best >> 8) * builder->graph->side + (best & 255));
}

static void flood_piece(Builder *builder, int seed)
{
    static const int moves[4][2] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    int side = builder->graph->side, node = builder->graph->nodes.count, door = builder->door[seed];
    builder->piece.count = 0;
    builder->node[seed] = node;
    ARRAY_PUSH(builder->piece, packed(seed % side, seed / side));
    for (int next = 0; next < builder->piece.count; next++) {
        int from = builder->piece.items[next];
        for (int i = 0; i < 4; i++) {
            int x = (from & 255) + moves[i][0], y = (from >> 8) + moves[i][1], cell = y * side + x;
            if (x < 0 || y < 0 || x >= side || y >= side || builder->node[cell] != UNSEEN ||
                builder->door[cell] != door)
                continue;
            builder->node[cell] = node;
            ARRAY_PUSH(builder->piece, packed(x, y));
        }
    }
    ARRAY_PUSH(builder->graph->nodes, (FloorNode){middle_of_piece(builder), door});
}

/* Pieces touch across a block's edge, and within it at a doorway. */
static void join_touching(Builder *builder, bool within)
{
    int side = builder->graph->side;
    const int *node = builder->node;
    builder->first_joint = builder->joints.count;
    for (int y = 0; y < builder->height; y++) {
        join_once(builder, node[(size_t)y * (size_t)side], builder->left[y]);
        builder->left[y] = node[y * side + side - 1];
    }
    for (int x = 0; x < builder->width; x++) {
        join_once(builder, node[x], builder->below[builder->x + x]);
        builder->below[builder->x + x] = node[(side - 1) * side + x];
    }
    for (int cell = 0; within && cell < side * side; cell++) {
        join_once(builder, node[cell], cell % side ? node[cell - 1] : BLOCKED);
        join_once(builder, node[cell], cell >= side ? node[cell - side] : BLOCKED);
    }
}

static FloorBlock build_block(Builder *builder)
{
    FloorGraph *graph = builder->graph;
    FloorBlock block = {.first = graph->nodes.count, .labels = graph->labels.count};
    int cells = graph->side * graph->side;
    read_block(builder);
    for (int cell = 0; cell < cells; cell++)
        if (builder->node[cell] == UNSEEN)
            flood_piece(builder, cell);
    block.count = graph->nodes.count - block.first;
    for (int cell = 0; cell < cells && block.count > 1; cell++)
        ARRAY_PUSH(graph->labels, (uint16_t)greater_int(builder->node[cell] - block.first, 0));
    join_touching(builder, block.count > 1);
    return block;
}

static bool meets_doorway(const FloorPlan *plan, Vec from, Vec to)
{
    for (const DoorSpec *door = plan->doors; door < plan->doors + plan->door_count; door++) {
        Vec a = door_from_world(door, from), b = door_from_world(door, to);
        if (a.y * b.y > 0 || a.y == b.y)
            continue;
        double across = a.x + (b.x - a.x) * a.y / (a.y - b.y);
        if (across >= 0 && across <= door->width)
            return true;
    }
    return false;
}

static void join_in_sight(Builder *builder, const FloorBlock *one, const FloorBlock *other)
{
    const FloorGraph *graph = builder->graph;
    for (int a = one->first; a < one->first + one->count; a++) {
        for (int b = other->first; b < other->first + other->count; b++) {
            const FloorNode *from = &graph->nodes.items[a], *to = &graph->nodes.items[b];
            if (from->door == NO_DOOR && to->door == NO_DOOR &&
                field_line_clear(graph->plan.field, from->at, to->at, graph->plan.radius) &&
                !meets_doorway(&graph->plan, from->at, to->at))
                join(builder, a, b, NO_PORTAGE);
        }
    }
}

/* With these, a way across open floor is at most 3% longer than the straight line. */
static void add_slants(Builder *builder)
{
    static const int slants[][2] = {{1, 1}, {-1, 1}, {2, 1}, {-2, 1}, {1, 2}, {-1, 2}};
    const FloorGraph *graph = builder->graph;
    for (int block = 0; block < graph->columns * graph->rows; block++) {
        for (int i = 0; i < COUNT_OF(slants); i++) {
            int x = block % graph->columns + slants[i][0],
                y = block / graph->columns + slants[i][1];
            if (x >= 0 && x < graph->columns && y < graph->rows)
                join_in_sight(builder, &graph->blocks[block],
                              &graph->blocks[y * graph->columns + x]);
        }
    }
}

static void add_portages(Builder *builder)
{
    const FloorGraph *graph = builder->graph;
    for (int i = 0; i < graph->plan.portage_count; i++) {
        int a = floor_graph_node_at(graph, graph->plan.portages[i].ends[0]);
        int b = floor_graph_node_at(graph, graph->plan.portages[i].ends[1]);
        if (a != OFF_THE_FLOOR && b != OFF_THE_FLOOR)
            join(builder, a, b, i);
    }
}

static void sort_edges(const Builder *builder)
{
    FloorGraph *graph = builder->graph;
    graph->first_edge = NEW_ARRAY(int, graph->nodes.count + 1);
    graph->edges = NEW_ARRAY(FloorEdge, builder->joints.count);
    ARRAY_EACH (joint, builder->joints)
        graph->first_edge[joint->from]++;
    for (int node = 0; node < graph->nodes.count; node++)
        graph->first_edge[node + 1] += graph->first_edge[node];
    ARRAY_EACH (joint, builder->joints)
        graph->edges[--graph->first_edge[joint->from]] = joint->edge;
}

static void build_blocks(Builder *builder)
{
    FloorGraph *graph = builder->graph;
    for (int x = 0; x < graph->plan.field->columns; x++)
        builder->below[x] = BLOCKED;
    for (int row = 0; row < graph->rows; row++) {
        for (int y = 0; y < graph->side; y++)
            builder->left[y] = BLOCKED;
        for (int column = 0; column < graph->columns; column++) {
            builder->x = column * graph->side;
            builder->y = row * graph->side;
            graph->blocks[row * graph->columns + column] = build_block(builder);
        }
    }
}

FloorGraph floor_graph_build(FloorPlan plan)
{
    const DistanceField *field = plan.field;
    double wanted =
        greater(SMALLEST_BLOCK * field->per_metre, sqrt((double)field_size(field) / MOST_BLOCKS));
    int side = clamp_int(floor_int(wanted + 0.5), 1, LARGEST_SIDE);
    FloorGraph graph = {.plan = plan,
                        .least_steps = greater_int(-floor_int(1e-6 - plan.radius / FIELD_UNIT), 1),
                        .side = side,
                        .columns = (field->columns + side - 1) / side,
                        .rows = (field->rows + side - 1) / side};
    graph.blocks = NEW_ARRAY(FloorBlock, graph.columns * graph.rows);
    int cells = side * side;
    Builder builder = {.graph = &graph,
                       .door = NEW_ARRAY(int, cells),
                       .node = NEW_ARRAY(int, cells),
                       .below = NEW_ARRAY(int, field->columns),
                       .left = NEW_ARRAY(int, side)};
    build_blocks(&builder);
    add_slants(&builder);
    add_portages(&builder);
    sort_edges(&builder);
    void *scratch[] = {builder.door, builder.node,        builder.below,
                       builder.left, builder.piece.items, builder.joints.items};
    for (int i = 0; i < COUNT_OF(scratch); i++)
        free(scratch[i]);
    return graph;
}

void floor_graph_free(FloorGraph *graph)
{
    free(graph->blocks);
    free(graph->labels.items);
    free(graph->nodes.items);
    free(graph->first_edge);
    free(graph->edges);
}

/* The field's outermost nodes are blocked, so one that is not has all eight neighbours. */
static int climb_to_room(const FloorGraph *graph, int node)
{
    const DistanceField *field = graph->plan.field;
    while (field->steps[node] > 0 && field->steps[node] < graph->least_steps) {
        int best = node;
        for (int i = 0; i < 9; i++) {
            int next = node + (i / 3 - 1) * field->columns + i % 3 - 1;
            best = field->steps[next] > field->steps[best] ? next : best;
        }
        if (best == node)
            break;
        node = best;
    }
    return field->steps[node] >= graph->least_steps ? node : OFF_THE_FLOOR;
}

int floor_graph_node_at(const FloorGraph *graph, Vec point)
{
    const DistanceField *field = graph->plan.field;
    FieldSquare square = field_square(field, point);
    if (square.node < 0)
        return OFF_THE_FLOOR;
    int node = climb_to_room(graph, square.node + (square.within.x > 0.5) +
                                        (square.within.y > 0.5) * field->columns);
    if (node == OFF_THE_FLOOR)
        return OFF_THE_FLOOR;
    int x = node % field->columns, y = node / field->columns, side = graph->side;
    const FloorBlock *block = &graph->blocks[y / side * graph->columns + x / side];
    int label = block->labels + y % side * side + x % side;
    return block->first + (block->count > 1 ? graph->labels.items[label] : 0);
}
