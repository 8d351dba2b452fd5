#include "base/memory.h"
#include "map/distance_field.h"
#include "support/rasters.h"
#include "support/testing.h"

#define ROUNDING (FIELD_UNIT / 2 + 1e-9)

/* To the nearest blocked square or the map's edge, by trying every cell. */
static double true_distance(const Grid *grid, Vec world, bool unknown_blocks)
{
    Vec at = grid_from_world(grid, world);
    double least = lesser(lesser(at.x, grid->width - at.x), lesser(at.y, grid->height - at.y));
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++) {
            Vec nearest = {clamp(at.x, x, x + 1), clamp(at.y, y, y + 1)};
            if (grid_solid(grid, x, y) || (unknown_blocks && grid_row(grid, y)[x] == CELL_UNKNOWN))
                least = lesser(least, vec_distance(at, nearest));
        }
    }
    return greater(least, 0) * grid->resolution;
}

static Vec random_place(Random *random, const Grid *grid)
{
    double x = random_between(random, -1, grid->width + 1);
    return grid_to_world(grid, (Vec){x, random_between(random, -1, grid->height + 1)});
}

TEST(every_node_holds_the_true_distance)
{
    static const double resolutions[] = {0.05, 0.02, 0.0504, 0.1, 0.15};
    Random random = random_stream(1, 0);
    for (int round = 0; round < 60; round++) {
        Grid grid = scattered_grid(&random, 28, resolutions[round % COUNT_OF(resolutions)]);
        DistanceField field = field_build(&grid, round % 2);
        for (int node = 0; node < (int)field_size(&field); node++)
            assert_near(field.steps[node] * FIELD_UNIT,
                        true_distance(&grid, field_node_position(&field, node), round % 2),
                        ROUNDING);
        field_free(&field);
        grid_free(&grid);
    }
}

/* Blending overstates most beside a wall's corner, and understates most on a ridge. */
TEST(between_nodes_it_overstates_by_little)
{
    Random random = random_stream(2, 0);
    for (int round = 0; round < 40; round++) {
        Grid grid = scattered_grid(&random, 28, 0.05);
        DistanceField field = field_build(&grid, false);
        for (int i = 0; i < 300; i++) {
            Vec at = random_place(&random, &grid);
            assert_between(field_distance(&field, at) - true_distance(&grid, at, false), -0.036,
                           0.008);
        }
        field_free(&field);
        grid_free(&grid);
    }
}

TEST(along_a_straight_wall_it_is_exact)
{
    Grid grid = grid_new(100, 100, 0.05, (Pose){{0, 0}, 0});
    memset(grid_row(&grid, 40), CELL_OCCUPIED, 100);
    DistanceField field = field_build(&grid, false);
    assert_near(field_distance(&field, (Vec){2.513, 2.07}), 0.02, 1e-9);
    assert_near(field_distance(&field, (Vec){2.513, 1.333}), 0.667, 1e-9);
    assert_near(field_distance(&field, (Vec){2.513, 2.02}), 0, 0);
    assert_near(field_distance(&field, (Vec){-0.01, 3}), 0, 0);
    field_free(&field);
    grid_free(&grid);
}

TEST(a_coarse_map_is_divided_and_far_distances_saturate)
{
    Grid grid = grid_new(70, 70, 1, (Pose){{0, 0}, 0});
    DistanceField field = field_build(&grid, false);
    assert_int_equal(field.columns, 1401);
    assert_near(field_distance(&field, (Vec){30, 35}), 30, 1e-9);
    assert_near(field_distance(&field, (Vec){35, 35}), UINT16_MAX * FIELD_UNIT, 1e-9);
    field_free(&field);
    grid_free(&grid);
}

TEST(a_line_is_clear_only_with_room_on_both_sides)
{
    Grid grid = grid_new(100, 100, 0.05, (Pose){{0, 0}, 0});
    grid_row(&grid, 50)[50] = CELL_OCCUPIED;
    DistanceField field = field_build(&grid, false);
    assert_true(field_line_clear(&field, (Vec){1, 2.2}, (Vec){4, 2.2}, 0.29));
    assert_false(field_line_clear(&field, (Vec){1, 2.2}, (Vec){4, 2.2}, 0.31));
    assert_false(field_line_clear(&field, (Vec){1, 1}, (Vec){4, 4}, 0));
    field_free(&field);
    grid_free(&grid);
}

TEST(the_field_of_centres_blocks_walls_and_unknown_cells)
{
    Random random = random_stream(3, 0);
    for (int round = 0; round < 20; round++) {
        Grid grid = scattered_grid(&random, 20, 1);
        DistanceField field = field_of_cell_centres(&grid);
        for (int y = 0; y < grid.height; y++) {
            for (int x = 0; x < grid.width; x++) {
                Vec centre = grid_to_world(&grid, (Vec){x + 0.5, y + 0.5});
                assert_int_equal(field_distance(&field, centre) < 1,
                                 grid_solid(&grid, x, y) || grid_row(&grid, y)[x] == CELL_UNKNOWN);
            }
        }
        field_free(&field);
        grid_free(&grid);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_node_holds_the_true_distance),
        cmocka_unit_test(between_nodes_it_overstates_by_little),
        cmocka_unit_test(along_a_straight_wall_it_is_exact),
        cmocka_unit_test(a_coarse_map_is_divided_and_far_distances_saturate),
        cmocka_unit_test(a_line_is_clear_only_with_room_on_both_sides),
        cmocka_unit_test(the_field_of_centres_blocks_walls_and_unknown_cells),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
