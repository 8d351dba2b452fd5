/* The parts of the mapper that have exact answers. */
#include "localise/odometry.h"
#include "localise/slam/occupancy.h"
#include "localise/slam/pose_graph.h"
#include "map/distance_field.h"
#include "support/testing.h"

enum { NODES = 60, RAYS = 50 };

static Pose random_pose(Random *random, double reach, double turn)
{
    double x = random_between(random, -reach, reach), y = random_between(random, -reach, reach);
    return (Pose){{x, y}, random_between(random, -turn, turn)};
}

static void add_random_edge(PoseGraph *graph, int from, int to, Random *random)
{
    double error = random_between(random, 0.01, 0.3);
    graph_add_edge(graph, from, to, graph->nodes.items[to].pose, matrix_of_errors(error, 0.02));
}

TEST(a_graph_of_exact_steps_returns_to_its_true_poses)
{
    for (uint64_t seed = 0; seed < 10; seed++) {
        Random random = random_stream(seed, 0);
        PoseGraph graph = {0};
        Pose truth[NODES];
        for (int i = 0; i < NODES; i++) {
            truth[i] = random_pose(&random, 10, PI);
            graph_add_node(&graph, truth[i]);
            if (i > 0)
                add_random_edge(&graph, i - 1, i, &random);
            if (i > 2 && i % 3 == 0)
                add_random_edge(&graph, i, random_below(&random, i), &random);
        }
        for (int i = 1; i < NODES; i++)
            graph.nodes.items[i].pose = pose_after(truth[i], random_pose(&random, 1, 0.2));
        graph_optimise(&graph);
        for (int i = 0; i < NODES; i++) {
            Triple off = pose_difference(graph.nodes.items[i].pose, truth[i]);
            assert_true(triple_dot(off, off) < square(1e-3));
        }
        graph_free(&graph);
    }
}

TEST(a_loop_shares_its_error_out_by_variance)
{
    PoseGraph graph = {0};
    for (int i = 0; i < 3; i++)
        graph_add_node(&graph, (Pose){{i, 0}, 0});
    graph_add_edge(&graph, 0, 1, (Pose){{1, 0}, 0}, matrix_of_errors(0.1, 0.1));
    graph_add_edge(&graph, 1, 2, (Pose){{2, 0}, 0}, matrix_of_errors(0.2, 0.1));
    graph_survey(&graph, 2);
    assert_true(fabs(graph.nodes.items[0].doubt.at[0][0] - 0.05) < 1e-9);
    assert_true(fabs(graph.nodes.items[0].doubt.at[1][1] - 0.06) < 1e-9);
    graph_add_edge(&graph, 0, 2, (Pose){{2.6, 0}, 0}, matrix_of_errors(0.1, 0.1));
    graph_optimise(&graph);
    assert_true(fabs(graph.nodes.items[1].pose.at.x - 1.1) < 1e-9);
    assert_true(fabs(graph.nodes.items[2].pose.at.x - 2.5) < 1e-9);
    graph_free(&graph);
}

TEST(rays_are_taken_back_exactly_however_the_map_has_grown)
{
    Random random = random_stream(1, 0);
    Ray all[RAYS];
    for (int i = 0; i < RAYS; i++) {
        Vec end = random_pose(&random, 5, 0).at;
        all[i] = (Ray){(float)end.x, (float)end.y, i % 4 > 0, (uint8_t)(i % 3)};
    }
    Rays rays = {all, RAYS, RAYS};
    Occupancy map = {0};
    Pose poses[8];
    for (int i = 0; i < COUNT_OF(poses); i++) {
        poses[i] = random_pose(&random, 3 * i, PI);
        occupancy_draw(&map, &rays, (Vec){0.2, 0}, poses[i], 1);
    }
    occupancy_settle(&map);
    assert_true(grid_count(&map.grid, CELL_OCCUPIED) > 200);
    for (int i = 0; i < COUNT_OF(poses); i++)
        occupancy_draw(&map, &rays, (Vec){0.2, 0}, poses[i], -1);
    occupancy_settle(&map);
    assert_int_equal(grid_count(&map.grid, CELL_UNKNOWN), grid_size(&map.grid));
    occupancy_free(&map);
}

TEST(a_field_refreshed_in_parts_equals_one_built_whole)
{
    Random random = random_stream(2, 0);
    Grid grid = grid_new(90, 70, 0.05, (Pose){{-1, 2}, 0});
    DistanceField field = field_of_corners(&grid);
    CellBox box = {0, 0, grid.width, grid.height};
    for (int round = 0; round < 40; round++) {
        for (int y = box.y0; y < box.y1; y++)
            for (int x = box.x0; x < box.x1; x++)
                grid_row(&grid, y)[x] = random_below(&random, 150) ? CELL_FREE : CELL_OCCUPIED;
        field_refresh(&field, &grid, box, 0.4, NULL, NULL);
        DistanceField whole = field_build(&grid, false);
        for (size_t node = 0; node < field_size(&whole); node++)
            assert_int_equal(field.steps[node],
                             lesser_int(whole.steps[node], floor_int(0.4 / FIELD_UNIT)));
        field_free(&whole);
        box.x1 = (box.x0 = random_below(&random, grid.width - 19)) + 20;
        box.y1 = (box.y0 = random_below(&random, grid.height - 19)) + 20;
    }
    field_free(&field);
    grid_free(&grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_graph_of_exact_steps_returns_to_its_true_poses),
        cmocka_unit_test(a_loop_shares_its_error_out_by_variance),
        cmocka_unit_test(rays_are_taken_back_exactly_however_the_map_has_grown),
        cmocka_unit_test(a_field_refreshed_in_parts_equals_one_built_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
