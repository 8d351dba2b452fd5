/* Forward and inverse kinematics, and the Jacobian. */
#include "arm/inverse.h"
#include "base/memory.h"
#include "support/arms.h"

static const Chain *const right = &pr2_rig.arms[PR2_RIGHT];

static void assert_at(Vec3 point, Vec3 expected)
{
    assert_near(vec3_distance(point, expected), 0, 1e-9);
}

TEST(turns_are_recovered_from_rotations)
{
    Random random = random_stream(1, 0);
    const double angles[] = {0, 1e-9, 0.5, 2, 3.05, PI - 1e-7};
    for (int i = 0; i < 600; i++) {
        Vec3 axis = any_point(&random, 1);
        axis = vec3_scale(axis, 1 / vec3_length(axis));
        double angle = angles[i % COUNT_OF(angles)];
        Rotation from = pose3_level((Pose){{0, 0}, i}, 0, 2 * i).axes;
        Rotation to = rotation_compose(rotation_about(axis, angle), from);
        assert_at(rotation_between(from, to), vec3_scale(axis, angle));
    }
    Rotation half_turn = {{-1, 0, 0}, {0, 1, 0}, {0, 0, -1}};
    assert_near(fabs(rotation_between(NO_ROTATION, half_turn).y), PI, 1e-12);
}

TEST(the_tool_is_where_the_drawing_puts_it)
{
    static const struct {
        int chain;
        Posture posture;
        Vec3 at, forward, up;
    } cases[] = {
        {PR2_RIGHT, {0, {0}}, {0.951, -0.188, 0.7907}, {1, 0, 0}, {0, 0, 1}},
        {PR2_LEFT, {0.33, {PI / 2}}, {-0.05, 1.189, 1.1207}, {0, 1, 0}, {0, 0, 1}},
        {PR2_LEFT, {0, {0, PI / 2}}, {0.05, 0.188, -0.1103}, {0, 0, -1}, {1, 0, 0}},
        {PR2_RIGHT, {0, {0, 0, 0, -PI / 2}}, {0.45, -0.188, 1.2917}, {0, 0, 1}, {-1, 0, 0}},
        {PR2_RIGHT, {0, {0, 0, -PI / 2, -PI / 2}}, {0.45, 0.313, 0.7907}, {0, 1, 0}, {-1, 0, 0}},
        {PR2_LEFT,
         {0, {0, 0, 0, 0, PI / 2, -PI / 2, PI / 2}},
         {0.771, 0.008, 0.7907},
         {0, -1, 0},
         {0, 0, -1}},
        {2, {0, {0}}, {0.63, 0.07, 1.15}, {1, 0, 0}, {0, 0, 1}},
        {2, {0, {0, 0, PI / 2}}, {0.05, 0.07, 1.63}, {0, 0, 1}, {-1, 0, 0}},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Pose3 tool = arm_tool(test_chain(cases[i].chain), &cases[i].posture);
        assert_at(tool.at, cases[i].at);
        assert_at(tool.axes.x, cases[i].forward);
        assert_at(tool.axes.z, cases[i].up);
    }
}

TEST(the_jacobian_matches_finite_differences)
{
    Random random = random_stream(2, 0);
    for (int i = 0; i < 300; i++) {
        const Chain *chain = test_chain(i % TEST_ARMS);
        Posture posture = any_posture(chain, &random);
        Skeleton skeleton;
        Jacobian jacobian;
        arm_forward(chain, &posture, &skeleton);
        arm_jacobian(chain, &skeleton, &jacobian);
        for (int joint = 0; joint < chain->joint_count; joint++) {
            Posture before = posture, after = posture;
            before.angles[joint] -= 1e-5;
            after.angles[joint] += 1e-5;
            Pose3 from = arm_tool(chain, &before), to = arm_tool(chain, &after);
            const double *column = jacobian.columns[joint];
            assert_at(vec3_scale(vec3_sub(to.at, from.at), 5e4),
                      (Vec3){column[0], column[1], column[2]});
            assert_at(vec3_scale(rotation_between(from.axes, to.axes), 5e4),
                      (Vec3){column[3], column[4], column[5]});
        }
    }
}

static int count_solved(const Chain *chain, int poses)
{
    Random random = random_stream(3, (uint64_t)poses);
    int solved = 0;
    for (int i = 0; i < poses; i++) {
        Posture drawn = any_posture(chain, &random), seed = arm_folded(chain, drawn.lift), answer;
        Pose3 goal = arm_tool(chain, &drawn);
        if (!arm_solve(chain, NULL, goal, &seed, &answer))
            continue;
        solved++;
        assert_true(arm_within_limits(chain, &answer) && answer.lift == seed.lift);
        assert_true(poses_agree(arm_tool(chain, &answer), goal, 0.001, 0.01));
    }
    return solved;
}

TEST(nearly_every_reachable_pose_is_solved)
{
    assert_in_range(count_solved(right, 10000), 9950, 10000);
    assert_in_range(count_solved(&pr2_rig.arms[PR2_LEFT], 2000), 1990, 2000);
    assert_in_range(count_solved(bench_top_rig.arms, 2000), 1990, 2000);
}

TEST(impossible_poses_are_refused)
{
    /* Too far, inside the shoulder, straight above it, and not a number. */
    const Vec3 places[] = {
        {1.2, -0.188, 0.79}, {0.18, -0.188, 0.79}, {0.13, -0.188, 1.55}, {NAN, 0, 1}};
    for (int i = 0; i < COUNT_OF(places); i++) {
        Posture answer = right->folded;
        Pose3 goal = {places[i], NO_ROTATION};
        assert_false(arm_solve(right, NULL, goal, &right->folded, &answer));
        assert_memory_equal(&answer, &right->folded, sizeof answer);
        assert_false(arm_track(right, NULL, goal, &right->folded, 0.1, &answer));
        assert_true(arm_within_limits(right, &answer));
        assert_within_speeds(right, &right->folded, &answer, 0.1);
    }
}

/* Each seed already reaches its goal, with a shoulder joint hard against a limit. */
TEST(the_spare_joint_moves_the_others_off_their_limits)
{
    Random random = random_stream(4, 0);
    int freed = 0;
    for (int i = 0; i < 300; i++) {
        Posture seed = any_posture(right, &random), answer, again;
        const Joint *joint = &right->joints[i % 3];
        seed.angles[i % 3] = i % 2 ? joint->low : joint->high;
        Pose3 goal = arm_tool(right, &seed);
        assert_true(arm_solve(right, NULL, goal, &seed, &answer));
        assert_true(arm_solve(right, NULL, goal, &seed, &again));
        assert_memory_equal(&answer, &again, sizeof answer);
        freed += arm_room_to_limits(right, &answer) > 0.05;
    }
    assert_in_range(freed, 225, 300);
}

/* Swings the elbow round, with the tool still, until some joint is about to meet a limit. */
static bool cramp(Posture *posture, double stride)
{
    Pose3 goal = arm_tool(right, posture);
    Chain forced = *right;
    while (arm_room_to_limits(right, posture) > 0.03) {
        forced.joints[2].low = posture->angles[2] + stride;
        forced.joints[2].high = forced.joints[2].low + 1e-6;
        posture->angles[2] += stride;
        if (!arm_track(&forced, NULL, goal, posture, 0.1, posture))
            return false;
    }
    return true;
}

/* Tracking is local, so these start where there is known to be a way back to a roomy posture. */
TEST(tracking_eases_off_a_limit_with_the_tool_still)
{
    Random random = random_stream(5, 0);
    int freed = 0;
    for (int tried = 0; tried < 100;) {
        Posture posture = any_posture(right, &random);
        if (arm_room_to_limits(right, &posture) < 0.3 || !cramp(&posture, tried % 2 ? 0.02 : -0.02))
            continue;
        tried++;
        Pose3 goal = arm_tool(right, &posture);
        for (int step = 0; step < 10; step++)
            assert_true(arm_track(right, NULL, goal, &posture, 0.1, &posture));
        freed += arm_room_to_limits(right, &posture) > 0.05;
    }
    assert_in_range(freed, 90, 100);
}

/* The handle of a leaf that is pulled 1.2 rad in 4 s, while the base backs away and aside. */
static Pose3 handle_at(double time, double side)
{
    Pose3 shut = pose3_level((Pose){{0.75, 0.2 * side}, 0}, 1, PI / 2);
    Pose3 handle = pose3_swung(shut, (Vec3){0.8, -0.7 * side, 0}, (Vec3){0, 0, side}, 0.3 * time);
    handle.at = vec3_add(handle.at, (Vec3){0.16 * time, 0.2 * side * time, 0});
    return handle;
}

TEST(a_moving_handle_is_tracked_within_joint_speeds)
{
    for (int arm = 0; arm < 2; arm++) {
        ArmScene scene = {.rig = &pr2_rig, .arm = arm};
        const Chain *chain = scene_chain(&scene);
        double side = arm == PR2_LEFT ? 1 : -1;
        Posture now, next;
        assert_true(arm_solve(chain, &scene, handle_at(0, side), &chain->folded, &now));
        for (int step = 1; step <= 40; step++) {
            Pose3 goal = handle_at(0.1 * step, side);
            assert_true(arm_track(chain, &scene, goal, &now, 0.1, &next));
            assert_true(poses_agree(arm_tool(chain, &next), goal, 0.001, 0.01));
            assert_true(arm_within_limits(chain, &next) && arm_clearance(&scene, &next) >= 0);
            assert_within_speeds(chain, &now, &next, 0.1);
            now = next;
        }
    }
}

TEST(a_goal_that_jumps_is_caught_up_with)
{
    Posture now = {0, {-0.8, 0.4, -1.5, -1.2, 0, -1, 0}}, next;
    Pose3 goal = arm_tool(right, &now);
    goal.at.y += 0.4;
    int steps = 0;
    for (bool there = false; !there && steps < 100; steps++) {
        there = arm_track(right, NULL, goal, &now, 0.02, &next);
        assert_within_speeds(right, &now, &next, 0.02);
        now = next;
    }
    assert_in_range(steps, 4, 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(turns_are_recovered_from_rotations),
        cmocka_unit_test(the_tool_is_where_the_drawing_puts_it),
        cmocka_unit_test(the_jacobian_matches_finite_differences),
        cmocka_unit_test(nearly_every_reachable_pose_is_solved),
        cmocka_unit_test(impossible_poses_are_refused),
        cmocka_unit_test(the_spare_joint_moves_the_others_off_their_limits),
        cmocka_unit_test(tracking_eases_off_a_limit_with_the_tool_still),
        cmocka_unit_test(a_moving_handle_is_tracked_within_joint_speeds),
        cmocka_unit_test(a_goal_that_jumps_is_caught_up_with),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
