/* Carriers as one rigid body, the link, and the coordinator's estimate. */
#include "fleet/carrying/coordinator.h"
#include "support/testing.h"

static const RobotSpec lifter = {
    .mass = 30,
    .vehicle = {.shape = {.inscribed = 0.25, .circumscribed = 0.25, .half_width = 0.25},
                .drive = {DRIVE_HOLONOMIC, 0.8, 0.6, 1.5, 1, 2}}};

static const CarrySettings usual = DEFAULT_CARRY_SETTINGS;

static Pose random_pose(Random *random, double reach)
{
    return (Pose){{random_between(random, -reach, reach), random_between(random, -reach, reach)},
                  random_between(random, -PI, PI)};
}

static Formation random_formation(Random *random)
{
    Formation formation = {.count = FEWEST_CARRIERS + random_below(random, 3)};
    for (int i = 0; i < formation.count; i++) {
        formation.specs[i] = &lifter;
        formation.offsets[i] = random_pose(random, 1);
    }
    return formation;
}

static void assert_same_pose(Pose got, Pose wanted)
{
    assert_near(vec_distance(got.at, wanted.at), 0, 1e-9);
    assert_near(wrap_angle(got.yaw - wanted.yaw), 0, 1e-9);
}

TEST(the_frame_is_at_the_mean_and_points_from_the_first_to_the_second)
{
    Pose carriers[] = {{{1, 1}, 2}, {{1, 3}, -1}, {{4, 2}, 0}};
    assert_same_pose(formation_frame(carriers, 3), (Pose){{2, 2}, PI / 2});
    assert_same_pose(formation_frame((Pose[]){carriers[1], carriers[0]}, 2),
                     (Pose){{1, 2}, -PI / 2});
}

TEST(carriers_that_hold_their_twists_keep_their_places_and_their_limits)
{
    Random random = random_stream(1, 0);
    for (int round = 0; round < 200; round++) {
        Formation formation = random_formation(&random);
        Pose load = random_pose(&random, 10), raw = random_pose(&random, 2);
        Twist wanted = {raw.at, raw.yaw}, twist = formation_limit(&formation, wanted);
        assert_near(vec_cross(twist.linear, wanted.linear), 0, 1e-9);
        assert_near(twist.turn * wanted.linear.x, wanted.turn * twist.linear.x, 1e-9);
        double fullest = 0;
        for (int i = 0; i < formation.count; i++) {
            Twist own = formation_carrier_twist(&formation, i, twist);
            Twist held = drive_limit(&lifter.vehicle.drive, own);
            assert_memory_equal(&own, &held, sizeof own);
            fullest =
                greater(fullest, greater(greater(vec_length(own.linear) / 0.8, -own.linear.x / 0.6),
                                         fabs(own.turn) / 1.5));
            Pose later = pose_advance(formation_carrier_pose(&formation, i, load), own, 3);
            assert_same_pose(formation_load_pose(&formation, i, later),
                             pose_advance(load, twist, 3));
            assert_near(vec_distance(formation_load_twist(&formation, i, own).linear, twist.linear),
                        0, 1e-9);
        }
        assert_true(fullest > 0.95 || twist.turn == wanted.turn);
    }
}

TEST(places_under_a_load_never_overlap_and_the_outline_holds_them)
{
    const Vec sizes[] = {{2.1, 0.95}, {0.95, 2.1}, {1.2, 1.2}, {0.5, 0.4}, {6, 1}};
    for (int round = 0; round < 3 * COUNT_OF(sizes); round++) {
        Formation formation = {2 + round % 3, {&lifter, &lifter, &lifter, &lifter}, {{{0, 0}, 0}}};
        formation_lay_out(&formation, sizes[round / 3]);
        Shape outline = formation_vehicle(&formation, sizes[round / 3], 100).shape;
        for (int i = 0; i < formation.count; i++) {
            assert_between(shape_distance(&outline, formation.offsets[i].at), -10, -0.2499);
            for (int j = 0; j < i; j++)
                assert_between(vec_distance(formation.offsets[i].at, formation.offsets[j].at), 0.58,
                               10);
        }
    }
}

TEST(a_heavier_load_gains_speed_more_slowly)
{
    Formation formation = {2, {&lifter, &lifter}, {{{-0.5, 0}, 0}, {{0.5, 0}, 0}}};
    assert_near(formation_vehicle(&formation, BED_SIZE, 540).drive.accel, 0.1, 1e-9);
    assert_near(formation_vehicle(&formation, BED_SIZE, 1).drive.accel, 0.35, 1e-9);
}

TEST(the_link_delays_loses_and_blurs_as_it_is_set)
{
    LinkSettings settings = {.delay = 0.3, .loss = 0.25, .pose_noise = 0.01};
    RadioLink link;
    link_open(&link, &settings, random_stream(2, 0));
    int arrived = 0;
    double squares = 0;
    for (int tick = 0; tick < 4100; tick++) {
        link.dropped = tick >= 4000;
        link_send_report(&link, (CarrierReport){.sent = tick});
        const CarrierReport *report = link_report_due(&link, tick);
        assert_true(!report || (report->sent == tick - 3 && !link.dropped));
        arrived += report != NULL;
        squares += report ? square(report->pose.at.x) : 0;
    }
    assert_between(arrived, 2900, 3100);
    assert_near(sqrt(squares / arrived), 0.01, 0.0005);
}

TEST(the_estimate_weights_poses_by_age_and_leaves_out_stale_ones)
{
    Formation formation = {2, {&lifter, &lifter}, {{{-0.5, 0}, 0}, {{0.5, 0}, 0}}};
    Coordinator coordinator = coordinator_new(&formation, &usual.link, (Pose){0}, 0);
    coordinator.heard[0] = (CarrierReport){.sent = 20, .pose = {{-0.5, 0}, 0}};
    const struct {
        int sent;
        double y;
    } cases[] = {{20, 0.5}, {15, 6.0 / 17}, {10, 1.0 / 12}, {9, 0}};
    Pose load;
    for (int i = 0; i < COUNT_OF(cases); i++) {
        coordinator.heard[1] = (CarrierReport){.sent = cases[i].sent, .pose = {{0.5, 1}, 0}};
        assert_true(coordinator_measure(&coordinator, 20, &load));
        assert_same_pose(load, (Pose){{0, cases[i].y}, 0});
    }
    assert_false(coordinator_measure(&coordinator, 31, &load));
    coordinator.heard[1].sent = 20;
    coordinator.trusted = 1;
    assert_true(coordinator_measure(&coordinator, 20, &load));
    assert_same_pose(load, (Pose){{0, 1}, 0});
}

TEST(headings_either_side_of_half_a_turn_average_to_it)
{
    Formation formation = {2, {&lifter, &lifter}, {{{0, 0}, 0}, {{0, 0}, 0}}};
    Coordinator coordinator = coordinator_new(&formation, &usual.link, (Pose){0}, 0);
    coordinator.heard[0].pose.yaw = PI - 0.01;
    coordinator.heard[1].pose.yaw = 0.01 - PI;
    Pose load;
    assert_true(coordinator_measure(&coordinator, 0, &load));
    assert_same_pose(load, (Pose){{0, 0}, PI});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_frame_is_at_the_mean_and_points_from_the_first_to_the_second),
        cmocka_unit_test(carriers_that_hold_their_twists_keep_their_places_and_their_limits),
        cmocka_unit_test(places_under_a_load_never_overlap_and_the_outline_holds_them),
        cmocka_unit_test(a_heavier_load_gains_speed_more_slowly),
        cmocka_unit_test(the_link_delays_loses_and_blurs_as_it_is_set),
        cmocka_unit_test(the_estimate_weights_poses_by_age_and_leaves_out_stale_ones),
        cmocka_unit_test(headings_either_side_of_half_a_turn_average_to_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
