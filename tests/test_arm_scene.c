/* Gaps between solids, and what an arm is checked against. */
#include "arm/scene.h"
#include "support/arms.h"

enum { SAMPLES = 100 };

static const Posture straight_ahead = {0};

static Capsule any_capsule(Random *random, int kind)
{
    Capsule capsule = {.from = any_point(random, 1), .radius = 0.05};
    Vec3 along = any_point(random, 1);
    /* Some are points, and some are parallel to each other and to a slab's faces. */
    if (kind < 2)
        along = (Vec3){0, 0, along.z * kind};
    capsule.to = vec3_add(capsule.from, along);
    return capsule;
}

static Vec3 sample_of(const Capsule *capsule, int sample)
{
    return vec3_lerp(capsule->from, capsule->to, (double)sample / SAMPLES);
}

TEST(capsule_gaps_match_sampling)
{
    Random random = random_stream(1, 0);
    for (int i = 0; i < 400; i++) {
        Capsule a = any_capsule(&random, i % 5), b = any_capsule(&random, i / 5 % 5);
        double least = INFINITY;
        for (int on_a = 0; on_a <= SAMPLES; on_a++)
            for (int on_b = 0; on_b <= SAMPLES; on_b++)
                least = lesser(least, vec3_distance(sample_of(&a, on_a), sample_of(&b, on_b)));
        double gap = capsule_gap(&a, &b) + 0.1;
        assert_true(gap <= least + 1e-12 && gap >= least - 0.015);
    }
}

TEST(slab_gaps_match_sampling)
{
    Random random = random_stream(2, 0);
    for (int i = 0; i < 3000; i++) {
        Capsule capsule = any_capsule(&random, i % 5);
        Slab slab = {
            frame_of((Pose){{0.1, -0.2}, i}), {{-0.5, -0.02}, {0.5, 0.02}}, -0.3, 0.3, false};
        double least = INFINITY;
        for (int sample = 0; sample <= SAMPLES; sample++) {
            Vec3 point = sample_of(&capsule, sample);
            Vec flat = frame_to_local(slab.frame, vec3_from_above(point));
            Vec3 out = {greater(fabs(flat.x) - 0.5, 0), greater(fabs(flat.y) - 0.02, 0),
                        greater(fabs(point.z) - 0.3, 0)};
            least = lesser(least, vec3_length(out));
        }
        double gap = capsule_slab_gap(&capsule, &slab) + 0.05;
        assert_true(gap <= least + 1e-12 && gap >= least - 0.01);
    }
}

TEST(folded_arms_are_free_and_within_the_base)
{
    for (int i = 0; i < 4; i++) {
        ArmScene scene = {.rig = &pr2_rig, .arm = i % 2};
        const Chain *chain = scene_chain(&scene);
        Posture folded = arm_folded(chain, i < 2 ? 0 : chain->lift_travel);
        assert_true(arm_within_limits(chain, &folded) && arm_clearance(&scene, &folded) > 0.02);
        Skeleton skeleton;
        arm_forward(chain, &folded, &skeleton);
        for (int link = 0; link < chain->link_count; link++) {
            Capsule capsule = arm_link_capsule(chain, &skeleton, link);
            Box room = box_around((Vec){0, 0}, 0.334 - 0.02 - capsule.radius);
            assert_true(box_contains(room, vec3_from_above(capsule.from)));
            assert_true(box_contains(room, vec3_from_above(capsule.to)));
        }
    }
}

TEST(the_robot_is_in_its_own_way)
{
    Rig alone = pr2_rig, bodiless = pr2_rig;
    alone.arm_count = 1;
    bodiless.arm_count = 1;
    bodiless.part_count = 0;
    ArmScene whole = {.rig = &pr2_rig}, one_arm = {.rig = &alone}, bare = {.rig = &bodiless};

    Posture into_other_arm = {0, {-0.7, 0.4}};
    assert_true(arm_clearance(&whole, &into_other_arm) < 0);
    assert_true(arm_clearance(&one_arm, &into_other_arm) > 0);

    Posture into_base = {0, {0, 1.39, 0, -0.9}}, into_head = {0.33, {-0.5, -0.5, 0, -2.1, 0, -0.5}};
    assert_true(arm_clearance(&one_arm, &into_base) < 0 && arm_clearance(&bare, &into_base) > 0);
    assert_true(arm_clearance(&one_arm, &into_head) < 0 && arm_clearance(&bare, &into_head) > 0);
    into_base.lift = 0.33;
    assert_true(arm_clearance(&one_arm, &into_base) > 0);

    assert_true(arm_clearance(&bare, &(Posture){0, {0, 1.39}}) < 0);               /* the floor */
    assert_true(arm_clearance(&bare, &(Posture){0, {0, 0, 0, -2.32, 0, -2}}) < 0); /* itself */
}

TEST(fingers_alone_may_touch_a_held_leaf)
{
    /* The fingertips reach x = 0.971, and the palm 0.891. */
    Slab leaf = {{{0.99, 0}, {1, 0}}, {{0, -1}, {0.04, 1}}, 0, 2, false};
    ArmScene scene = {.rig = &pr2_rig, .slabs = &leaf, .slab_count = 1, .margin = 0.01};
    assert_near(arm_clearance(&scene, &straight_ahead), 0.019 - 0.01 - ARM_SKIN, 1e-9);
    leaf.frame.origin.x = 0.94;
    assert_true(arm_clearance(&scene, &straight_ahead) < 0);
    leaf.fingers_may_touch = true;
    assert_true(arm_clearance(&scene, &straight_ahead) > 0);
    leaf.frame.origin.x = 0.89;
    assert_true(arm_clearance(&scene, &straight_ahead) < 0);
}

static double distance_to_corner(const void *corner, Vec point)
{
    return vec_distance(*(const Vec *)corner, point);
}

TEST(a_corner_cannot_hide_between_probes)
{
    for (int i = 0; i < 100; i++) {
        Vec corner = {0.55 + 0.002 * i, 0.188 + 0.06}; /* 0.01 from the forearm */
        ArmScene scene = {.rig = &pr2_rig, .wall_distance = distance_to_corner, .walls = &corner};
        double gap = arm_clearance(&scene, &straight_ahead) + ARM_SKIN;
        assert_true(gap <= 0.01 + 1e-12 && gap > 0.008);
    }
}

TEST(a_swing_cannot_skip_a_thin_post)
{
    Posture to = {0, {2}};
    for (int i = 0; i < 100; i++) {
        Vec at = vec_add((Vec){-0.05, 0.188}, vec_scale(vec_heading(0.3 + 0.014 * i), 1.02));
        Slab post = {{at, {1, 0}}, box_around((Vec){0, 0}, 0.001), 0, 2, false};
        ArmScene scene = {.rig = &pr2_rig, .slabs = &post, .slab_count = 1};
        assert_false(arm_move_is_free(&scene, &straight_ahead, &to));
        post.top = 0.7;
        assert_true(arm_move_is_free(&scene, &straight_ahead, &to));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(capsule_gaps_match_sampling),
        cmocka_unit_test(slab_gaps_match_sampling),
        cmocka_unit_test(folded_arms_are_free_and_within_the_base),
        cmocka_unit_test(the_robot_is_in_its_own_way),
        cmocka_unit_test(fingers_alone_may_touch_a_held_leaf),
        cmocka_unit_test(a_corner_cannot_hide_between_probes),
        cmocka_unit_test(a_swing_cannot_skip_a_thin_post),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
