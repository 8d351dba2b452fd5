/* Planned paths, each replayed finely against the limits, the speeds and the scene. */
#include "arm/planning.h"
#include "support/arms.h"

enum { REPLAY_STEPS = 500 };

static Posture replayed(const ArmPath *path, int step)
{
    return arm_path_at(path, arm_path_seconds(path) * step / REPLAY_STEPS);
}

static void assert_sound(const ArmScene *scene, const Posture *from, const ArmPath *path)
{
    const Chain *chain = scene_chain(scene);
    Posture before = replayed(path, 0);
    assert_memory_equal(&before, from, sizeof before);
    for (int step = 1; step <= REPLAY_STEPS; step++) {
        Posture posture = replayed(path, step);
        assert_true(arm_within_limits(chain, &posture));
        assert_true(arm_clearance(scene, &posture) > -ARM_SKIN);
        assert_within_speeds(chain, &before, &posture, arm_path_seconds(path) / REPLAY_STEPS);
        before = posture;
    }
    assert_within_speeds(chain, &before, arm_path_end(path), 0);
}

static double distance_to_side_wall(const void *y, Vec point)
{
    return greater(*(const double *)y - point.y, 0);
}

static Slab leaf_from(Pose hinge)
{
    return (Slab){frame_of(hinge), {{0, -0.02}, {1, 0.02}}, 0, 2.1, false};
}

static Posture free_posture(const ArmScene *scene, double lift, Random *random)
{
    for (;;) {
        Posture posture = arm_random_posture(scene_chain(scene), &(Posture){.lift = lift}, random);
        if (arm_clearance(scene, &posture) >= 0)
            return posture;
    }
}

/* The edge of an open leaf ahead, and a wall to the left. */
TEST(paths_go_round_a_leaf)
{
    Random random = random_stream(1, 0);
    const double wall = 0.7;
    int planned = 0, detours = 0;
    for (int i = 0; i < 120; i++) {
        Pose edge = {{0.45, random_between(&random, -0.3, 0.3)}, 0};
        edge.yaw = random_between(&random, -1, 1);
        Slab leaf = leaf_from(edge);
        const Rig *rig = i % TEST_ARMS < 2 ? &pr2_rig : &bench_top_rig;
        ArmScene scene = {rig, i % TEST_ARMS % 2, &leaf, 1, distance_to_side_wall, &wall, 0.01};
        const Chain *chain = scene_chain(&scene);
        Posture from = free_posture(&scene, 0, &random), to = free_posture(&scene, 0, &random);
        Pose3 goal = arm_tool(chain, &to);
        ArmPath path;
        ArmOutcome outcome = i % 2 ? arm_plan_to_pose(&scene, &from, goal, &path)
                                   : arm_plan_to_posture(&scene, &from, &to, &path);
        if (outcome != ARM_PLANNED)
            continue;
        planned++;
        detours += path.count > 2;
        assert_sound(&scene, &from, &path);
        assert_true(poses_agree(arm_tool(chain, arm_path_end(&path)), goal, 0.001, 0.01));
    }
    assert_in_range(planned, 118, 120);
    assert_in_range(detours, 20, 100);
}

TEST(a_free_move_is_straight_and_timed_by_its_slowest_joint)
{
    ArmScene scene = {.rig = &pr2_rig, .arm = PR2_LEFT};
    Posture from = {0}, to = {0, {1.044, 0, 0, 0, 2 * PI - 0.9}};
    ArmPath path;
    assert_int_equal(arm_plan_to_posture(&scene, &from, &to, &path), ARM_PLANNED);
    assert_int_equal(path.count, 2);
    assert_near(arm_path_seconds(&path), 0.5, 1e-12);
    arm_path_stretch(&path, 0.1);
    assert_near(arm_path_seconds(&path), 0.5, 1e-12);
    arm_path_stretch(&path, 2);
    assert_near(arm_path_at(&path, 1).angles[4], -0.45, 1e-12);
    assert_near(arm_path_at(&path, -1).angles[0], 0, 0);
    assert_near(arm_path_at(&path, 9).angles[0], 1.044, 0);

    to.lift = 0.13;
    assert_int_equal(arm_plan_to_posture(&scene, &from, &to, &path), ARM_PLANNED);
    assert_near(arm_path_seconds(&path), 10, 1e-9);
    assert_sound(&scene, &from, &path);
}

static void assert_on_line(const Chain *chain, const ArmPath *path, Vec3 from, Vec3 to)
{
    Capsule line = {from, to, 0};
    for (int step = 0; step <= REPLAY_STEPS; step++) {
        Posture posture = replayed(path, step);
        Vec3 at = arm_tool(chain, &posture).at;
        assert_true(capsule_gap(&line, &(Capsule){at, at, 0}) < 0.0015);
    }
}

static Posture turn_lever(const ArmScene *scene, Posture from, double side)
{
    const Chain *chain = scene_chain(scene);
    Vec3 grip = arm_tool(chain, &from).at, spindle = vec3_add(grip, (Vec3){0, 0.08 * side, 0});
    ArmPath path;
    assert_int_equal(arm_plan_arc(scene, &from, spindle, (Vec3){1, 0, 0}, 0.7 * side, &path),
                     ARM_PLANNED);
    assert_sound(scene, &from, &path);
    for (int step = 0; step <= REPLAY_STEPS; step++) {
        Posture posture = replayed(&path, step);
        Vec3 at = arm_tool(chain, &posture).at;
        assert_near(vec3_distance(at, spindle), 0.08, 0.0015);
        assert_near(at.x, grip.x, 0.0015);
    }
    assert_near(arm_tool(chain, arm_path_end(&path)).at.z, grip.z - 0.08 * sin(0.7), 0.001);
    return *arm_path_end(&path);
}

TEST(a_handle_is_reached_turned_and_left)
{
    Random random = random_stream(2, 0);
    for (int i = 0; i < 30; i++) {
        double side = i % 2 == PR2_LEFT ? 1 : -1, x = random_between(&random, 0.75, 0.85);
        Slab leaf = leaf_from((Pose){{x + 0.08, -0.5}, PI / 2});
        ArmScene scene = {.rig = &pr2_rig, .arm = i % 2, .slabs = &leaf, .slab_count = 1};
        const Chain *chain = scene_chain(&scene);
        Pose3 grasp =
            pose3_level((Pose){{x, side * random_between(&random, 0, 0.35)}, 0}, 1, PI / 2);
        Pose3 before = {vec3_sub(grasp.at, (Vec3){0.2, 0, 0}), grasp.axes};
        ArmPath path;
        assert_int_equal(arm_plan_to_pose(&scene, &chain->folded, before, &path), ARM_PLANNED);
        assert_sound(&scene, &chain->folded, &path);

        Posture now = *arm_path_end(&path);
        assert_int_equal(arm_plan_line(&scene, arm_path_end(&path), grasp, &path), ARM_PLANNED);
        assert_sound(&scene, &now, &path);
        assert_on_line(chain, &path, before.at, grasp.at);
        assert_true(poses_agree(arm_tool(chain, arm_path_end(&path)), grasp, 0.001, 0.01));

        now = turn_lever(&scene, *arm_path_end(&path), side);
        assert_int_equal(arm_plan_to_posture(&scene, &now, &chain->folded, &path), ARM_PLANNED);
        assert_sound(&scene, &now, &path);
    }
}

/* Many of these cross a limit, a singularity or the body. */
TEST(a_line_is_followed_or_refused)
{
    Random random = random_stream(3, 0);
    int planned = 0;
    for (int i = 0; i < 150; i++) {
        ArmScene scene = {.rig = i % 2 ? &pr2_rig : &bench_top_rig};
        const Chain *chain = scene_chain(&scene);
        Posture from = free_posture(&scene, 0, &random);
        Pose3 start = arm_tool(chain, &from);
        Pose3 goal = pose3_swung(start, start.at, start.axes.y, 0.4);
        goal.at = vec3_add(goal.at, any_point(&random, 0.2));
        ArmPath path;
        if (arm_plan_line(&scene, &from, goal, &path) != ARM_PLANNED) {
            assert_int_equal(path.count, 1);
            continue;
        }
        planned++;
        assert_sound(&scene, &from, &path);
        assert_on_line(chain, &path, start.at, goal.at);
        assert_true(poses_agree(arm_tool(chain, arm_path_end(&path)), goal, 0.001, 0.01));
    }
    assert_in_range(planned, 50, 140);
}

TEST(an_arm_stopped_within_the_skin_can_leave)
{
    Slab leaf = leaf_from((Pose){{0.993, -0.5}, PI / 2});
    ArmScene scene = {.rig = &pr2_rig, .slabs = &leaf, .slab_count = 1};
    Posture from = {0};
    assert_near(arm_clearance(&scene, &from), 0.002 - ARM_SKIN, 1e-9);
    ArmPath path, again;
    const Posture *folded = &scene_chain(&scene)->folded;
    assert_int_equal(arm_plan_to_posture(&scene, &from, folded, &path), ARM_PLANNED);
    assert_sound(&scene, &from, &path);
    assert_int_equal(arm_plan_to_posture(&scene, &from, folded, &again), ARM_PLANNED);
    assert_int_equal(path.count, again.count);
    assert_memory_equal(path.postures, again.postures, (size_t)path.count * sizeof(Posture));
}

TEST(failures_say_why)
{
    Slab leaf = leaf_from((Pose){{0.6, -0.5}, PI / 2});
    ArmScene scene = {.rig = &pr2_rig, .slabs = &leaf, .slab_count = 1};
    Posture folded = scene_chain(&scene)->folded, through = {0}, overbent = folded;
    overbent.angles[3] = -2.33;
    Pose3 behind = pose3_level((Pose){{0.8, 0.1}, 0}, 0.9, 0);
    ArmPath path;
    assert_int_equal(arm_plan_to_posture(&scene, &through, &folded, &path), ARM_BAD_START);
    assert_int_equal(arm_plan_to_posture(&scene, &overbent, &folded, &path), ARM_BAD_START);
    assert_int_equal(arm_plan_to_posture(&scene, &folded, &through, &path), ARM_UNREACHABLE);
    assert_int_equal(arm_plan_to_posture(&scene, &folded, &overbent, &path), ARM_UNREACHABLE);
    assert_int_equal(arm_plan_to_pose(&scene, &folded, behind, &path), ARM_UNREACHABLE);
    assert_int_equal(arm_plan_line(&scene, &folded, behind, &path), ARM_UNREACHABLE);
    assert_int_equal(arm_plan_arc(&scene, &folded, behind.at, behind.axes.x, NAN, &path),
                     ARM_UNREACHABLE);

    /* A post beside the shoulder, which the upper arm cannot get past. */
    leaf = (Slab){{{0.03, 0.29}, {1, 0}}, box_around((Vec){0, 0}, 0.005), 0, 2.1, false};
    Posture inside = {0, {-0.3}}, outside = {0, {2.1}};
    assert_int_equal(arm_plan_to_posture(&scene, &inside, &outside, &path), ARM_NO_PATH);
    assert_int_equal(path.count, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_go_round_a_leaf),
        cmocka_unit_test(a_free_move_is_straight_and_timed_by_its_slowest_joint),
        cmocka_unit_test(a_handle_is_reached_turned_and_left),
        cmocka_unit_test(a_line_is_followed_or_refused),
        cmocka_unit_test(an_arm_stopped_within_the_skin_can_leave),
        cmocka_unit_test(failures_say_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
