#include "world/by_hand.h"

#include "world/bodies.h"

void world_set_down(World *world, int body, Pose pose)
{
    WorldBody *robot = &world->bodies[body];
    pose.yaw = wrap_angle(pose.yaw);
    robot->state =
        (BodyState){.pose = pose, .frame = frame_of(pose), .distance = robot->state.distance};
    release_tyres(world, robot);
    cpBodySetPosition(robot->body, cpv(pose.at.x, pose.at.y));
    cpBodySetAngle(robot->body, pose.yaw);
    cpBodySetVelocity(robot->body, cpvzero);
    cpBodySetAngularVelocity(robot->body, 0);
}
