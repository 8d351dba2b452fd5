#include "robot/peer.h"

#define STAND_OFF 0.03
#define POINT_GAP 0.05

static void add_edge(const Peer *peer, Vec from, Vec to, Outline *outline)
{
    Vec outward = vec_scale(vec_left(vec_unit(vec_sub(from, to))), STAND_OFF);
    int pieces = floor_int(vec_distance(from, to) / POINT_GAP) + 1;
    for (int i = 0; i <= pieces; i++) {
        Vec local = vec_add(vec_lerp(from, to, (double)i / pieces), outward);
        ARRAY_PUSH(*outline, frame_to_world(peer->frame, local));
    }
}

void peer_outline(const Peer *peer, Outline *outline)
{
    const Shape *shape = peer->shape;
    outline->count = 0;
    for (int i = 0; i < shape->corner_count; i++)
        add_edge(peer, shape->corners[i], shape_next_corner(shape, i), outline);
    if (!shape_is_disc(shape))
        return;
    Vec spoke = {shape->circumscribed + STAND_OFF, 0};
    int pieces = floor_int(2 * PI * spoke.x / POINT_GAP) + 1;
    Vec turn = vec_heading(2 * PI / pieces);
    for (int i = 0; i < pieces; i++, spoke = vec_rotate(spoke, turn))
        ARRAY_PUSH(*outline, vec_add(peer->frame.origin, spoke));
}
