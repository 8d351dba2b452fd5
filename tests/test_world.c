#include "support/models.h"
#include "support/testing.h"
#include "support/trial.h"

static Trial *driven(const char *model, const char *twist, double seconds)
{
    return trial_new("{'map': {'rooms': [[-30, -30, 30, 30]], 'resolution': 0.5}, 'robots': "
                     "[{'name': 'r', 'model': '%s', "
                     "'behaviour': 'external', 'pose': [0, 0, 0]}], 'commands': [{'do': 'drive', "
                     "'robot': 'r', 'twist': %s, 'for': %g}]}",
                     model, twist, seconds);
}

TEST(each_model_tops_out_at_its_published_limits)
{
    static const double limits[MODEL_COUNT][4] = {
        /* forward, reverse, sideways, turn */
        {1, 0.2, 0, 1.05}, {1.1, 1.1, 1.1, 2}, {0.55, 0.55, 0.55, 1}, {0.8, 0.8, 0.8, 1.5},
        {2, 2, 0, 4},      {0.55, 0.2, 0, 1},  {2, 0.5, 0, 1}};
    for (int i = 0; i < MODEL_COUNT; i++) {
        Trial *forward = driven(model_sizes[i].name, "[99, 99, 99]", 6);
        Trial *back = driven(model_sizes[i].name, "[-99, 0, 0]", 6);
        trial_run_until(forward, 6);
        trial_run_until(back, 6);
        assert_near(trial_body(forward, 0)->twist.linear.x, limits[i][0], 1e-9);
        assert_near(trial_body(back, 0)->twist.linear.x, -limits[i][1], 1e-9);
        assert_near(trial_body(forward, 0)->twist.linear.y, limits[i][2], 1e-9);
        assert_near(trial_body(forward, 0)->twist.turn, limits[i][3], 1e-9);
        assert_near(2 * robot_shape(trial_robot(back, 0))->half_width, model_sizes[i].width, 1e-9);
        assert_true(trial_succeeds(forward) && trial_succeeds(back));
        trial_free(forward);
        trial_free(back);
    }
}

TEST(a_drive_ramps_up_and_brakes_as_its_acceleration_says)
{
    Trial *trial = driven("pmb2", "[1, 0, 0]", 5);
    trial_run_until(trial, 1);
    assert_near(trial_body(trial, 0)->twist.linear.x, 0.5, 1e-9);
    assert_near(trial_body(trial, 0)->pose.at.x, 0.25, 1e-9);
    assert_true(trial_succeeds(trial));
    assert_near(trial_time(trial), 7, 1e-9);
    assert_near(trial_body(trial, 0)->distance, 1 + 3 + 1, 1e-9);
    trial_free(trial);
}

TEST(a_robot_stops_where_its_stopping_path_ends)
{
    for (int i = 0; i < MODEL_COUNT; i++) {
        Trial *trial = driven(model_sizes[i].name, "[0.5, 0.3, 0.8]", 3);
        trial_run_until(trial, 3);
        const Robot *robot = trial_robot(trial, 0);
        StoppingPath path = drive_stopping_path(robot_drive(robot), robot->twist, AT_REST);
        Pose foreseen = pose_advance(pose_advance(robot->pose, path.obeying.twist, TICK),
                                     path.braking.twist, path.braking.seconds);
        assert_true(trial_succeeds(trial));
        assert_near(vec_distance(robot->pose.at, foreseen.at), 0, 1e-6);
        trial_free(trial);
    }
}

/* The wall runs through the origin, up the y axis or along y = -x, and is one cell thick. */
static Grid thin_wall(bool diagonal)
{
    Grid grid = grid_new(400, 400, 0.05, (Pose){{-10, -10}, 0});
    for (int y = 0; y < 400; y++)
        grid_row(&grid, y)[diagonal ? 399 - y : 200] = CELL_OCCUPIED;
    return grid;
}

static void ram(const Shape *shape, const Drive *drive, double step, bool diagonal, double askew)
{
    Grid grid = thin_wall(diagonal);
    Vec normal = vec_heading(diagonal ? PI / 4 : 0);
    World *world = world_new(&grid, step, 1);
    world_add_robot(world, 0, shape, drive, 20,
                    (Pose){vec_scale(normal, -5.013), vec_angle(normal) + askew});
    world_command(world, 0, (Twist){{99, 0}, 0});
    const BodyState *body = world_body(world, 0);
    int contacts = 0;
    for (int i = 0; i < 14 / step; i++) {
        contacts += world_step(world)->count;
        assert_between(vec_dot(body->pose.at, normal), -6, 0.051 - shape->inscribed);
    }
    assert_between(contacts, 1, 2);
    if (askew == 0) {
        assert_between(vec_length(body->twist.linear), 0, 0.01);
        assert_between(vec_dot(body->pose.at, normal), -shape->circumscribed - 0.04,
                       0.002 - shape->inscribed);
    }
    world_free(world);
    grid_free(&grid);
}

TEST(a_one_cell_wall_stops_every_robot_at_every_step_size)
{
    static const char *const extra[] = {"'pmb2', 'radius': 0.06, 'max_speed': 8, 'accel': 50"};
    for (int i = 0; i < MODEL_COUNT + COUNT_OF(extra); i++) {
        Trial *trial = i < MODEL_COUNT ? driven(model_sizes[i].name, "[0, 0, 0]", 0)
                                       : trial_new("{'map': {'rooms': [[0, 0, 2, 2]]}, 'robots': "
                                                   "[{'pose': [1, 1], 'model': %s}]}",
                                                   extra[i - MODEL_COUNT]);
        const Robot *robot = trial_robot(trial, 0);
        for (int variant = 0; variant < 8; variant++)
            ram(robot_shape(robot), robot_drive(robot), variant & 1 ? 0.1 : 0.025, variant & 2,
                variant & 4 ? 0.5 : 0);
        trial_free(trial);
    }
}

TEST(each_new_contact_counts_once_and_names_what_was_hit)
{
    Trial *trial =
        trial_new("{'map': {'rooms': [[0, 0, 12, 6]]}, 'traffic': 'none', 'obstacles': [{'name': "
                  "'cart', 'box': [3, 0.5, 4, 1.5]}],"
                  "'models': {'m': {'behaviour': 'external'}}, 'robots': [{'name': 'a', 'model': "
                  "'m', 'pose': [2, 1, 0]},"
                  "{'name': 'b', 'model': 'm', 'pose': [5, 4, 0]}, {'name': 'c', 'model': 'm', "
                  "'pose': [8, 4, 3.14159265358979]}],"
                  "'commands': [{'do': 'drive', 'robot': 'a', 'twist': [0.5, 0, 0], 'for': 4},"
                  "{'at': 4, 'do': 'drive', 'robot': 'a', 'twist': [-0.2, 0, 0], 'for': 3},"
                  "{'at': 7, 'do': 'drive', 'robot': 'a', 'twist': [0.5, 0, 0], 'for': 4},"
                  "{'do': 'drive', 'robot': 'b', 'twist': [0.5, 0, 0], 'for': 5}, {'do': 'drive', "
                  "'robot': 'c', 'twist': [0.5, 0, 0], 'for': 5}]}");
    trial_run_until(trial, 20);
    assert_int_equal(trial->sim->collisions, 3);
    assert_int_equal(trial_robot(trial, 0)->counts.collisions, 2);
    assert_int_equal(trial_robot(trial, 2)->counts.collisions, 1);
    assert_near(trial_body(trial, 0)->pose.at.x, 3 - 0.27, 0.002);
    ARRAY_EACH (event, trial->events)
        if (strcmp(event->kind, "collision") == 0)
            assert_string_equal(event->other ? event->other : event->obstacle,
                                event->robot[0] == 'a' ? "cart" : "c");
    trial_free(trial);
}

TEST(an_obstacle_is_solid_only_while_it_is_there_and_never_lands_on_a_robot)
{
    Trial *trial = trial_new(
        "{'map': {'rooms': [[0, 0, 12, 2]]}, 'obstacles': [{'name': 'gone', 'circle': [3, 1, "
        "0.3]}],"
        "'robots': [{'name': 'r', 'behaviour': 'external', 'pose': [1, 1, 0]}], 'commands': ["
        "{'do': 'drive', 'robot': 'r', 'twist': [1, 0, 0], 'for': 10}, {'at': 1, 'do': "
        "'remove_obstacle', 'name': 'gone'},"
        "{'at': 1, 'do': 'add_obstacle', 'obstacle': {'circle': [1.3, 1, 0.1]}},"
        "{'at': 2, 'do': 'add_obstacle', 'obstacle': {'box': [6, 0, 7, 2]}}]}");
    trial_run_until(trial, 20);
    assert_int_equal(trial_count_events(trial, "refused"), 1);
    assert_int_equal(trial->sim->collisions, 1);
    assert_near(trial_body(trial, 0)->pose.at.x, 6 - 0.27, 0.002);
    trial_free(trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_model_tops_out_at_its_published_limits),
        cmocka_unit_test(a_drive_ramps_up_and_brakes_as_its_acceleration_says),
        cmocka_unit_test(a_robot_stops_where_its_stopping_path_ends),
        cmocka_unit_test(a_one_cell_wall_stops_every_robot_at_every_step_size),
        cmocka_unit_test(each_new_contact_counts_once_and_names_what_was_hit),
        cmocka_unit_test(an_obstacle_is_solid_only_while_it_is_there_and_never_lands_on_a_robot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
