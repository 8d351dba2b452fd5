/* What the dispatcher decides by: estimates of travel, and the cheapest assignment. */
#include "plan/travel_field.h"
#include "sim/dispatching.h"
#include "support/rasters.h"
#include "support/testing.h"
#include "support/trial.h"

static double cheapest_by_trying_all(const Assignment *problem, int row, unsigned taken)
{
    double least = row == problem->rows ? 0 : INFINITY;
    for (int column = 0; column < problem->columns && row < problem->rows; column++)
        if (!(taken >> column & 1))
            least =
                lesser(least, *assignment_cost(problem, row, column) +
                                  cheapest_by_trying_all(problem, row + 1, taken | 1U << column));
    return least;
}

/* Every other problem has many ties, and costs as far apart as the dispatcher's. */
TEST(an_assignment_is_the_cheapest_there_is)
{
    Random random = random_stream(1, 0);
    Assignment problem = {0};
    for (int round = 0; round < 1500; round++) {
        int rows = 1 + random_below(&random, 6);
        assignment_reset(&problem, rows, rows + random_below(&random, 8 - rows));
        ARRAY_EACH (cost, problem.costs)
            *cost = round % 2 ? random_between(&random, -100, 100)
                              : random_below(&random, 4) - 1e9 * random_below(&random, 3);
        assignment_solve(&problem);
        double sum = 0;
        unsigned taken = 0;
        for (int row = 0; row < rows; row++) {
            sum += *assignment_cost(&problem, row, problem.column_of.items[row]);
            taken |= 1U << problem.column_of.items[row];
        }
        assert_int_equal(__builtin_popcount(taken), rows);
        assert_near(sum, cheapest_by_trying_all(&problem, 0, 0), 1e-6);
    }
    assignment_free(&problem);
}

/* Marks every node of the field that a disc could get to from one. */
static void flood_finely(const DistanceField *field, int least_steps, int from, bool *reached)
{
    IntArray stack = {0};
    ARRAY_PUSH(stack, from);
    while (stack.count > 0) {
        int node = stack.items[--stack.count];
        if (reached[node] || field->steps[node] < least_steps)
            continue;
        reached[node] = true;
        int neighbours[] = {node - 1, node + 1, node - field->columns, node + field->columns};
        for (int i = 0; i < COUNT_OF(neighbours); i++)
            ARRAY_PUSH(stack, neighbours[i]);
    }
    free(stack.items);
}

/* Adds up the places that can be got to from the roomiest, and those that cannot. */
static void compare_with_fine_floor(const FloorGraph *graph, int counts[2])
{
    const DistanceField *field = graph->plan.field;
    int goal = 0, size = (int)field_size(field);
    for (int node = 0; node < size; node++)
        goal = field->steps[node] > field->steps[goal] ? node : goal;
    bool *reached = NEW_ARRAY(bool, size);
    Togo *togo = NEW_ARRAY(Togo, graph->nodes.count);
    Heap heap = {0};
    Tolls tolls = {.speed = 1};
    Vec end = field_node_position(field, goal);
    flood_finely(field, graph->least_steps, goal, reached);
    travel_field_fill(togo, graph, &tolls, &end, 1, &heap);
    for (int node = 0; node < size; node += 3) {
        Vec at = field_node_position(field, node);
        if (field->steps[node] < graph->least_steps)
            continue;
        double metres = travel_field_at(togo, graph, &tolls, at).metres;
        assert_int_equal(metres < INFINITY, reached[node]);
        assert_true(metres >= vec_distance(at, end) - 1e-3);
        counts[reached[node]]++;
    }
    free(reached);
    free(togo);
    free(heap.items);
}

TEST(the_coarse_floor_joins_just_the_places_that_the_fine_one_does)
{
    Random random = random_stream(2, 0);
    int counts[2] = {0};
    for (int round = 0; round < 40; round++) {
        Grid grid = scattered_grid(&random, 70, 0.1);
        DistanceField field = field_build(&grid, true);
        FloorGraph graph = floor_graph_build(
            (FloorPlan){.field = &field, .radius = random_between(&random, 0.06, 0.3)});
        compare_with_fine_floor(&graph, counts);
        floor_graph_free(&graph);
        field_free(&field);
        grid_free(&grid);
    }
    assert_true(counts[false] > 500 && counts[true] > 500);
}

TEST(ways_across_open_floor_are_nearly_straight_and_their_fields_are_bounded)
{
    Trial *trial = trial_new("{'map': {'rooms': [[0, 0, 16, 12]], 'resolution': 0.1}, 'robots': "
                             "[{'pose': [1, 1]}]}");
    Travel *travel = &trial->sim->dispatching->dispatcher.travel;
    Random random = random_stream(3, 0);
    Vec often = {8, 6};
    for (int i = 0; i < 600; i++) {
        Vec goal = {random_between(&random, 0.5, 15.5), random_between(&random, 0.5, 11.5)};
        double line = vec_distance(often, goal);
        assert_between(travel_way(travel, 0, often, goal).metres, line, 1.1 * line + 0.8);
        assert_between(travel_way(travel, 0, goal, often).metres, line, 1.1 * line + 0.8);
    }
    assert_int_equal(travel->fills, 601);
    assert_true(travel->fields.count < 600);
    trial_free(trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_assignment_is_the_cheapest_there_is),
        cmocka_unit_test(the_coarse_floor_joins_just_the_places_that_the_fine_one_does),
        cmocka_unit_test(ways_across_open_floor_are_nearly_straight_and_their_fields_are_bounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
