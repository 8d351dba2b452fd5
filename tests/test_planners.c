/* The planners alone, with no world. */
#include "base/random.h"
#include "plan/global_planner.h"
#include "plan/smooth.h"
#include "support/local_rig.h"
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
            GlobalRequest request = {.planner = planner,
                                     .start.at = {0.5, 0.5},
                                     .goal.at = {SIDE - 0.5, SIDE - 0.5},
                                     .cost_limit = INFINITY};
            assert_int_equal(plan_raw(&request, &scratch),
                             isinf(shortest) ? PLAN_NO_WAY : PLAN_FOUND);
            if (!isinf(shortest))
                assert_near(polyline_length(&scratch.path), shortest, 1e-9);
            for (size_t node = 0; node < field_size(&field); node++)
                reached[planner] += scratch.search.costs[node] != 0;
        }
        found += !isinf(shortest);
        field_free(&field);
        grid_free(&grid);
    }
    assert_between(found, 50, 190);
    assert_true(reached[GLOBAL_ASTAR] < 0.9 * reached[GLOBAL_DIJKSTRA]);
    plan_scratch_free(&scratch);
}

/* Two rooms, a door 0.7 m wide about y = 3, and a smooth path through it from low to low. */
static LocalRig *plan_through_door(const Shape *shape)
{
    static const Box rooms[] = {{{0, 0}, {5, 6}}, {{5, 2.65}, {5.1, 3.35}}, {{5.1, 0}, {10, 6}}};
    Vehicle vehicle = {*shape, {DRIVE_DIFFERENTIAL, 1, 0.2, 1, 0.5, 1}, PI};
    return local_rig_new(rooms, COUNT_OF(rooms), vehicle, (Vec){1.01, 1.02}, (Vec){9.03, 1.04});
}

TEST(a_smooth_path_keeps_its_ends_and_takes_a_door_in_the_middle)
{
    Shape disc = shape_disc(0.27);
    LocalRig *floor = plan_through_door(&disc);
    const Polyline *path = &floor->plan.path;
    assert_near(vec_distance(path->items[0], (Vec){1.01, 1.02}), 0, 1e-12);
    assert_near(vec_distance(path->items[path->count - 1], (Vec){9.03, 1.04}), 0, 1e-12);
    assert_between(polyline_length(path), 8.9, 9.4);
    ARRAY_EACH (point, *path) {
        assert_false(grid_overlaps(&floor->grid, &disc, (Pose){*point, 0}));
        if (fabs(point->x - 5.05) < 0.1)
            assert_near(point->y, 3, 0.02);
    }
    local_rig_free(floor);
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
    LocalRig *floor = plan_through_door(&vehicle.shape);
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
    local_rig_free(floor);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_costmap_inflates_the_map_and_the_obstacle_layer_alike),
        cmocka_unit_test(both_grid_planners_find_the_shortest_path_and_astar_looks_at_less),
        cmocka_unit_test(a_smooth_path_keeps_its_ends_and_takes_a_door_in_the_middle),
        cmocka_unit_test(a_footprints_clearance_is_close_to_the_truth_and_never_hides_a_touch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
