#include "arm/rrt_connect.h"

enum { MOST_NODES = 512, MOST_SAMPLES = 10000, SHORTCUT_TRIES = 60, NO_NODE = -1 };

#define LONGEST_BRANCH 0.7 /* radians, over all joints */

typedef struct Tree {
    int count;
    Posture postures[MOST_NODES];
    int parents[MOST_NODES];
} Tree;

typedef struct Route {
    int count;
    Posture postures[ARM_PATH_CAPACITY];
} Route;

typedef enum Growth { TRAPPED, ADVANCED, REACHED } Growth;

static double distance_squared(const Posture *a, const Posture *b)
{
    double sum = square(a->lift - b->lift);
    for (int i = 0; i < ARM_MAX_JOINTS; i++)
        sum += square(a->angles[i] - b->angles[i]);
    return sum;
}

static int nearest_node(const Tree *tree, const Posture *target)
{
    int nearest = 0;
    double least = INFINITY;
    for (int i = 0; i < tree->count; i++) {
        double distance = distance_squared(&tree->postures[i], target);
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

static void add_node(Tree *tree, const Posture *posture, int parent)
{
    tree->postures[tree->count] = *posture;
    tree->parents[tree->count++] = parent;
}

static Growth extend(const ArmScene *scene, Tree *tree, const Posture *target)
{
    int near = nearest_node(tree, target);
    const Posture *from = &tree->postures[near];
    double distance = sqrt(distance_squared(from, target));
    bool reaches = distance <= LONGEST_BRANCH;
    Posture to = reaches ? *target : posture_lerp(from, target, LONGEST_BRANCH / distance);
    if (tree->count == MOST_NODES || !arm_move_is_free(scene, from, &to))
        return TRAPPED;
    add_node(tree, &to, near);
    return reaches ? REACHED : ADVANCED;
}

static bool connect(const ArmScene *scene, Tree *tree, const Posture *target)
{
    Growth growth = ADVANCED;
    while (growth == ADVANCED)
        growth = extend(scene, tree, target);
    return growth == REACHED;
}

/* Half are drawn anywhere. Half move only some joints of one of the tree's nodes, which finds the
 * way out of a slot that pins the others. The lift stays between its two ends. */
static Posture draw_target(const Chain *chain, const Tree trees[2], const Tree *tree,
                           Random *random)
{
    Posture middle =
        posture_lerp(trees[0].postures, trees[1].postures, random_between(random, 0, 1));
    Posture target = arm_random_posture(chain, &middle, random);
    if (random_below(random, 2))
        return target;
    const Posture *node = &tree->postures[random_below(random, tree->count)];
    for (int i = 0; i < chain->joint_count; i++)
        if (random_below(random, 3))
            target.angles[i] = node->angles[i];
    return target;
}

/* On success the newest nodes of the two trees are the same posture. The smaller tree is the one
 * extended, so an end in a tight place gets most of the samples. */
static bool grow_until_met(const ArmScene *scene, Tree trees[2], Random *random)
{
    for (int sample = 0; sample < MOST_SAMPLES; sample++) {
        Tree *tree = &trees[trees[1].count < trees[0].count], *other = &trees[tree == trees];
        if (other->count == MOST_NODES)
            return false;
        Posture target = draw_target(scene_chain(scene), trees, tree, random);
        if (extend(scene, tree, &target) != TRAPPED &&
            connect(scene, other, &tree->postures[tree->count - 1]))
            return true;
    }
    return false;
}

static int depth_of_newest(const Tree *tree)
{
    int depth = 0;
    for (int node = tree->count - 1; tree->parents[node] != NO_NODE; node = tree->parents[node])
        depth++;
    return depth;
}

static bool trace_route(const Tree trees[2], Route *route)
{
    int meeting = depth_of_newest(&trees[0]);
    route->count = meeting + depth_of_newest(&trees[1]) + 1;
    if (route->count > ARM_PATH_CAPACITY)
        return false;
    for (int side = 0; side < 2; side++) {
        const Tree *tree = &trees[side];
        int place = meeting;
        for (int node = tree->count - 1; node != NO_NODE; node = tree->parents[node]) {
            route->postures[place] = tree->postures[node];
            place += side ? 1 : -1;
        }
    }
    return true;
}

static void drop_needless_postures(const ArmScene *scene, Route *route)
{
    int kept = 1;
    for (int from = 0; from < route->count - 1;) {
        int to = route->count - 1;
        while (to > from + 1 &&
               !arm_move_is_free(scene, &route->postures[from], &route->postures[to]))
            to--;
        route->postures[kept++] = route->postures[to];
        from = to;
    }
    route->count = kept;
}

/* Joins random points of two moves, if that is free. A straight move is never the slower. */
static void try_shortcut(const ArmScene *scene, Route *route, Random *random)
{
    if (route->count < 3 || route->count == ARM_PATH_CAPACITY)
        return;
    Posture *postures = route->postures;
    int first = random_below(random, route->count - 2);
    int last = first + 1 + random_below(random, route->count - 2 - first);
    Posture from =
        posture_lerp(&postures[first], &postures[first + 1], random_between(random, 0, 1));
    Posture to = posture_lerp(&postures[last], &postures[last + 1], random_between(random, 0, 1));
    if (!arm_move_is_free(scene, &from, &to))
        return;
    int rest = route->count - last - 1;
    memmove(&postures[first + 3], &postures[last + 1], (size_t)rest * sizeof *postures);
    postures[first + 1] = from;
    postures[first + 2] = to;
    route->count = first + 3 + rest;
}

bool rrt_connect(const ArmScene *scene, const Posture *goals, int goal_count, ArmPath *path)
{
    Tree trees[2] = {{0}};
    add_node(&trees[0], arm_path_end(path), NO_NODE);
    for (int i = 0; i < goal_count; i++)
        add_node(&trees[1], &goals[i], NO_NODE);
    Random random = random_stream(0, 1);
    Route route;
    if (!grow_until_met(scene, trees, &random) || !trace_route(trees, &route))
        return false;
    drop_needless_postures(scene, &route);
    for (int i = 0; i < SHORTCUT_TRIES; i++)
        try_shortcut(scene, &route, &random);
    drop_needless_postures(scene, &route);
    if (path->count + route.count - 1 > ARM_PATH_CAPACITY)
        return false;
    for (int i = 1; i < route.count; i++)
        (void)arm_path_add(path, scene_chain(scene), &route.postures[i]);
    return true;
}
