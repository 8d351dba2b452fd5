/* The probabilistic roadmap (Kavraki, Svestka, Latombe and Overmars, 1996): random milestones, each
 * joined to its nearest by straight lines, and then A* over that graph. The obstacle layer differs
 * from plan to plan, so each plan builds its own roadmap. */
#include "base/heap.h"
#include "plan/kd_tree.h"
#include "plan/sampler.h"
#include "plan/sight.h"

#define KEYS_PER_NODE 512
enum { NONE = -1, START = 0, GOAL = 1 };

typedef struct Milestone {
    int first_edge;
    int group; /* toward the milestone that stands for its connected part */
    int parent;
    double cost;
    bool settled;
} Milestone;

typedef struct Edge {
    int to, next;
    double cost;
} Edge;

typedef struct Roadmap {
    const Costmap *costmap;
    int neighbours;
    KdTree places;
    ARRAY(Milestone) milestones;
    ARRAY(Edge) edges;
    Neighbours near;
} Roadmap;

static int group_of(Roadmap *map, int milestone)
{
    Milestone *all = map->milestones.items;
    while (all[milestone].group != milestone) {
        all[milestone].group = all[all[milestone].group].group;
        milestone = all[milestone].group;
    }
    return milestone;
}

static void add_edge(Roadmap *map, int from, int to, double cost)
{
    int *first = &map->milestones.items[from].first_edge;
    ARRAY_PUSH(map->edges, (Edge){to, *first, cost});
    *first = map->edges.count - 1;
}

static void add_milestone(Roadmap *map, Vec at)
{
    kd_nearest(&map->places, at, map->neighbours, INFINITY, &map->near);
    int added = kd_add(&map->places, at);
    ARRAY_PUSH(map->milestones, (Milestone){NONE, added, NONE, INFINITY, false});
    ARRAY_EACH (near, map->near) {
        double cost = sight_cost(map->costmap, at, map->places.items[near->point].at);
        if (cost == INFINITY)
            continue;
        add_edge(map, added, near->point, cost);
        add_edge(map, near->point, added, cost);
        int joined = group_of(map, near->point);
        map->milestones.items[group_of(map, added)].group = joined;
    }
}

static void add_sample(Roadmap *map, Sampler *sampler)
{
    Vec place;
    if (sampler_draw(sampler, &place))
        add_milestone(map, place);
}

static bool ends_are_joined(Roadmap *map)
{
    return group_of(map, START) == group_of(map, GOAL);
}

/* From the goal, so that the parents lead there from the start. */
static void search_roadmap(Roadmap *map)
{
    Milestone *all = map->milestones.items;
    const KdNode *places = map->places.items;
    double keys_per_metre = KEYS_PER_NODE * map->costmap->field->per_metre;
    Heap open = {0};
    all[GOAL].cost = 0;
    heap_push(&open, 0, GOAL);
    while (!all[START].settled) {
        int from = heap_pop(&open).index;
        if (all[from].settled)
            continue;
        all[from].settled = true;
        for (int i = all[from].first_edge; i != NONE; i = map->edges.items[i].next) {
            Edge edge = map->edges.items[i];
            double cost = all[from].cost + edge.cost;
            if (all[edge.to].settled || cost >= all[edge.to].cost)
                continue;
            all[edge.to].cost = cost;
            all[edge.to].parent = from;
            double total = cost + vec_distance(places[edge.to].at, places[START].at);
            heap_push(&open, (uint32_t)lesser(total * keys_per_metre, UINT32_MAX), edge.to);
        }
    }
    free(open.items);
}

bool prm_plan(const GlobalRequest *request, PlanScratch *scratch)
{
    const PrmSettings *settings = &request->settings->prm;
    Sampler sampler = sampler_new(request, &settings->sampling, scratch);
    Roadmap map = {.costmap = &scratch->costmap, .neighbours = settings->neighbours};
    add_milestone(&map, request->start.at);
    add_milestone(&map, request->goal.at);
    for (int i = 0; i < settings->samples; i++)
        add_sample(&map, &sampler);
    while (!ends_are_joined(&map) && sampler_persists(&sampler))
        add_sample(&map, &sampler);
    bool found = ends_are_joined(&map);
    if (found) {
        search_roadmap(&map);
        scratch->path.count = 0;
        for (int at = START; at != NONE; at = map.milestones.items[at].parent)
            ARRAY_PUSH(scratch->path, map.places.items[at].at);
    }
    free(map.places.items);
    free(map.milestones.items);
    free(map.edges.items);
    free(map.near.items);
    return found;
}
