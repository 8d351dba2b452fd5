/* The quickest way to a goal from every node of a floor graph. */
#pragma once

#include "base/heap.h"
#include "plan/floor_graph.h"

/* What holds one kind of robot up, in seconds. INFINITY bars the way. */
typedef struct Tolls {
    double speed;
    double *doors, *portages;
    float *slowing; /* by node, for each metre; NULL where there are no speed limits */
} Tolls;

/* It takes metres / speed + delay. Both are INFINITY where there is no way. */
typedef struct Togo {
    float metres, delay;
} Togo;

/* Fills `field`, one entry a node, for the nearest of the goals. */
void travel_field_fill(Togo *field, const FloorGraph *graph, const Tolls *tolls, const Vec *goals,
                       int goal_count, Heap *heap);

Togo travel_field_at(const Togo *field, const FloorGraph *graph, const Tolls *tolls, Vec point);

/* Gives two nodes the same number just when there is a way between them. */
void travel_label_regions(int *regions, const FloorGraph *graph, const Tolls *tolls,
                          IntArray *stack);
