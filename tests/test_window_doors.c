/* Hanging, changing and locking doors in the window, on SDL's dummy display. */
#include "gui/screens/actions.h"
#include "gui/sitting/door_edits.h"
#include "support/scratch.h"
#include "support/testing.h"

static OrdError error;

static const char *draw(App *app)
{
    assert_true(app_draw(app, &error));
    return text_string(&app->ui->outline);
}

static App *open_two_rooms(void)
{
    write_string("s.json",
                 "{\"map\": {\"rooms\": [[0, 0, 5, 5], [5, 1.9, 5.15, 3.1], [5.15, 0, 10, 5]]}, "
                 "\"robots\": [{\"model\": \"pr2\", \"pose\": [3.5, 2.5, 0]}], "
                 "\"tasks\": [{\"station\": [8, 2]}]}");
    GuiOptions options = {.path = "s.json", .outline = "", .scale = 1};
    App *app = app_new(&options, &error);
    assert_non_null(app);
    draw(app);
    return app;
}

static void click(App *app, Vec world)
{
    Vec at = to_screen(&app->view.camera, world);
    app->ui->input =
        (Input){.pointer = at, .pressed_at = at, .button = BUTTON_LEFT, .pressed = true};
    draw(app);
    app->ui->input =
        (Input){.pointer = at, .pressed_at = at, .button = BUTTON_LEFT, .released = true};
    draw(app);
}

static App *open_with_a_door(void)
{
    App *app = open_two_rooms();
    app->tab = TAB_SET_UP;
    app->set_up.tool = TOOL_DOOR;
    click(app, (Vec){2, 2});
    assert_int_equal(app_scenario(app)->doors.count, 0);
    click(app, (Vec){5.08, 2.4});
    assert_int_equal(app_scenario(app)->doors.count, 1);
    return app;
}

TEST(a_click_in_a_doorway_hangs_a_door_that_can_be_flipped_and_deleted)
{
    App *app = open_with_a_door();
    DoorSpec first = app_scenario(app)->doors.items[0];
    assert_near(first.width, 1.16, 0.021);
    assert_near(first.hinge.y, 1.92, 0.011);
    assert_near(first.yaw, PI / 2, 0.001);
    assert_mentions(draw(app), "Flip swing");
    assert_true(app_edit(app, edit_flip_hinge(app->sitting->document, 0)));
    const DoorSpec *flipped = app_scenario(app)->doors.items;
    assert_near(flipped->hinge.y, 3.08, 0.011);
    assert_int_equal(door_side_of(flipped, (Vec){8, 2}), door_side_of(&first, (Vec){8, 2}));
    assert_true(app_command(app, order_lock("door_1", true)));
    assert_true(app_edit(app, edit_rename(app->sitting->document, app->set_up.chosen, "ward")));
    run_action(app, DO_DELETE);
    assert_int_equal(app_scenario(app)->doors.count, 0);
    app_free(app);
}

TEST(a_click_locks_a_door_and_the_inspector_shows_the_arm_that_tries_it)
{
    App *app = open_with_a_door();
    app->tab = TAB_INSPECTOR;
    app->robot = 0;
    assert_mentions(draw(app), "DOOR_*");
    click(app, (Vec){5.08, 2.8});
    const Sim *sim = app_sim(app);
    assert_true(sim->doors.fittings[0].locked);
    while (sim->robots[0].state != STATE_DOOR_TURN_HANDLE && sim->tick < 300)
        sitting_step(app->sitting);
    assert_mentions(draw(app), "DOOR_TURN_HANDLE");
    assert_mentions(draw(app), "elbow flex");
    click(app, (Vec){5.08, 2.8});
    assert_false(sim->doors.fittings[0].locked);
    app_free(app);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_click_in_a_doorway_hangs_a_door_that_can_be_flipped_and_deleted),
        cmocka_unit_test(a_click_locks_a_door_and_the_inspector_shows_the_arm_that_tries_it),
    };
    (void)setenv("SDL_VIDEODRIVER", "dummy", true);
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
