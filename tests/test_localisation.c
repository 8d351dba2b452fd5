#include "fleet/reserve/ledger.h"
#include "localise/amcl.h"
#include "localise/dead_reckoning.h"
#include "sim/estimates.h"
#include "support/testing.h"
#include "support/trial.h"

/* No two places in it look alike. */
#define FLAT "'map': {'rooms': [[0, 0, 6, 4], [6, 1, 7, 2.2], [7, 0, 10, 6], [1, 4, 2.5, 5]]}"
/* Two rooms that nothing tells apart, 8 m from each other. */
#define TWINS \
    "'map': {'rooms': [[0, 0, 5, 3], [0, 3, 2, 5], [8, 0, 13, 3], [8, 3, 10, 5], [0, 7, 1, 8]]}"
#define NOISY "'name': 'ada', 'localisation': 'amcl', 'lidar': {'noise': 0.02}"

enum { SAMPLES = 4000 };

static const OdometryNoise alphas = {0.01, 0.02, 0.03, 0.04, 0.05};

/* Of x, y and yaw about the true step. */
static Pose variances(Pose step, DriveKind drive)
{
    Random random = random_stream(1, 0);
    Pose sum = {0};
    for (int i = 0; i < SAMPLES; i++) {
        Pose measured = odometry_measure(step, drive, &alphas, &random);
        sum.at.x += square(measured.at.x - step.at.x) / SAMPLES;
        sum.at.y += square(measured.at.y - step.at.y) / SAMPLES;
        sum.yaw += square(measured.yaw - step.yaw) / SAMPLES;
    }
    return sum;
}

static void assert_variances(Pose step, DriveKind drive, Pose wanted)
{
    Pose found = variances(step, drive);
    assert_near(found.at.x, wanted.at.x, 0.1 * wanted.at.x + 1e-12);
    assert_near(found.at.y, wanted.at.y, 0.1 * wanted.at.y + 1e-12);
    assert_near(found.yaw, wanted.yaw, 0.1 * wanted.yaw + 1e-12);
}

TEST(each_alpha_adds_the_variance_that_amcl_gives_it)
{
    Pose driving = {{0.03 * 0.01, 0.02 * 0.01 * 0.01}, 2 * 0.02 * 0.01};
    assert_variances((Pose){{0.1, 0}, 0}, DRIVE_DIFFERENTIAL, driving);
    assert_variances((Pose){{-0.1, 0}, 0}, DRIVE_DIFFERENTIAL, driving);
    assert_variances((Pose){{0, 0}, 0.1}, DRIVE_DIFFERENTIAL,
                     (Pose){{0.04 * 0.01, 0}, 0.01 * 0.01});
    assert_variances((Pose){{0, 0.1}, 0}, DRIVE_HOLONOMIC,
                     (Pose){{0.05 * 0.01, 0.03 * 0.01}, 0.02 * 0.01});
    assert_variances((Pose){{0, 0}, 0.1}, DRIVE_HOLONOMIC,
                     (Pose){{0.04 * 0.01, 0.04 * 0.01}, 0.01 * 0.01});
    assert_variances((Pose){{0, 0}, 0}, DRIVE_DIFFERENTIAL, (Pose){{0, 0}, 0});
}

TEST(dead_reckoning_knows_how_far_off_it_may_be)
{
    enum { RUNS = 300 };
    Random random = random_stream(2, 0);
    Pose step = {{0.05, 0}, 0.01};
    double squares = 0, spread = 0;
    for (int run = 0; run < RUNS; run++) {
        Pose truth = {0};
        Estimator *wheels = dead_reckoning_new(truth, DRIVE_DIFFERENTIAL, &alphas);
        for (int tick = 0; tick < 100; tick++) {
            truth = pose_after(truth, step);
            wheels->methods->move(wheels,
                                  odometry_measure(step, DRIVE_DIFFERENTIAL, &alphas, &random));
        }
        squares += vec_distance_squared(wheels->estimate.pose.at, truth.at) / RUNS;
        spread += wheels->estimate.spread / RUNS;
        wheels->methods->destroy(wheels);
    }
    assert_near(spread / sqrt(squares), 1, 0.12);
}

static int particles_when_driving(double alpha)
{
    Trial *trial = trial_new("{" FLAT ", 'robots': [{" NOISY ", 'pose': [1, 1.6], "
                             "'odometry_noise': %g}], 'tasks': [{'station': [9, 1.6]}]}",
                             alpha);
    trial_run_until(trial, 3);
    int count = amcl_of(trial_robot(trial, 0)->belief.estimator)->hypotheses->cloud.particles.count;
    trial_free(trial);
    return count;
}

/* The 99% points of chi-squared with 10 and 100 degrees of freedom are 23.21 and 135.8. */
TEST(kld_sampling_draws_more_particles_for_a_wider_belief)
{
    assert_near(kld_sample_size(11, 0.05, 2.326), 232.1, 0.5);
    assert_near(kld_sample_size(101, 0.05, 2.326), 1358, 1);
    assert_int_equal(particles_when_driving(0), 208);
    assert_between(particles_when_driving(0.2), 400, 2000);
}

static double claimed_radius(const char *localisation)
{
    Trial *trial = trial_new("{" FLAT ", 'robots': [{'localisation': '%s', 'pose': [1, 1.6]}, "
                             "{'pose': [9, 5]}], 'tasks': [{'station': [9, 1.6]}]}",
                             localisation);
    trial_run_until(trial, 2);
    double radius = claim_of(trial->sim->traffic.ledger, 0)->radius;
    trial_free(trial);
    return radius;
}

TEST(a_reservation_allows_for_the_spread_of_the_estimate)
{
    assert_near(claimed_radius("truth"), 0.27, 1e-9);
    assert_between(claimed_radius("amcl"), 0.3, 0.4);
}

static Trial *lost_and_moved(void)
{
    return trial_new("{" FLAT ", 'robots': [{" NOISY ", 'pose': [1, 1, 2], 'amcl': {'start': "
                     "'anywhere'}}, {'model': 'triorb', 'localisation': 'amcl', 'pose': [9, 1]}], "
                     "'tasks': [{'station': [9, 5], 'robot': 'ada'}], 'commands': [{'at': 7, 'do': "
                     "'move_by_hand', 'robot': 'ada', 'pose': [8, 3, -1]}]}");
}

TEST(a_run_repeats_on_any_vector_unit_and_thread_count)
{
    uint64_t first = 0;
    for (VectorUnit unit = VECTOR_PORTABLE; unit <= VECTOR_AVX512 + 1; unit++) {
        bool threaded = unit > VECTOR_AVX512;
        if (!threaded && !vector_unit_available(unit))
            continue;
        Trial *trial = lost_and_moved();
        sim_use_vector_unit(trial->sim, threaded ? vector_unit_best() : unit);
        sim_use_threads(trial->sim, threaded ? 2 : 1);
        trial_run_until(trial, 10);
        assert_int_equal(trial_count_events(trial, "lost"), 2);
        first = first ? first : trial->sim->hash;
        assert_int_equal(trial->sim->hash, first);
        trial_free(trial);
    }
}

/* A second estimator, outside the run, is given copies of the steps and the ranges. */
TEST(an_estimate_follows_from_the_wheels_and_the_ranges_alone)
{
    Trial *trial = lost_and_moved();
    const Robot *robot = trial_robot(trial, 0);
    Estimator *apart = amcl_new(&amcl_of(robot->belief.estimator)->setup, NULL);
    const Scan *scan = &robot->scan;
    while (trial_step(trial)) {
        apart->methods->observe(apart,
                                &(Ranges){scan->spec, scan->beams, scan->ranges, scan->mount},
                                vector_unit_best());
        Pose step = robot->belief.step;
        if (vec_length(step.at) + fabs(step.yaw) > 0)
            apart->methods->move(apart, step);
        assert_memory_equal(&apart->estimate.pose, &robot->pose, sizeof(Pose));
    }
    assert_true(trial_succeeds(trial));
    assert_between(vec_distance(trial_body(trial, 0)->pose.at, (Vec){9, 5}), 0, 0.2);
    apart->methods->destroy(apart);
    trial_free(trial);
}

TEST(a_robot_moved_to_a_twin_room_does_its_task_there_and_never_knows)
{
    static const char *const kinds[] = {"'odometry', 'odometry_noise': 0", "'amcl'"};
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        Trial *trial = trial_new(
            "{" TWINS ", 'robots': [{'name': 'ada', 'pose': [1, 1], 'localisation': %s}], 'tasks': "
            "[{'station': [4, 2], 'at': 1}], 'commands': [{'at': 0.5, 'do': 'move_by_hand', "
            "'robot': 'ada', 'pose': [9, 1]}]}",
            kinds[i]);
        assert_true(trial_succeeds(trial));
        assert_between(vec_distance(trial_body(trial, 0)->pose.at, (Vec){12, 2}), 0, 0.2);
        assert_near(sim_pose_error(trial->sim, 0), 8, 0.02);
        trial_free(trial);
    }
}

TEST(a_robot_that_cannot_tell_two_rooms_apart_acts_on_neither)
{
    Trial *trial = trial_new("{" TWINS ", 'duration': 25, 'robots': [{" NOISY ", 'pose': [9, 1], "
                             "'amcl': {'start': 'anywhere'}, 'navigation': {'patience': 20}}], "
                             "'tasks': [{'station': [12, 2], 'robot': 'ada'}]}");
    trial_run_until(trial, 25);
    assert_int_equal(amcl_of(trial_robot(trial, 0)->belief.estimator)->count, 2);
    assert_int_equal(trial_count_events(trial, "localised") + trial_count_events(trial, "plan"), 0);
    assert_string_equal(trial_task(trial, 0)->reason, "lost");
    assert_true(trial->sim->traffic.movers[0].absent);
    assert_between(trial_body(trial, 0)->distance, 2, 0.5 * 25);
    assert_int_equal(trial->sim->collisions + trial->breach.count, 0);
    trial_free(trial);
}

TEST(every_model_finds_itself_and_then_does_its_task)
{
    static const char *const models[] = {"pmb2", "ridgeback", "jackal", "compact", "triorb"};
    Random random = random_stream(3, 0);
    for (int i = 0; i < COUNT_OF(models); i++) {
        Trial *trial = trial_new("{" FLAT ", 'robots': [{" NOISY
                                 ", 'model': '%s', 'pose': [%g, %g, %g], 'amcl': "
                                 "{'start': 'anywhere'}}], 'tasks': [{'station': [8.5, 2]}]}",
                                 models[i], random_between(&random, 1, 5),
                                 random_between(&random, 1, 3), random_between(&random, -PI, PI));
        assert_true(trial_succeeds(trial));
        assert_between(trial->sim->reckonings->errors.most, 0, 0.25);
        assert_between(vec_distance(trial_body(trial, 0)->pose.at, (Vec){8.5, 2}), 0, 0.22);
        trial_free(trial);
    }
}

TEST(things_that_hide_the_walls_do_not_make_a_robot_lost)
{
    Trial *trial = trial_new(
        "{" FLAT ", 'robots': [{" NOISY ", 'model': 'compact', 'pose': [1, 1.6]}], 'obstacles': "
        "[{'box': [4.2, 0.3, 4.5, 3]}], 'tasks': [{'station': [3.6, 1.6, 0], 'type': 'wait', "
        "'wait': 3}]}");
    assert_true(trial_succeeds(trial));
    assert_int_equal(trial_count_events(trial, "lost"), 0);
    trial_free(trial);
}

TEST(a_robot_carried_off_while_it_waits_goes_back_to_finish)
{
    static const char *const kinds[] = {"truth", "amcl"};
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        Trial *trial = trial_new(
            "{" FLAT ", 'robots': [{'name': 'ada', 'pose': [1, 1], 'localisation': '%s'}], "
            "'tasks': [{'station': [1, 1], 'type': 'wait', 'wait': 5}], 'commands': [{'at': 2, "
            "'do': 'move_by_hand', 'robot': 'ada', 'pose': [9, 5, 3]}]}",
            kinds[i]);
        assert_true(trial_succeeds(trial));
        assert_between(vec_distance(trial_body(trial, 0)->pose.at, (Vec){1, 1}), 0, 0.22);
        trial_free(trial);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_alpha_adds_the_variance_that_amcl_gives_it),
        cmocka_unit_test(dead_reckoning_knows_how_far_off_it_may_be),
        cmocka_unit_test(kld_sampling_draws_more_particles_for_a_wider_belief),
        cmocka_unit_test(a_reservation_allows_for_the_spread_of_the_estimate),
        cmocka_unit_test(a_run_repeats_on_any_vector_unit_and_thread_count),
        cmocka_unit_test(an_estimate_follows_from_the_wheels_and_the_ranges_alone),
        cmocka_unit_test(a_robot_moved_to_a_twin_room_does_its_task_there_and_never_knows),
        cmocka_unit_test(a_robot_that_cannot_tell_two_rooms_apart_acts_on_neither),
        cmocka_unit_test(every_model_finds_itself_and_then_does_its_task),
        cmocka_unit_test(things_that_hide_the_walls_do_not_make_a_robot_lost),
        cmocka_unit_test(a_robot_carried_off_while_it_waits_goes_back_to_finish),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
