/* What the arm's tests share. */
#pragma once

#include "arm/rig.h"
#include "support/testing.h"

/* Unlike the PR2 in every way that the data allow: six joints, offsets off the line, a slanted
 * axis, no lift and no second arm. */
static const Rig bench_top_rig = {
    .arm_count = 1,
    .arms = {{.name = "bench top",
              .joint_count = 6,
              .joints = {{"waist", {0.1, 0, 0.6}, {0, 0, 1}, -3, 3, 1},
                         {"shoulder", {0, 0.1, 0.1}, {0, 1, 0}, -1.5, 1.5, 0.8},
                         {"elbow", {0, -0.05, 0.4}, {0, -1, 0}, -1.2, 2.4, 1.5},
                         {"twist", {0.2, 0, 0.03}, {1, 0, 0}, -INFINITY, INFINITY, 2},
                         {"wrist", {0.15, 0, 0}, {0, 0.6, 0.8}, -2, 2, 2},
                         {"flange", {0.08, 0.02, 0}, {1, 0, 0}, -3, 3, 4}},
              .link_count = 3,
              .links = {{1, {{0, 0, 0}, {0, -0.05, 0.4}, 0.04}, 0, false},
                        {2, {{0, 0, 0}, {0.35, 0, 0.03}, 0.03}, 0, false},
                        {5, {{0, 0, 0}, {0.1, 0, 0.02}, 0.02}, 1, true}},
              .tool = {0.1, 0, 0.02},
              .folded = {0, {1.5, -0.3, 1.2}}}},
    .part_count = 1,
    .parts = {{{{{0, 0}, {1, 0}}, {{-0.2, -0.2}, {0.2, 0.2}}, 0, 0.5, false}, false}}};

enum { TEST_ARMS = 3 };

/* The PR2's two, then the other. */
static inline const Chain *test_chain(int index)
{
    return index < 2 ? &pr2_rig.arms[index] : bench_top_rig.arms;
}

static inline Posture any_posture(const Chain *chain, Random *random)
{
    Posture near = {.lift = random_between(random, 0, chain->lift_travel)};
    return arm_random_posture(chain, &near, random);
}

static inline Vec3 any_point(Random *random, double reach)
{
    Vec3 point;
    point.x = random_between(random, -reach, reach);
    point.y = random_between(random, -reach, reach);
    point.z = random_between(random, -reach, reach);
    return point;
}

static inline bool poses_agree(Pose3 a, Pose3 b, double metres, double radians)
{
    return vec3_distance(a.at, b.at) <= metres &&
           vec3_length(rotation_between(a.axes, b.axes)) <= radians;
}

static inline void assert_within_speeds(const Chain *chain, const Posture *from, const Posture *to,
                                        double seconds)
{
    assert_true(fabs(to->lift - from->lift) <= chain->lift_speed * seconds + 1e-9);
    for (int i = 0; i < chain->joint_count; i++)
        assert_true(fabs(to->angles[i] - from->angles[i]) <=
                    chain->joints[i].speed * seconds + 1e-9);
}
