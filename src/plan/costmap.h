/* The layered costmap that global planners search: the static map's distance field, which robots
 * share; a layer of obstacles on top, stamped afresh for each plan; and inflation, a function of
 * the distance to the nearer of the two. One costmap serves a thread. Zeroed is ready. */
#pragma once

#include "base/memory.h"
#include "map/distance_field.h"

enum { COST_FREE = 0, COST_INFLATED = 252, COST_INSCRIBED = 253, COST_LETHAL = 254 };

typedef struct Inflation {
    double padding; /* added to the inscribed radius */
    double reach;   /* how far past that there is any cost */
    double scaling; /* k in 252 * exp(-k * (d - inscribed)) */
    double weight;  /* a metre at cost 252 counts as 1 + weight metres */
} Inflation;

extern const Inflation default_inflation;

typedef struct Costmap {
    const DistanceField *field;
    double inscribed, inflated; /* the distances at which cost 253, and all cost, end */
    double weight;
    ARRAY(uint8_t) cost_by_steps;
    uint16_t *nearness; /* the obstacle layer: UINT16_MAX less the distance, so 0 is empty */
    size_t capacity;
    IntArray stamped; /* the nodes of `nearness` that are in use */
} Costmap;

/* Empties the obstacle layer. */
void costmap_reset(Costmap *costmap, const DistanceField *field, double radius,
                   const Inflation *inflation);
void costmap_stamp(Costmap *costmap, Vec obstacle);
void costmap_stamp_disc(Costmap *costmap, Disc obstacle);
void costmap_free(Costmap *costmap);

typedef struct StampedNode {
    int node;
    uint16_t nearness;
} StampedNode;

/* A copy of the obstacle layer, to take later stamps back by. */
typedef ARRAY(StampedNode) CostmapLayer;

void costmap_save(const Costmap *costmap, CostmapLayer *layer);
void costmap_restore(Costmap *costmap, const CostmapLayer *layer);

double costmap_distance(const Costmap *costmap, Vec point);

/* From a placed shape to the nearest obstacle, or `cap` if that is less. */
double costmap_clearance(const Costmap *costmap, const Shape *shape, Frame frame, double cap);

/* What a metre costs at a distance from the nearest obstacle; INFINITY where a robot cannot be. */
double costmap_toll(const Costmap *costmap, double distance);

/* The node of the square round `point` to search from: the nearest that a robot fits at, or else
 * the one with most room. -1 when all four are lethal. */
int costmap_node_at(const Costmap *costmap, Vec point);

/* Moves `point`, if a robot does not fit there, to the nearest node within `reach` where it does.
 */
bool costmap_find_room(const Costmap *costmap, Vec *point, double reach);

static inline int costmap_steps(const Costmap *costmap, int node)
{
    int steps = costmap->field->steps[node];
    return costmap->stamped.count ? lesser_int(steps, UINT16_MAX - costmap->nearness[node]) : steps;
}

static inline int costmap_cost_of(const Costmap *costmap, int steps)
{
    return costmap->cost_by_steps.items[lesser_int(steps, costmap->cost_by_steps.count - 1)];
}

static inline int costmap_cost(const Costmap *costmap, int node)
{
    return costmap_cost_of(costmap, costmap_steps(costmap, node));
}
