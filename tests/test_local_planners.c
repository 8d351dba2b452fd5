/* The local planners alone, with no world, no guard and no replanning to lean on. */
#include "plan/teb_classes.h"
#include "support/local_rig.h"
#include "support/models.h"
#include "support/testing.h"

static const Box hall[] = {{{0, -3}, {14, 3}}};
static const Box door[] = {{{0, 0}, {5, 6}}, {{5, 2.65}, {5.1, 3.35}}, {{5.1, 0}, {10, 6}}};

static Vehicle vehicle_of(DriveKind kind, bool round)
{
    return (Vehicle){
        round ? shape_disc(0.27) : shape_box(0.6, 0.4), {kind, 1, 0.2, 1.2, 0.8, 1.5}, PI};
}

static LocalRig *down_the_hall(LocalPlannerKind planner, DriveKind kind, bool round)
{
    LocalRig *rig = local_rig_new(hall, 1, vehicle_of(kind, round), (Vec){1, 0}, (Vec){13, 0});
    rig->settings.planner = planner;
    return rig;
}

/* Whatever state the robot is in, a command is one that a tick can reach, or a brake. Every vector
 * unit gives the same one. */
static void try_commands(LocalPlannerKind planner, DriveKind kind)
{
    LocalRig *rig = local_rig_new(door, COUNT_OF(door), vehicle_of(kind, planner % 2), (Vec){1, 1},
                                  (Vec){9, 1});
    rig->settings.planner = planner;
    local_rig_add_pillar(rig, (Vec){3, 1.2}, 0.2);
    Random random = random_stream(planner, kind);
    int moving = 0;
    for (int i = 0; i < 30; i++) {
        Pose pose = {route_position(&rig->route, rig->route.length * i / 30),
                     random_between(&random, -0.5, 0.5)};
        Twist now = {{random_between(&random, 0, 0.6), 0}, 0};
        now.turn = random_between(&random, -0.5, 0.5);
        LocalRequest request = local_rig_request(rig, pose, now, 0);
        Random before = rig->random;
        Twist command = local_steer(&request);
        for (request.unit = VECTOR_PORTABLE; request.unit < vector_unit_best(); request.unit++) {
            rig->random = before;
            Twist other = local_steer(&request);
            assert_memory_equal(&other, &command, sizeof command);
        }
        if (twist_is_zero(command))
            continue;
        moving++;
        assert_between(vec_distance(command.linear, now.linear), 0, 0.08 + 1e-9);
        assert_near(command.turn, now.turn, 0.15 + 1e-9);
        assert_true(kind == DRIVE_HOLONOMIC || command.linear.y == 0);
    }
    assert_between(moving, 18, 30);
    local_rig_free(rig);
}

TEST(commands_are_in_reach_and_the_same_on_every_vector_unit)
{
    for (int i = 0; i < 2 * LOCAL_PLANNER_COUNT; i++)
        try_commands((LocalPlannerKind)(i / 2), (DriveKind)(i % 2));
}

TEST(the_guard_lets_a_robot_leave_a_point_that_it_is_right_against_but_go_no_nearer)
{
    LocalRig *rig = down_the_hall(LOCAL_PURSUIT, DRIVE_DIFFERENTIAL, true);
    local_rig_add_pillar(rig, (Vec){1.475, 0}, 0.2);
    Pose pose = {{1, 0}, 0};
    assert_between(clearance_at(&rig->around, pose, 1), -0.01, -0.001);
    assert_near(
        guard_command(&rig->around, pose, AT_REST, (Twist){{-0.05, 0}, 0}, SAFETY_MARGIN).linear.x,
        -0.05, 0);
    assert_true(twist_is_zero(
        guard_command(&rig->around, pose, AT_REST, (Twist){{0.05, 0}, 0}, SAFETY_MARGIN)));
    local_rig_free(rig);
}

typedef struct Outing {
    double least_gap, furthest;
} Outing;

/* Drives for a time, past a disc that moves at a constant velocity. */
static Outing drive_past(LocalRig *rig, ObstacleTrack disc, int ticks)
{
    Pose pose = {{1, 0}, 0};
    Twist twist = AT_REST;
    Outing outing = {INFINITY, 0};
    for (int tick = 1; tick <= ticks; tick++) {
        rig->around.tracks.count = 0;
        if (vec_length(disc.velocity) > 0)
            ARRAY_PUSH(rig->around.tracks, disc);
        LocalRequest request = local_rig_request(rig, pose, twist, tick);
        DriveStep step = drive_step(&rig->vehicle.drive, twist, local_steer(&request), TICK);
        pose = pose_advance(pose, step.mean, TICK);
        twist = step.end;
        disc.at = track_at(&disc, TICK);
        double gap = shape_distance(&rig->vehicle.shape, frame_to_local(frame_of(pose), disc.at)) -
                     disc.radius;
        outing = (Outing){lesser(outing.least_gap, gap), pose.at.x};
    }
    local_rig_free(rig);
    return outing;
}

TEST(teb_mpc_and_mppi_keep_clear_of_where_things_will_be_and_pursuit_does_not)
{
    static const ObstacleTrack movers[] = {{{12, 0.05}, {-0.8, 0}, 0.25},
                                           {{6, -4.5}, {0, 0.8}, 0.25}};
    for (int i = 0; i < 4; i++) {
        assert_between(
            drive_past(down_the_hall(LOCAL_PURSUIT, i / 2, i % 2), movers[i % 2], 130).least_gap,
            -1, 0);
        for (int planner = LOCAL_TEB; planner <= LOCAL_MPPI; planner++) {
            Outing outing = drive_past(down_the_hall(planner, i / 2, i % 2), movers[i % 2], 130);
            assert_between(outing.least_gap, 0.1, 2);
            assert_between(outing.furthest, 8, 13.2);
        }
    }
}

TEST(teb_keeps_a_band_each_side_of_a_pillar_and_takes_the_nearer)
{
    for (int side = -1; side <= 1; side += 2) {
        LocalRig *rig = down_the_hall(LOCAL_TEB, DRIVE_DIFFERENTIAL, true);
        local_rig_add_pillar(rig, (Vec){3.5, 0.4 * side}, 0.1);
        for (int tick = 1; tick <= 3; tick++) {
            LocalRequest request = local_rig_request(rig, (Pose){{1, 0}, 0}, AT_REST, tick);
            assert_between(local_steer(&request).linear.x, 0.01, 1);
        }
        assert_int_equal(rig->memory.bands.count, 2);
        for (int i = 0; i < 2; i++) {
            const Band *band = &rig->memory.bands.items[i];
            Vec abreast = {0, 0};
            for (int pose = 0; abreast.x < 3.5; pose++)
                abreast = frame_to_world(rig->scratch.scene.frame, band_position(band, pose));
            assert_between(abreast.y * side, i ? 0.8 : -0.4, i ? 1.3 : 0);
        }
        local_rig_free(rig);
    }
}

TEST(every_footprint_model_covers_the_robots_width_and_the_polygon_stays_inside_it)
{
    Shape box = shape_box(1, 0.5);
    static const double reaches[] = {0.559, 0.25, 0.559, 0.5, 0.6036};
    for (int model = FOOTPRINT_POLYGON; model <= FOOTPRINT_TWO_CIRCLES; model++) {
        Probes probes;
        probes_build(&probes, &box, (FootprintModel)model);
        assert_near(probes.reach, reaches[model], 1e-3);
        assert_between(probes.widest, 0.25, 0.56);
        for (int i = 0; i < probes.count && model == FOOTPRINT_POLYGON; i++)
            assert_near(shape_distance(&box, probes.items[i].centre), -probes.items[i].radius,
                        1e-9);
    }
}

/* The cost has creases, at cell edges and where a penalty starts, so a few differences may miss. */
static void assert_gradient_matches(const LeastSquares *squares, double *unknowns, Random *random)
{
    for (int i = 0; i < squares->size; i++)
        unknowns[i] +=
            squares->is_fixed(squares->problem, i) ? 0 : random_between(random, -0.04, 0.08);
    Normal exact = {0}, moved = {0};
    normal_evaluate(&exact, squares, unknowns);
    int matched = 0, free_count = 0;
    for (int i = 0; i < squares->size; i++) {
        if (squares->is_fixed(squares->problem, i))
            continue;
        double kept = unknowns[i], costs[2];
        for (int side = 0; side < 2; side++) {
            unknowns[i] = kept + (side ? 1e-7 : -1e-7);
            normal_evaluate(&moved, squares, unknowns);
            costs[side] = moved.cost;
        }
        unknowns[i] = kept;
        free_count++;
        matched += fabs((costs[1] - costs[0]) / 2e-7 - exact.gradient.items[i]) <
                   1e-4 * (1 + fabs(exact.gradient.items[i]));
    }
    assert_between(free_count, 30, 400);
    assert_between(matched, free_count - 1, free_count);
    solver_free(&(Solver){.now = exact, .trial = moved});
}

static LocalRig *crowded(LocalPlannerKind planner, int variant)
{
    LocalRig *rig = down_the_hall(planner, variant % 2, variant / 2 % 2);
    local_rig_add_pillar(rig, (Vec){10.5, 0.45}, 0.15);
    ARRAY_PUSH(rig->around.tracks, (ObstacleTrack){{11.5, -1.5}, {0, 0.4}, 0.3});
    LocalRequest request =
        local_rig_request(rig, (Pose){{9.5, 0.1}, 0.4}, (Twist){{0.7, 0}, -0.3}, 1);
    (void)local_steer(&request);
    return rig;
}

TEST(the_bands_gradient_matches_finite_differences)
{
    for (int variant = 0; variant < 12; variant++) {
        LocalRig *rig = crowded(LOCAL_TEB, variant);
        Band band;
        BandProblem problem;
        band_along_route(&band, &rig->scratch.scene, &rig->settings.teb);
        LeastSquares squares =
            band_problem(&problem, &band, &rig->scratch.scene, &rig->settings.teb);
        for (int i = 0; i < band.count - 1; i++)
            band.poses[i][BAND_TIME] *= 0.6; /* so that speed limits bind too */
        Random random = random_stream(7, (uint64_t)variant);
        assert_gradient_matches(&squares, &band.poses[0][0], &random);
        local_rig_free(rig);
    }
}

TEST(the_mpc_problems_gradient_matches_finite_differences)
{
    for (int variant = 0; variant < 12; variant++) {
        LocalRig *rig = crowded(LOCAL_MPC, variant);
        MpcProblem problem = {
            .scene = &rig->scratch.scene, .settings = &rig->settings.mpc, .plan = rig->memory.mpc};
        for (int stage = 0; stage < MPC_MOST_STAGES; stage++)
            problem.references[stage] =
                (MpcReference){{2 + 0.1 * stage, 2}, {0.6, 0.8}, 0.3, 0.6, 0.25, 2};
        LeastSquares squares = mpc_least_squares(&problem);
        Random random = random_stream(8, (uint64_t)variant);
        assert_gradient_matches(&squares, &problem.plan->stages[0][0], &random);
        local_rig_free(rig);
    }
}

TEST(an_mpc_solution_obeys_the_drive_model_and_its_limits)
{
    LocalRig *rig = down_the_hall(LOCAL_MPC, DRIVE_DIFFERENTIAL, true);
    rig->settings.mpc.outer_iterations = 10; /* in a run, each tick goes on from the last */
    LocalRequest request = local_rig_request(rig, (Pose){{2, 0.3}, 0.8}, (Twist){{0.2, 0}, 0}, 1);
    (void)local_steer(&request);
    for (int stage = 1; stage <= rig->settings.mpc.stages; stage++) {
        const double *a = rig->memory.mpc->stages[stage - 1], *b = rig->memory.mpc->stages[stage];
        Twist mean = {{(a[STAGE_VX] + b[STAGE_VX]) / 2, 0}, (a[STAGE_TURN] + b[STAGE_TURN]) / 2};
        Pose reached = pose_advance((Pose){{a[STAGE_X], a[STAGE_Y]}, a[STAGE_YAW]}, mean, 0.2);
        assert_near(vec_distance(reached.at, (Vec){b[STAGE_X], b[STAGE_Y]}), 0, 0.002);
        assert_between(b[STAGE_VX], -0.01, 1.01);
        assert_near(b[STAGE_VX], a[STAGE_VX], 0.8 * 0.2 + 0.01);
        assert_near(b[STAGE_TURN], a[STAGE_TURN], 1.5 * 0.2 + 0.01);
    }
    local_rig_free(rig);
}

/* x[i+1] - x[i] = 1 and x[i+11] - x[i] = 11, with x[0] held at 5. */
static void chain_residuals(const void *problem, const double *x, Normal *normal)
{
    for (int i = 0; i + 1 < *(const int *)problem; i++) {
        normal_add(normal, 1000, x[i + 1] - x[i] - 1, i, 2, (double[]){-1, 1});
        if (i + 11 < *(const int *)problem)
            normal_add(normal, 1000, x[i + 11] - x[i] - 11, i, BAND_WIDTH,
                       (double[BAND_WIDTH]){-1, [11] = 1});
    }
}

static bool is_first(const void *problem, int unknown)
{
    (void)problem;
    return unknown == 0;
}

TEST(the_banded_solver_finds_a_known_solution)
{
    int size = 40;
    double x[40] = {5};
    Solver solver = {0};
    assert_near(least_squares_solve(
                    &solver, &(LeastSquares){chain_residuals, &size, size, is_first, NULL}, x, 4),
                0, 1e-9);
    for (int i = 0; i < size; i++)
        assert_near(x[i], 5 + i, 1e-6);
    solver_free(&solver);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(commands_are_in_reach_and_the_same_on_every_vector_unit),
        cmocka_unit_test(teb_mpc_and_mppi_keep_clear_of_where_things_will_be_and_pursuit_does_not),
        cmocka_unit_test(
            the_guard_lets_a_robot_leave_a_point_that_it_is_right_against_but_go_no_nearer),
        cmocka_unit_test(teb_keeps_a_band_each_side_of_a_pillar_and_takes_the_nearer),
        cmocka_unit_test(
            every_footprint_model_covers_the_robots_width_and_the_polygon_stays_inside_it),
        cmocka_unit_test(the_bands_gradient_matches_finite_differences),
        cmocka_unit_test(the_mpc_problems_gradient_matches_finite_differences),
        cmocka_unit_test(an_mpc_solution_obeys_the_drive_model_and_its_limits),
        cmocka_unit_test(the_banded_solver_finds_a_known_solution),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
