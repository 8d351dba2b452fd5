/* Rapidly-exploring random trees: RRT (LaValle, 1998), which stops at its first path, and RRT*
 * (Karaman and Frazzoli, 2011), which gives each new vertex its best parent and rewires the rest.
 */
#include "plan/kd_tree.h"
#include "plan/sampler.h"
#include "plan/sight.h"

#include <limits.h>

#define LEAST_GAIN 1e-9
enum { NONE = -1 };

typedef struct Vertex {
    double cost; /* from the root */
    int parent, first_child, next_sibling;
} Vertex;

typedef struct Tree {
    const Costmap *costmap;
    const RrtSettings *settings;
    double rewire_factor; /* 0 for plain RRT */
    Sampler sampler;
    KdTree places;
    ARRAY(Vertex) vertices;
    int goal;
    Neighbours near;
    IntArray pending;
} Tree;

static Vec place_of(const Tree *tree, int vertex)
{
    return tree->places.items[vertex].at;
}

static void attach(Tree *tree, int vertex, int parent)
{
    Vertex *vertices = tree->vertices.items;
    vertices[vertex].parent = parent;
    vertices[vertex].next_sibling = vertices[parent].first_child;
    vertices[parent].first_child = vertex;
}

static void detach(Tree *tree, int vertex)
{
    Vertex *vertices = tree->vertices.items;
    int *link = &vertices[vertices[vertex].parent].first_child;
    while (*link != vertex)
        link = &vertices[*link].next_sibling;
    *link = vertices[vertex].next_sibling;
}

static int add_vertex(Tree *tree, Vec at, int parent, double cost)
{
    int vertex = kd_add(&tree->places, at);
    ARRAY_PUSH(tree->vertices, (Vertex){cost, NONE, NONE, NONE});
    if (parent != NONE)
        attach(tree, vertex, parent);
    return vertex;
}

static void pass_on_gain(Tree *tree, int top, double gain)
{
    Vertex *vertices = tree->vertices.items;
    ARRAY_PUSH(tree->pending, top);
    while (tree->pending.count > 0) {
        Vertex *vertex = &vertices[tree->pending.items[--tree->pending.count]];
        vertex->cost -= gain;
        for (int child = vertex->first_child; child != NONE; child = vertices[child].next_sibling)
            ARRAY_PUSH(tree->pending, child);
    }
}

/* Makes `parent` the parent of `vertex` if that is cheaper. The length alone rules most out. */
static void offer_parent(Tree *tree, int vertex, int parent)
{
    Vec from = place_of(tree, parent), to = place_of(tree, vertex);
    double spare = tree->vertices.items[vertex].cost - tree->vertices.items[parent].cost;
    if (spare - vec_distance(from, to) <= LEAST_GAIN)
        return;
    double gain = spare - sight_cost(tree->costmap, from, to);
    if (gain <= LEAST_GAIN)
        return;
    detach(tree, vertex);
    attach(tree, vertex, parent);
    pass_on_gain(tree, vertex, gain);
}

/* The radius shrinks as the tree fills, but slowly enough that the path tends to the best. */
static void rewire_about(Tree *tree, int vertex)
{
    double count = tree->vertices.count;
    double gamma = tree->rewire_factor * sqrt(6 * sampler_free_area(&tree->sampler) / PI);
    double radius = lesser(gamma * sqrt(log(count) / count), tree->settings->step);
    kd_nearest(&tree->places, place_of(tree, vertex), INT_MAX, radius, &tree->near);
    ARRAY_EACH (near, tree->near)
        offer_parent(tree, vertex, near->point);
    ARRAY_EACH (near, tree->near)
        offer_parent(tree, near->point, vertex);
}

/* NONE if the line is blocked. */
static int branch(Tree *tree, int parent, Vec to)
{
    double cost = sight_cost(tree->costmap, place_of(tree, parent), to);
    if (cost == INFINITY)
        return NONE;
    int vertex = add_vertex(tree, to, parent, tree->vertices.items[parent].cost + cost);
    if (tree->rewire_factor > 0)
        rewire_about(tree, vertex);
    return vertex;
}

static void try_goal_from(Tree *tree, int vertex)
{
    Vec goal = tree->sampler.request->goal.at;
    if (tree->goal == NONE && vec_distance(place_of(tree, vertex), goal) <= tree->settings->step)
        tree->goal = branch(tree, vertex, goal);
}

/* The vertex nearest to a place in a doorway is often beside the door, and cannot see in. */
static int branch_from_next_nearest(Tree *tree, Vec to)
{
    int vertex = NONE;
    kd_nearest(&tree->places, to, tree->settings->neighbours, tree->settings->step, &tree->near);
    for (int i = 1; vertex == NONE && i < tree->near.count; i++)
        vertex = branch(tree, tree->near.items[i].point, to);
    return vertex;
}

static void grow(Tree *tree)
{
    const GlobalRequest *request = tree->sampler.request;
    Vec target = request->goal.at;
    bool at_goal =
        tree->goal == NONE && random_between(request->random, 0, 1) < tree->settings->goal_bias;
    if (!at_goal && !sampler_draw(&tree->sampler, &target))
        return;
    kd_nearest(&tree->places, target, 1, INFINITY, &tree->near);
    Neighbour nearest = tree->near.items[0];
    double share = lesser(tree->settings->step / sqrt(nearest.distance_squared), 1);
    int vertex =
        branch(tree, nearest.point, vec_lerp(place_of(tree, nearest.point), target, share));
    if (vertex == NONE && share == 1)
        vertex = branch_from_next_nearest(tree, target);
    if (vertex != NONE)
        try_goal_from(tree, vertex);
}

static bool plan(const GlobalRequest *request, PlanScratch *scratch, const RrtSettings *settings,
                 double rewire_factor, int further_iterations)
{
    Tree tree = {.costmap = &scratch->costmap,
                 .settings = settings,
                 .rewire_factor = rewire_factor,
                 .sampler = sampler_new(request, &settings->sampling, scratch),
                 .goal = NONE};
    try_goal_from(&tree, add_vertex(&tree, request->start.at, NONE, 0));
    while (tree.goal == NONE && sampler_persists(&tree.sampler))
        grow(&tree);
    for (int i = 0; tree.goal != NONE && i < further_iterations; i++)
        grow(&tree);
    scratch->path.count = 0;
    for (int vertex = tree.goal; vertex != NONE; vertex = tree.vertices.items[vertex].parent)
        ARRAY_PUSH(scratch->path, place_of(&tree, vertex));
    polyline_reverse(&scratch->path);
    free(tree.places.items);
    free(tree.vertices.items);
    free(tree.near.items);
    free(tree.pending.items);
    return tree.goal != NONE;
}

bool rrt_plan(const GlobalRequest *request, PlanScratch *scratch)
{
    return plan(request, scratch, &request->settings->rrt, 0, 0);
}

bool rrt_star_plan(const GlobalRequest *request, PlanScratch *scratch)
{
    const RrtStarSettings *settings = &request->settings->rrt_star;
    return plan(request, scratch, &settings->tree, settings->rewire_factor, settings->iterations);
}
