/* The global planners alone, with no world. */
#include "plan/global_planner.h"
#include "plan/kd_tree.h"
#include "plan/smooth.h"
#include "support/testing.h"

typedef struct Floor {
    Grid grid;
    DistanceField field;
    PlanScratch plan;
    GlobalSettings settings;
    Vehicle vehicle;
    Random random;
    GlobalRequest request;
} Floor;

static const Inflation no_tolls = {.padding = 0.025};

static Floor *floor_new(Grid grid, Shape shape, const Inflation *inflation, Pose from, Pose to)
{
    Floor *floor = NEW(Floor);
    floor->grid = grid;
    floor->field = field_build(&floor->grid, true);
    floor->settings = default_global_settings;
    floor->vehicle = (Vehicle){.shape = shape, .drive.max_reverse = 1};
    floor->request = (GlobalRequest){.start = from,
                                     .goal = to,
                                     .cost_limit = INFINITY,
                                     .settings = &floor->settings,
                                     .vehicle = &floor->vehicle,
                                     .random = &floor->random};
    costmap_reset(&floor->plan.costmap, &floor->field, shape.inscribed, inflation);
    return floor;
}

static void floor_free(Floor *floor)
{
    plan_scratch_free(&floor->plan);
    field_free(&floor->field);
    grid_free(&floor->grid);
    free(floor);
}

typedef PlanResult Planning(const GlobalRequest *request, PlanScratch *scratch);

/* The path's length; INFINITY when there is none. */
static double plan_with(Floor *floor, Planning *planning, int planner, int seed)
{
    floor->request.planner = (GlobalPlannerKind)planner;
    floor->random = random_stream((uint64_t)seed, 0);
    return planning(&floor->request, &floor->plan) == PLAN_FOUND
               ? polyline_length(&floor->plan.path)
               : INFINITY;
}

/* A tilted 8 m square, with walls and unknown patches between two clear ends. */
static Floor *cluttered_floor(int seed, Shape shape, const Inflation *inflation)
{
    Random random = random_stream((uint64_t)seed, 1);
    Grid grid = grid_new(160, 160, 0.05, (Pose){{-3, 7}, random_between(&random, -PI, PI)});
    for (int block = 0; block < 22; block++) {
        int x0 = 30 + random_below(&random, 70), y0 = random_below(&random, 130);
        int length = 1 + random_below(&random, 30), width = 1 + random_below(&random, 3);
        for (int y = y0; y < y0 + (block % 2 ? length : width); y++)
            memset(grid_row(&grid, y) + x0, block % 5 ? CELL_OCCUPIED : CELL_UNKNOWN,
                   (size_t)(block % 2 ? width : length));
    }
    Pose ends[2];
    for (int i = 0; i < 2; i++) {
        ends[i].at = grid_to_world(&grid, (Vec){15 + 130 * i, 15 + random_below(&random, 130)});
        ends[i].yaw = random_between(&random, -PI, PI);
    }
    Floor *floor = floor_new(grid, shape, inflation, ends[0], ends[1]);
    for (size_t i = 0; i < grid_size(&grid); i++)
        grid.cells[i] = grid.cells[i] == CELL_FREE ? CELL_FREE : CELL_OCCUPIED;
    return floor;
}

/* Two rooms 5 m by 6 m, joined about y = 3 by a door through a wall 0.1 m thick. */
static Floor *two_rooms(double door, Pose from, Pose to)
{
    Box rooms[] = {{{0, 0}, {5, 6}}, {{5, 3 - door / 2}, {5.1, 3 + door / 2}}, {{5.1, 0}, {10, 6}}};
    Grid grid;
    OrdError error;
    assert_true(grid_from_rooms(&grid, rooms, COUNT_OF(rooms), 0.05, &error));
    return floor_new(grid, shape_disc(0.27), &default_inflation, from, to);
}

static void assert_path_is_valid(const Floor *floor)
{
    const Polyline *path = &floor->plan.path;
    assert_near(vec_distance(path->items[0], floor->request.start.at), 0, 1e-6);
    assert_near(vec_distance(path->items[path->count - 1], floor->request.goal.at), 0, 1e-6);
    for (int i = 1; i < path->count; i++) {
        int pieces = floor_int(vec_distance(path->items[i - 1], path->items[i]) / 0.02) + 1;
        for (int piece = 0; piece < pieces; piece++) {
            Vec at = vec_lerp(path->items[i - 1], path->items[i], (double)piece / pieces);
            assert_false(grid_overlaps(&floor->grid, &floor->vehicle.shape, (Pose){at, 0}));
        }
    }
}

TEST(every_planner_finds_a_clear_path_wherever_astar_does)
{
    Planning *const forms[] = {plan_raw, plan_even, plan_smooth};
    for (int seed = 0; seed < 24; seed++) {
        Floor *floor = cluttered_floor(seed, shape_disc(0.22), &default_inflation);
        bool exists = plan_with(floor, plan_raw, GLOBAL_ASTAR, seed) < INFINITY;
        for (int planner = 0; planner < GLOBAL_PLANNER_COUNT; planner++) {
            assert_int_equal(plan_with(floor, forms[seed % 3], planner, seed) < INFINITY, exists);
            if (exists)
                assert_path_is_valid(floor);
        }
        floor_free(floor);
    }
}

TEST(every_planner_heeds_the_obstacle_layer_a_sealed_room_and_the_cost_limit)
{
    Floor *floor = two_rooms(0.7, (Pose){{1, 0.29}, 0}, (Pose){{9, 1}, 0});
    for (int planner = 0; planner < GLOBAL_PLANNER_COUNT; planner++) {
        floor->request.cost_limit = 18;
        assert_between(plan_with(floor, plan_smooth, planner, 0), 8.8, 12);
        assert_path_is_valid(floor);
        floor->request.cost_limit = 9;
        assert_true(isinf(plan_with(floor, plan_smooth, planner, 0)));
    }
    floor->request.cost_limit = INFINITY;
    costmap_stamp(&floor->plan.costmap, (Vec){5.05, 3});
    for (int planner = 0; planner < GLOBAL_PLANNER_COUNT; planner++)
        assert_true(isinf(plan_with(floor, plan_smooth, planner, 0)));
    floor_free(floor);
}

TEST(theta_star_is_straight_in_the_open_and_shorter_than_astar_in_clutter)
{
    Floor *floor = two_rooms(1, (Pose){{1.01, 1.22}, 0}, (Pose){{3.93, 4.87}, 0});
    assert_near(plan_with(floor, plan_raw, GLOBAL_THETA_STAR, 0), hypot(2.92, 3.65), 1e-9);
    assert_int_equal(floor->plan.path.count, 2);
    floor_free(floor);
    double ratios = 0;
    for (int seed = 0; seed < 30; seed++) {
        floor = cluttered_floor(seed, shape_disc(0.1), &no_tolls);
        double ratio = plan_with(floor, plan_raw, GLOBAL_THETA_STAR, 0) /
                       plan_with(floor, plan_raw, GLOBAL_ASTAR, 0);
        assert_between(ratio, 0.9, 1 + 1e-9);
        ratios += ratio;
        floor_free(floor);
    }
    assert_between(ratios / 30, 0.9, 0.97);
}

/* Returns the metres in reverse. */
static double assert_course_is_valid(const Floor *floor)
{
    Pose pose = floor->request.start, goal = floor->request.goal;
    double reversed = 0;
    ARRAY_EACH (leg, floor->plan.course) {
        assert_near(vec_distance(leg->from.at, pose.at), 0, 1e-6);
        assert_near(wrap_angle(leg->from.yaw - pose.yaw), 0, 1e-6);
        assert_near(fabs(leg->arc.twist.linear.x), 1, 0);
        assert_near(leg->arc.twist.turn, 0, 1 / floor->settings.hybrid_astar.turning_radius);
        for (int i = 0, pieces = floor_int(leg->arc.seconds / 0.01) + 1; i <= pieces; i++) {
            pose = leg_pose(leg, (double)i / pieces);
            assert_false(grid_overlaps(&floor->grid, &floor->vehicle.shape, pose));
        }
        reversed += leg_is_forward(leg) ? 0 : leg_length(leg);
    }
    assert_near(vec_distance(pose.at, goal.at), 0, 1e-6);
    assert_true(isnan(goal.yaw) || fabs(wrap_angle(pose.yaw - goal.yaw)) < 1e-6);
    return reversed;
}

TEST(hybrid_astar_keeps_its_radius_its_headings_and_its_footprint_clear)
{
    int found = 0;
    double reversed[2] = {0};
    for (int seed = 0; seed < 24; seed++) {
        Floor *floor = cluttered_floor(seed, shape_box(0.7, 0.3), &default_inflation);
        HybridSettings *settings = &floor->settings.hybrid_astar;
        settings->turning_radius = 0.3 + 0.01 * seed;
        settings->reverse = seed % 2;
        settings->turn_on_spot = false;
        settings->max_expansions = 20000;
        if (seed % 3 == 0)
            floor->request.goal.yaw = NAN;
        if (plan_with(floor, seed % 4 < 2 ? plan_raw : plan_smooth, GLOBAL_HYBRID_ASTAR, 0) <
            INFINITY) {
            reversed[seed % 2] += assert_course_is_valid(floor);
            found++;
        }
        floor_free(floor);
    }
    assert_between(found, 16, 24);
    assert_true(reversed[0] == 0 && reversed[1] > 0);
}

TEST(hybrid_astar_turns_on_the_spot_only_if_allowed_and_arcs_will_not_do)
{
    Floor *floor = two_rooms(1, (Pose){{2, 0.35}, -PI / 2}, (Pose){{2, 4}, 0});
    floor->vehicle.drive.max_reverse = 0;
    assert_between(plan_with(floor, plan_smooth, GLOBAL_HYBRID_ASTAR, 0), 3.65, 5);
    assert_near(leg_length(&floor->plan.course.items[0]), 0, 0);
    floor->settings.hybrid_astar.turn_on_spot = false;
    assert_true(isinf(plan_with(floor, plan_smooth, GLOBAL_HYBRID_ASTAR, 0)));
    floor_free(floor);
}

TEST(rrt_star_beats_rrt_and_nears_the_best_as_its_budget_grows)
{
    enum { SEEDS = 6 };
    double best = 0, plain = 0, brief = 0, patient = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        Floor *floor = cluttered_floor(seed, shape_disc(0.1), &no_tolls);
        best += plan_with(floor, plan_raw, GLOBAL_THETA_STAR, seed);
        plain += plan_with(floor, plan_raw, GLOBAL_RRT, seed);
        floor->settings.rrt_star.iterations = 100;
        double early = plan_with(floor, plan_raw, GLOBAL_RRT_STAR, seed);
        floor->settings.rrt_star.iterations = 6000;
        double late = plan_with(floor, plan_raw, GLOBAL_RRT_STAR, seed);
        assert_between(late, 0, early + 1e-9);
        brief += early;
        patient += late;
        floor_free(floor);
    }
    assert_between(patient / best, 0.99, 1.03);
    assert_between(brief, 1.02 * patient, plain);
}

TEST(the_seed_alone_decides_a_sampled_path)
{
    Floor *floor = two_rooms(0.7, (Pose){{1, 1}, 0}, (Pose){{9, 1}, 0});
    for (int planner = GLOBAL_RRT; planner <= GLOBAL_PRM; planner++) {
        double first = plan_with(floor, plan_raw, planner, 1);
        assert_true(plan_with(floor, plan_raw, planner, 2) != first);
        assert_true(plan_with(floor, plan_raw, planner, 1) == first);
    }
    floor_free(floor);
}

TEST(the_kd_tree_finds_what_a_full_scan_does)
{
    Random random = random_stream(5, 0);
    KdTree tree = {0};
    Neighbours found = {0};
    for (int i = 0; i < 500; i++) {
        Vec at = {random_below(&random, 40) * 0.25, 0};
        at.y = random_between(&random, 0, 10);
        kd_nearest(&tree, at, 5, 1, &found);
        double furthest = found.count == 5 ? found.items[4].distance_squared : 1;
        int within = 0;
        ARRAY_EACH (node, tree)
            within += vec_distance_squared(node->at, at) <= furthest;
        assert_int_equal(within, found.count);
        assert_int_equal(kd_add(&tree, at), i);
    }
    free(tree.items);
    free(found.items);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_planner_finds_a_clear_path_wherever_astar_does),
        cmocka_unit_test(every_planner_heeds_the_obstacle_layer_a_sealed_room_and_the_cost_limit),
        cmocka_unit_test(theta_star_is_straight_in_the_open_and_shorter_than_astar_in_clutter),
        cmocka_unit_test(hybrid_astar_keeps_its_radius_its_headings_and_its_footprint_clear),
        cmocka_unit_test(hybrid_astar_turns_on_the_spot_only_if_allowed_and_arcs_will_not_do),
        cmocka_unit_test(rrt_star_beats_rrt_and_nears_the_best_as_its_budget_grows),
        cmocka_unit_test(the_seed_alone_decides_a_sampled_path),
        cmocka_unit_test(the_kd_tree_finds_what_a_full_scan_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
