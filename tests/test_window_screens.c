/* The screens on SDL's dummy display: their layout, dropped files, and a monkey at the controls. */
#include "gui/screens/actions.h"
#include "sim/usage.h"
#include "support/scratch.h"
#include "support/testing.h"

#include <SDL.h>
#include <orderly/orderly.h>

#define HOSPITAL ORDERLY_SOURCE_DIR "/scenarios/hospital.json"

static OrdError error;

static App *open_app(const char *path, int width, int height, double scale)
{
    GuiOptions options = {.path = path,
                          .fallback = path,
                          .outline = "",
                          .width = width,
                          .height = height,
                          .scale = scale};
    App *app = app_new(&options, &error);
    if (!app)
        fail_msg("%s", error.message);
    return app;
}

static const char *draw(App *app)
{
    while (sitting_is_seeking(app->sitting))
        sitting_seek_step(app->sitting);
    assert_true(app_draw(app, &error));
    return text_string(&app->ui->outline);
}

/* Wanderers and workers in rows, in a room of 30 by 20 m. */
static const char *write_crowd(int robots, int tasks)
{
    Text text = {0};
    text_add(&text, "{\"map\": {\"rooms\": [[0, 0, 30, 20]], \"resolution\": 0.1}, \"stations\": "
                    "{\"lab\": [28, 18]}, \"robots\": [");
    for (int i = 0; i < robots; i++)
        text_printf(&text, "%s{\"pose\": [%d, %d, 0], \"behaviour\": \"%s\"}", i ? ", " : "",
                    2 + i % 13 * 2, 2 + i / 13 * 2, i < 2 ? "tasks" : "wander");
    text_add(&text, "], \"tasks\": [");
    for (int i = 0; i < tasks; i++)
        text_printf(&text, "%s{\"station\": [%d, 18], \"priority\": %d}", i ? ", " : "", 2 + i % 20,
                    i % 10);
    text_add(&text, "]}");
    write_string("crowd.json", text.items);
    text_free(&text);
    return "crowd.json";
}

typedef struct Words {
    Rect rect;
    const char *text;
} Words;

static Words read_words(char *line)
{
    double numbers[4];
    for (int i = 0; i < COUNT_OF(numbers); i++)
        numbers[i] = strtod(line, &line);
    return (Words){{numbers[0], numbers[1], numbers[2], numbers[3]}, line + 1};
}

/* Labels that end in an ellipsis of their own are in menus, or are the form's one prompt. */
static void assert_tidy(App *app)
{
    char *outline = copy_string(draw(app)), *rest = outline;
    ARRAY(Words) seen = {0};
    for (char *line; (line = next_line(&rest)) && *line;) {
        Words words = read_words(line);
        if (strstr(words.text, "…") && app->dialog.kind == DIALOG_NONE &&
            strcmp(words.text, "Choose…") != 0)
            fail_msg("\"%s\" is cut off", words.text);
        ARRAY_EACH (other, seen) {
            Rect both = rect_meet(words.rect, other->rect);
            if (both.w > 0 && both.h > 0)
                fail_msg("\"%s\" overlaps \"%s\"", words.text, other->text);
        }
        ARRAY_PUSH(seen, words);
    }
    assert_true(seen.count > 25);
    free(seen.items);
    free(outline);
}

static void assert_all_screens_tidy(App *app, int ticks)
{
    for (int i = 0; i < ticks; i++)
        sitting_step(app->sitting);
    for (Tab tab = 0; tab < TAB_COUNT; tab++) {
        for (app->robot = NOBODY; app->robot <= 0; app->robot++) {
            app->tab = tab;
            assert_tidy(app);
        }
    }
    run_action(app, DO_KEYS);
    assert_tidy(app);
    app_free(app);
}

TEST(no_words_overlap_or_are_cut_off)
{
    assert_all_screens_tidy(open_app(HOSPITAL, LEAST_WIDTH, LEAST_HEIGHT, 1), 80);
    assert_all_screens_tidy(open_app(write_crowd(3, 5), 1920, 1080, 1.5), 20);
    assert_all_screens_tidy(open_app(write_crowd(100, 5000), 1280, 720, 1), 5);
    assert_all_screens_tidy(open_app(write_crowd(100, 5000), 1920, 1080, 1), 5);
}

static uint32_t pixel_at(const App *app, Vec world)
{
    Vec at = to_screen(&app->view.camera, world);
    return paint_row(&app->ui->painter, (int)at.y)[(int)at.x];
}

TEST(a_turned_map_is_drawn_where_its_cells_are_and_zooms_to_the_pointer)
{
    WRITE_LITERAL("m.pgm", "P5 3 2 255\n\0\xfe\xfe\xfe\xfe\xfe");
    write_string("m.yaml", "image: m.pgm\nresolution: 2\norigin: [10, -5, 1.5707963]\n");
    App *app = open_app("m.yaml", 0, 0, 1);
    Vec corner = {8, -3}, wall = {7.98, -3.02}, floor = {8.02, -2.98};
    draw(app);
    Vec before = to_screen(&app->view.camera, corner);
    app->ui->input = (Input){.pointer = before, .wheel = 5};
    draw(app);
    assert_false(app->view.camera.fitted);
    assert_near(vec_distance(to_screen(&app->view.camera, corner), before), 0, 0.01);
    assert_int_equal(pixel_at(app, floor), TINT_WHITE);
    assert_true((pixel_at(app, wall) & 0xff) < 0x80);
    app_free(app);
}

TEST(the_heat_layer_shades_where_robots_were_held_up)
{
    App *app = open_app(write_crowd(1, 0), 0, 0, 1);
    HeatMap *heat = app->sitting->play.sim->usage->floors.items;
    int cell = heat->height / 2 * heat->width + heat->width / 2;
    heat->cells[cell].held_ticks = 100;
    draw(app);
    assert_int_equal(pixel_at(app, heat_cell_centre(heat, cell)), TINT_WHITE);
    run_action(app, DO_FIRST_LAYER + LAYER_CONGESTION);
    draw(app);
    assert_int_not_equal(pixel_at(app, heat_cell_centre(heat, cell)), TINT_WHITE);
    assert_int_equal(pixel_at(app, heat_cell_centre(heat, cell + 1)), TINT_WHITE);
    app_free(app);
}

static const char *drop(App *app, const char *path)
{
    SDL_Event event = {.drop = {.type = SDL_DROPFILE, .file = SDL_strdup(path)}};
    /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): whoever hears the event frees the path. */
    assert_int_equal(SDL_PushEvent(&event), 1);
    while (!app->host.dropped)
        host_listen(&app->host, 0);
    return draw(app);
}

TEST(the_close_button_asks_about_unsaved_work)
{
    App *app = open_app(write_crowd(2, 0), 0, 0, 1);
    assert_true(give_task(app, (TaskOrder){.station = 0}));
    SDL_PushEvent(
        &(SDL_Event){.window = {.type = SDL_WINDOWEVENT, .event = SDL_WINDOWEVENT_CLOSE}});
    SDL_PushEvent(&(SDL_Event){.type = SDL_QUIT});
    for (int i = 0; i < 3; i++) {
        host_listen(&app->host, 0);
        draw(app);
    }
    assert_mentions(draw(app), "Save your changes?");
    assert_false(app->done);
    app_free(app);
}

TEST(a_dropped_file_opens_but_costs_no_work)
{
    App *app = open_app(write_crowd(2, 0), 0, 0, 1);
    assert_true(give_task(app, (TaskOrder){.station = 0}));
    write_string("bad.json", "{\"map\": {\"rooms\": [[0, 0, 5, 5]]}, \"robts\": []}");
    assert_mentions(drop(app, "bad.json"), "\"robots\"?");
    write_string("good.json", "{\"map\": {\"rooms\": [[0, 0, 5, 5]]}}");
    assert_mentions(drop(app, "good.json"), "Save your changes?");
    assert_int_equal(app_scenario(app)->tasks.count, 1);
    carry_on(app);
    assert_string_equal(sitting_name(app), "good.json");
    app_free(app);
}

TEST(a_warning_from_loading_shows_at_once_and_stays_in_the_log)
{
    write_string("w.json", "{\"map\": {\"rooms\": [[0, 0, 5, 5]]}, \"expect\": {}}");
    App *app = open_app("w.json", 0, 0, 1);
    app->toast.until = INFINITY;
    assert_mentions(draw(app), "w.json: expect is empty");
    app->toast.until = 0;
    assert_mentions(draw(app), "Log ⚠");
    app->tab = TAB_LOG;
    assert_mentions(draw(app), "w.json: expect is empty");
    app_free(app);
}

TEST(saving_a_map_asks_before_it_replaces_an_image)
{
    write_string("m.json", "{\"map\": {\"rooms\": [[0, 0, 5, 5]]}, \"robots\": [{\"pose\": [2, 2, "
                           "0], \"localisation\": \"slam\"}]}");
    write_string("m_map.pgm", "someone's drawing");
    App *app = open_app("m.json", 0, 0, 1);
    run_action(app, DO_SAVE_MAP);
    (void)snprintf(app->ui->input.key, sizeof app->ui->input.key, "Enter");
    draw(app);
    assert_mentions(draw(app), "m_map.pgm is there already");
    app_free(app);
}

/* Mostly on some words, since that is where the controls are. */
static Vec somewhere(const App *app, Random *random)
{
    const Text *outline = &app->ui->outline;
    if (random_below(random, 3) == 0)
        return (Vec){random_below(random, LEAST_WIDTH), random_below(random, LEAST_HEIGHT)};
    char *line = outline->items + random_below(random, outline->count - 1);
    while (line > outline->items && line[-1] != '\n')
        line--;
    return rect_centre(read_words(line).rect);
}

static void monkey_click(App *app, Random *random)
{
    Input *input = &app->ui->input;
    Vec at = somewhere(app, random);
    *input = (Input){.pointer = at, .pressed_at = at, .button = BUTTON_LEFT, .pressed = true};
    draw(app);
    input->pointer = random_below(random, 4) == 0 ? somewhere(app, random) : at;
    input->released = true;
}

static void monkey_key(App *app, Random *random)
{
    Input *input = &app->ui->input;
    const char *key = actions[DO_UNDO + random_below(random, ACTION_COUNT - DO_UNDO)].key;
    (void)snprintf(input->key, sizeof input->key, "%s", key);
    (void)snprintf(input->text, sizeof input->text, "%s", key[1] ? "" : key);
    input->held = random_below(random, 4) == 0 ? (unsigned)random_below(random, 2 * HELD_SHIFT) : 0;
}

TEST(whatever_a_monkey_does_replays_to_the_same_hash)
{
    App *app = open_app(write_crowd(3, 3), 0, 0, 1);
    Random random = random_stream(1, 0);
    draw(app);
    for (int i = 0; i < 500; i++) {
        (random_below(&random, 4) ? monkey_click : monkey_key)(app, &random);
        draw(app);
        if (app->dialog.kind != DIALOG_NONE)
            dialog_close(app); /* or it might write files */
        for (int steps = random_below(&random, 4); steps > 0; steps--)
            sitting_step(app->sitting);
        assert_int_equal(app->sitting->first_difference, 0);
        draw(app);
    }
    assert_true(app->sitting->last_revision > 20);
    assert_true(sitting_save_recording(app->sitting, "monkey.rec", &error));
    Sitting *replay = sitting_open("monkey.rec", 0, &error);
    assert_non_null(replay);
    while (replay->play.sim->tick < app->sitting->recording.hashes.count)
        sitting_step(replay);
    assert_int_equal(replay->play.sim->hash, app->sitting->recording.last_hash);
    sitting_free(replay);
    app_free(app);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_words_overlap_or_are_cut_off),
        cmocka_unit_test(a_turned_map_is_drawn_where_its_cells_are_and_zooms_to_the_pointer),
        cmocka_unit_test(the_heat_layer_shades_where_robots_were_held_up),
        cmocka_unit_test(the_close_button_asks_about_unsaved_work),
        cmocka_unit_test(a_dropped_file_opens_but_costs_no_work),
        cmocka_unit_test(a_warning_from_loading_shows_at_once_and_stays_in_the_log),
        cmocka_unit_test(saving_a_map_asks_before_it_replaces_an_image),
        cmocka_unit_test(whatever_a_monkey_does_replays_to_the_same_hash),
    };
    (void)setenv("SDL_VIDEODRIVER", "dummy", true);
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
