/* The raster: its frame, rooms, bodies on it, and its cover of rectangles. */
#include "map/cover.h"
#include "support/rasters.h"
#include "support/testing.h"

TEST(the_origins_yaw_turns_the_whole_map)
{
    Grid grid = grid_new(4, 2, 0.5, (Pose){{10, 20}, PI / 2});
    Vec corner = grid_to_world(&grid, (Vec){4, 2});
    assert_near(corner.x, 9, 1e-9);
    assert_near(corner.y, 22, 1e-9);
    Vec cell = grid_from_world(&grid, (Vec){9.75, 21.25});
    assert_near(cell.x, 2.5, 1e-9);
    assert_near(cell.y, 0.5, 1e-9);
    grid_free(&grid);
}

TEST(rooms_are_free_and_all_else_is_wall)
{
    Box rooms[] = {{{-1, 2}, {1, 2.5}}, {{0.5, 2}, {1, 3.5}}, {{-1, 3}, {-0.5, 3.5}}};
    Grid grid;
    OrdError error;
    assert_true(grid_from_rooms(&grid, rooms, COUNT_OF(rooms), 0.5, &error));
    assert_cells(&grid, "0 100 100 0 / 100 100 100 0 / 0 0 0 0");
    assert_near(grid.origin.at.x, -1, 0);
    assert_near(grid.origin.at.y, 2, 0);
    grid_free(&grid);
}

TEST(a_cell_is_in_a_room_when_its_centre_is)
{
    Box rooms[] = {{{0, 0}, {1.4, 1}}, {{2.6, 0}, {4.6, 1}}};
    Grid grid;
    OrdError error;
    assert_true(grid_from_rooms(&grid, rooms, COUNT_OF(rooms), 1, &error));
    assert_cells(&grid, "0 100 100 0 0");
    grid_free(&grid);
}

TEST(rooms_that_touch_have_no_wall_between_them_whatever_the_rounding)
{
    for (int hundredths = 1; hundredths < 300; hundredths++) {
        double joint = hundredths / 100.0;
        Box rooms[] = {{{-0.3, 0}, {joint, 0.1}}, {{joint, 0}, {3, 0.1}}};
        Grid grid;
        OrdError error;
        assert_true(grid_from_rooms(&grid, rooms, COUNT_OF(rooms), 0.05, &error));
        assert_int_equal(grid_count(&grid, CELL_FREE), 132);
        assert_int_equal(grid_size(&grid), 132);
        grid_free(&grid);
    }
}

TEST(sizes_are_limited_at_both_ends)
{
    OrdError error;
    assert_true(grid_check_size(32000, 8000, &error));
    assert_false(grid_check_size(32000, 8001, &error));
    assert_false(grid_check_size(1, 32001, &error));
    assert_false(grid_check_size(0, 5, &error));
    assert_string_equal(error.message, "the map is 0 by 5 cells, so it is empty");
}

TEST(a_body_may_touch_a_wall_or_the_edge_but_not_enter)
{
    Grid grid = grid_new(10, 10, 1, (Pose){{0, 0}, 0});
    grid_row(&grid, 5)[5] = CELL_OCCUPIED;
    grid_row(&grid, 2)[2] = CELL_UNKNOWN;
    Shape disc = shape_disc(0.5), box = shape_box(2, 1);
    assert_false(grid_overlaps(&grid, &disc, (Pose){{4.5, 5.5}, 0}));
    assert_true(grid_overlaps(&grid, &disc, (Pose){{4.501, 5.5}, 0}));
    assert_false(grid_overlaps(&grid, &disc, (Pose){{4.64, 4.64}, 0}));
    assert_true(grid_overlaps(&grid, &disc, (Pose){{4.65, 4.65}, 0}));
    assert_false(grid_overlaps(&grid, &disc, (Pose){{2.5, 2.5}, 0}));
    assert_false(grid_overlaps(&grid, &box, (Pose){{3, 9.5}, 0}));
    assert_true(grid_overlaps(&grid, &box, (Pose){{3, 9.5}, 0.01}));
    assert_true(grid_overlaps(&grid, &box, (Pose){{1e9, 0}, 0}));
    grid_free(&grid);
}

static void check_cover(const Grid *grid, bool solid)
{
    CellBoxes boxes = cover_cells(grid, solid);
    Grid layers = grid_new(grid->width, grid->height, 1, grid->origin);
    ARRAY_EACH (box, boxes) {
        assert_true(box->x0 < box->x1 && box->y0 < box->y1);
        assert_true(grid_holds(grid, box->x0, box->y0));
        assert_true(grid_holds(grid, box->x1 - 1, box->y1 - 1));
        for (int y = box->y0; y < box->y1; y++)
            for (int x = box->x0; x < box->x1; x++)
                grid_row(&layers, y)[x]++;
    }
    for (size_t i = 0; i < grid_size(grid); i++)
        assert_int_equal(layers.cells[i], (grid->cells[i] == CELL_OCCUPIED) == solid);
    grid_free(&layers);
    free(boxes.items);
}

TEST(the_cover_holds_each_wanted_cell_once_and_no_other)
{
    Random random = random_stream(1, 0);
    for (int round = 0; round < 100; round++) {
        Grid grid = scattered_grid(&random, round % 5 ? 30 : 300, 0.05);
        check_cover(&grid, true);
        check_cover(&grid, false);
        grid_free(&grid);
    }
}

TEST(two_rooms_and_a_door_take_three_rectangles)
{
    Box rooms[] = {{{0, 0}, {5, 4}}, {{5, 1}, {5.2, 2}}, {{5.2, 0}, {9, 4}}};
    Grid grid;
    OrdError error;
    assert_true(grid_from_rooms(&grid, rooms, COUNT_OF(rooms), 0.05, &error));
    CellBoxes open = cover_cells(&grid, false), walls = cover_cells(&grid, true);
    assert_int_equal(open.count, 3);
    assert_int_equal(walls.count, 2);
    free(open.items);
    free(walls.items);
    grid_free(&grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_origins_yaw_turns_the_whole_map),
        cmocka_unit_test(rooms_are_free_and_all_else_is_wall),
        cmocka_unit_test(a_cell_is_in_a_room_when_its_centre_is),
        cmocka_unit_test(rooms_that_touch_have_no_wall_between_them_whatever_the_rounding),
        cmocka_unit_test(sizes_are_limited_at_both_ends),
        cmocka_unit_test(a_body_may_touch_a_wall_or_the_edge_but_not_enter),
        cmocka_unit_test(the_cover_holds_each_wanted_cell_once_and_no_other),
        cmocka_unit_test(two_rooms_and_a_door_take_three_rectangles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
