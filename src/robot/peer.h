/* A fleet robot nearby, as the fleet reports it. */
#pragma once

#include "base/drive.h"
#include "base/memory.h"
#include "base/shape.h"

typedef struct Peer {
    int robot;
    const Shape *shape;
    Frame frame;
    double speed;
    Vec travel;    /* the way it moves */
    bool unruled;  /* it wanders or is driven from outside, so it gives way to no one */
    bool standing; /* long enough that it is worth going round */
} Peer;

typedef ARRAY(Peer) Peers;
typedef ARRAY(Vec) Outline;

/* Replaces `outline` with close points just outside the peer, to be treated as lidar returns. */
void peer_outline(const Peer *peer, Outline *outline);

static inline double peer_distance(const Peer *peer, Vec point)
{
    return shape_distance(peer->shape, frame_to_local(peer->frame, point));
}

/* Whether a lidar return may be of the peer, which has had a tick to move. */
static inline bool peer_explains(const Peer *peer, Vec hit, double tolerance)
{
    double reach = tolerance + peer->speed * TICK;
    return vec_distance_squared(hit, peer->frame.origin) <
               square(peer->shape->circumscribed + reach) &&
           peer_distance(peer, hit) < reach;
}
