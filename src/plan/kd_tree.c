#include "plan/kd_tree.h"

#include <stdint.h>

#define SCATTERING_STRIDE 2654435761U

typedef struct Query {
    const KdNode *nodes;
    Vec at;
    int most;
    double reach_squared; /* shrinks once `most` are found */
    Neighbours *found;
} Query;

static int side_of(const KdNode *node, Vec at, int depth)
{
    return depth % 2 ? at.y >= node->at.y : at.x >= node->at.x;
}

static void link_in(KdTree *tree, int added)
{
    Vec at = tree->items[added].at;
    tree->items[added] = (KdNode){at, {at, at}, {0, 0}};
    for (int index = 0, depth = 0; index != added; depth++) {
        KdNode *node = &tree->items[index];
        node->bounds = box_including(node->bounds, at);
        int *child = &node->children[side_of(node, at, depth)];
        if (*child == 0)
            *child = added;
        index = *child;
    }
}

/* A search tree's points come in order of distance, which makes long chains. Linked again in a
 * scattered order they make a shallow tree. The stride is a prime, so it meets every point. */
static void rebalance(KdTree *tree)
{
    for (uint64_t i = 0; i < (uint64_t)tree->count; i++)
        link_in(tree, (int)(i * SCATTERING_STRIDE % (uint64_t)tree->count));
}

int kd_add(KdTree *tree, Vec at)
{
    int added = tree->count;
    ARRAY_PUSH(*tree, (KdNode){.at = at});
    bool has_doubled = (added & (added - 1)) == 0;
    if (has_doubled)
        rebalance(tree);
    else
        link_in(tree, added);
    return added;
}

static void keep(Query *query, Neighbour neighbour)
{
    Neighbours *found = query->found;
    if (found->count < query->most)
        ARRAY_PUSH(*found, neighbour);
    int place = found->count - 1;
    for (; place > 0 && found->items[place - 1].distance_squared > neighbour.distance_squared;
         place--)
        found->items[place] = found->items[place - 1];
    found->items[place] = neighbour;
    if (found->count == query->most)
        query->reach_squared = found->items[found->count - 1].distance_squared;
}

static void visit(Query *query, int index, int depth)
{
    const KdNode *node = &query->nodes[index];
    Vec nearest = {clamp(query->at.x, node->bounds.low.x, node->bounds.high.x),
                   clamp(query->at.y, node->bounds.low.y, node->bounds.high.y)};
    if (vec_distance_squared(nearest, query->at) >= query->reach_squared)
        return;
    double distance_squared = vec_distance_squared(node->at, query->at);
    if (distance_squared < query->reach_squared)
        keep(query, (Neighbour){index, distance_squared});
    int side = side_of(node, query->at, depth);
    if (node->children[side])
        visit(query, node->children[side], depth + 1);
    if (node->children[!side])
        visit(query, node->children[!side], depth + 1);
}

void kd_nearest(const KdTree *tree, Vec at, int most, double reach, Neighbours *found)
{
    found->count = 0;
    if (tree->count > 0)
        visit(&(Query){tree->items, at, most, square(reach), found}, 0, 0);
}
