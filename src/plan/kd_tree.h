/* A 2-d tree that grows a point at a time, for finding the nearest. Zeroed is ready. */
#pragma once

#include "base/geometry.h"
#include "base/memory.h"

typedef struct KdNode {
    Vec at;
    Box bounds;      /* of all the points from here down */
    int children[2]; /* 0 for none */
} KdNode;

/* Points are numbered in the order that they were added. */
typedef ARRAY(KdNode) KdTree;

typedef struct Neighbour {
    int point;
    double distance_squared;
} Neighbour;

typedef ARRAY(Neighbour) Neighbours;

int kd_add(KdTree *tree, Vec at);

/* The nearest points within `reach`, at most `most` of them, nearest first. */
void kd_nearest(const KdTree *tree, Vec at, int most, double reach, Neighbours *found);
