/* The planners alone, with no world. */
#include "base/random.h"
#include "plan/global_planner.h"
#include "plan/local_planner.h"
#include "plan/smooth.h"
#include "support/testing.h"

enum { SIDE = 24 };

static int cost_at(const Costmap *costmap, double x, double y)
{
    FieldSquare square = field_square(costmap->field, (Vec){x + 1e-6, y + 1e-6});
    return costmap_cost(costmap, square.node);
}

TEST(the_costmap_inflates_the_map_and_the_obstacle_layer_alike)
{
    Grid grid = grid_new(200, 200, 0.05, (Pose){{0, 0}, 0});
    DistanceField field = field_build(&grid, true);
    Costmap costmap = {0};
    Inflation inflation = {.reach = 0.6, .scaling = 3};
    costmap_reset(&costmap, &field, 0.3, &inflation);
    costmap_stamp(&costmap, (Vec){5, 5});
    for (int x = 0; x <= 5; x += 5) {
        assert_int_equal(cost_at(&costmap, x, 5), 254);
        assert_int_equal(cost_at(&costmap, x + 0.25, 5), 253);
        assert_near(cost_at(&costmap, x + 0.5, 5), 252 * exp(-3 * 0.2), 1);
        assert_int_equal(cost_at(&costmap, x + 0.95, 5), 0);
    }
    costmap_reset(&costmap, &field, 0.3, &inflation);
    assert_int_equal(cost_at(&costmap, 5, 5), 0);
    costmap_free(&costmap);
    field_free(&field);
    grid_free(&grid);
}

static bool relax_cell(const Grid *grid, double lengths[SIDE][SIDE], int x, int y)
{
    bool changed = false;
    for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) {
            if (grid_solid(grid, x + dx, y + dy) || grid_solid(grid, x + dx, y) ||
                grid_solid(grid, x, y + dy))
                continue;
            double through = lengths[y + dy][x + dx] + hypot(dx, dy);
            changed |= through < lengths[y][x] - 1e-9;
            lengths[y][x] = lesser(lengths[y][x], through);
        }
    }
    return changed;
}

/* Bellman and Ford's method, from cell (0, 0). */
static double shortest_length(const Grid *grid)
{
    double lengths[SIDE][SIDE];
    for (int i = 0; i < SIDE * SIDE; i++)
        lengths[i / SIDE][i % SIDE] = i == 0 ? 0 : INFINITY;
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < SIDE * SIDE; i++)
            changed |= !grid_solid(grid, i % SIDE, i / SIDE) &&
                       relax_cell(grid, lengths, i % SIDE, i / SIDE);
    }
    return lengths[SIDE - 1][SIDE - 1];
}

TEST(both_grid_planners_find_the_shortest_path_and_astar_looks_at_less)
{
    PlanScratch scratch = {0};
    int found = 0, reached[2] = {0};
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = random_stream(seed, 0);
        Grid grid = grid_new(SIDE, SIDE, 1, (Pose){{0, 0}, 0});
        for (int i = 1; i < SIDE * SIDE - 1; i++)
            grid.cells[i] = random_below(&random, 4) ? CELL_FREE : CELL_OCCUPIED;
        DistanceField field = field_of_cell_centres(&grid);
        costmap_reset(&scratch.costmap, &field, 0, &(Inflation){0});
        double shortest = shortest_length(&grid);
        for (int planner = GLOBAL_ASTAR; planner <= GLOBAL_DIJKSTRA; planner++) {
            GlobalRequest request = {
                planner, {{0.5, 0.5}, 0}, {{SIDE - 0.5, SIDE - 0.5}, 0}, 0, INFINITY};
            assert_int_equal(plan_raw(&request, &scratch),
                             isinf(shortest) ? PLAN_NO_WAY : PLAN_FOUND);
            if (!isinf(shortest))
                assert_near(polyline_length(&scratch.path), shortest, 1e-9);
            reached[planner] += scratch.search.reached.count;
        }
        found += !isinf(shortest);
        field_free(&field);
        grid_free(&grid);
    }
    assert_between(found, 50, 190);
    assert_true(reached[GLOBAL_ASTAR] < 0.9 * reached[GLOBAL_DIJKSTRA]);
    plan_scratch_free(&scratch);
}

typedef struct Floor {
    Grid grid;
    DistanceField field;
    PlanScratch plan;
} Floor;

/* Two rooms, a door 0.7 m wide about y = 3, and a smooth path through it from low to low. */
static Floor *plan_through_door(const Shape *shape)
{
    static const Box rooms[] = {{{0, 0}, {5, 6}}, {{5, 2.65}, {5.1, 3.35}}, {{5.1, 0}, {10, 6}}};
    Floor *floor = NEW(Floor);
    OrdError error;
    assert_true(grid_from_rooms(&floor->grid, rooms, COUNT_OF(rooms), 0.05, &error));
    floor->field = field_build(&floor->grid, true);
    costmap_reset(&floor->plan.costmap, &floor->field, shape->inscribed, &default_inflation);
    GlobalRequest request = {GLOBAL_ASTAR, {{1.01, 1.02}, 0}, {{9.03, 1.04}, 0}, 0, INFINITY};
    assert_int_equal(plan_smooth(&request, &floor->plan), PLAN_FOUND);
    return floor;
}

static void floor_free(Floor *floor)
{
    plan_scratch_free(&floor->plan);
    field_free(&floor->field);
    grid_free(&floor->grid);
    free(floor);
}

TEST(a_smooth_path_keeps_its_ends_and_takes_a_door_in_the_middle)
{
    Shape disc = shape_disc(0.27);
    Floor *floor = plan_through_door(&disc);
    const Polyline *path = &floor->plan.path;
    assert_near(vec_distance(path->items[0], (Vec){1.01, 1.02}), 0, 1e-12);
    assert_near(vec_distance(path->items[path->count - 1], (Vec){9.03, 1.04}), 0, 1e-12);
    assert_between(polyline_length(path), 8.9, 9.4);
    ARRAY_EACH (point, *path) {
        assert_false(grid_overlaps(&floor->grid, &disc, (Pose){*point, 0}));
        if (fabs(point->x - 5.05) < 0.1)
            assert_near(point->y, 3, 0.02);
    }
    floor_free(floor);
}

static double true_clearance(const Grid *grid, const Shape *shape, Pose pose)
{
    Shape cell = shape_box(0.05, 0.05);
    double least = 0.3;
    CellBox near = grid_cells_under(grid, box_around(pose.at, 1));
    for (int y = near.y0; y < near.y1; y++)
        for (int x = near.x0; x < near.x1; x++)
            if (grid_solid(grid, x, y))
                least = lesser(
                    least,
                    shape_gap(shape, frame_of(pose), &cell,
                              (Frame){grid_to_world(grid, (Vec){x + 0.5, y + 0.5}), {1, 0}}));
    return least;
}

TEST(a_footprints_clearance_is_close_to_the_truth_and_never_hides_a_touch)
{
    Vehicle vehicle = {.shape = shape_box(0.6, 0.3)};
    Floor *floor = plan_through_door(&vehicle.shape);
    Surroundings around = {.field = &floor->field, .vehicle = &vehicle};
    Random random = random_stream(3, 0);
    for (int i = 0; i < 1500; i++) {
        Pose pose = {{random_between(&random, 4.3, 5.8), 0}, 0};
        pose.at.y = random_between(&random, 2.5, 3.5);
        pose.yaw = random_between(&random, -PI, PI);
        double truth = true_clearance(&floor->grid, &vehicle.shape, pose),
               read = clearance_at(&around, pose, 0.3);
        assert_between(greater(read, 0), truth - 0.026, 1.15 * greater(truth, 0) + 0.002);
    }
    floor_free(floor);
}

/* Whatever state the robot is in, a command is one that a tick can reach, or a brake. */
static void try_commands(LocalPlannerKind planner, DriveKind kind)
{
    Vehicle vehicle = {shape_disc(0.27), {kind, 1, 0.2, 1, 0.5, 1}, PI};
    Floor *floor = plan_through_door(&vehicle.shape);
    Surroundings around = {.field = &floor->field, .vehicle = &vehicle};
    LocalSettings settings = default_local_settings;
    settings.planner = planner;
    Route route = {0};
    route_build(&route, &floor->plan.path, &floor->plan.costmap, &vehicle, 0, NAN);
    Random random = random_stream(planner, kind);
    int moving = 0;
    for (int i = 0; i < 300; i++) {
        double along = random_between(&random, 0, route.length),
               speed = random_between(&random, 0, 1);
        Pose pose = {route_position(&route, along), random_between(&random, -1, 1)};
        Twist now = {{speed, 0}, random_between(&random, -1, 1)};
        Twist command =
            local_steer(&(LocalRequest){&settings, &around, &route, along, pose, now, 1});
        if (twist_is_zero(command))
            continue;
        moving++;
        assert_between(vec_distance(command.linear, now.linear), 0, 0.05 + 1e-9);
        assert_near(command.turn, now.turn, 0.1 + 1e-9);
        assert_true(kind == DRIVE_HOLONOMIC || command.linear.y == 0);
        assert_true(planner != LOCAL_DWA || can_stop(&around, pose, now, command, SAFETY_MARGIN));
    }
    assert_between(moving, 200, 299);
    free(route.points.items);
    floor_free(floor);
}

TEST(local_planners_stay_in_the_dynamic_window)
{
    for (int i = 0; i < 4; i++)
        try_commands((LocalPlannerKind)(i & 1), (DriveKind)(i >> 1));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_costmap_inflates_the_map_and_the_obstacle_layer_alike),
        cmocka_unit_test(both_grid_planners_find_the_shortest_path_and_astar_looks_at_less),
        cmocka_unit_test(a_smooth_path_keeps_its_ends_and_takes_a_door_in_the_middle),
        cmocka_unit_test(a_footprints_clearance_is_close_to_the_truth_and_never_hides_a_touch),
        cmocka_unit_test(local_planners_stay_in_the_dynamic_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
