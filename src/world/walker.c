#include "world/walker.h"

#include "world/bodies.h"

void world_add_walker(World *world, int body, const Shape *shape, Pose pose)
{
    world_place(world, body, cpBodyNewKinematic(), shape, pose);
}

void world_walk(World *world, int body, Vec velocity, double turn)
{
    cpBodySetVelocity(world->bodies[body].body, cpv(velocity.x, velocity.y));
    cpBodySetAngularVelocity(world->bodies[body].body, turn);
}
