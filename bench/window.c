/* Usage: window SCENARIO [WIDTH HEIGHT]
 * Times the window's frames in CPU time, on whatever display there is. Each takes its share of the
 * steps of a run at real time, draws everything, and hands the pixels to the display. Then it runs
 * the real loop by the wall clock: paused, at real time and at top speed. */
#include "gui/loop.h"
#include "gui/screens/actions.h"
#include "timing.h"

#include <stdio.h>

enum { FRAMES = 300, FRAMES_A_STEP = 6, WARM_UP_STEPS = 300, LONG_RUN_STEPS = 6000 };

#define LOOP_SECONDS 3.0

typedef struct Case {
    const char *name;
    unsigned layers; /* a bit for each */
    bool panning;
    Tab tab;
} Case;

static double cpu_milliseconds(void)
{
    return 1000 * clock_seconds(CLOCK_PROCESS_CPUTIME_ID);
}

static bool time_frames(App *app, const Case *trial, OrdError *error)
{
    double times[FRAMES];
    app->tab = trial->tab;
    app->robot = trial->tab == TAB_INSPECTOR ? 0 : NOBODY;
    for (int i = 0; i < LAYER_COUNT; i++)
        app->view.layers[i] = trial->layers >> i & 1;
    run_action(app, DO_FIT);
    for (int frame = 0; frame < FRAMES; frame++) {
        double start = cpu_milliseconds();
        if (frame % FRAMES_A_STEP == 0)
            sitting_step(app->sitting);
        app->pace.owed = (double)(frame % FRAMES_A_STEP) / FRAMES_A_STEP;
        if (trial->panning)
            camera_pan(&app->view.camera, vec_scale(vec_heading(frame / 10.0), 3));
        if (!app_draw(app, error))
            return false;
        times[frame] = cpu_milliseconds() - start;
    }
    sort_doubles(times, FRAMES);
    printf("%-34s median %5.1f ms, 99th percentile %5.1f ms\n", trial->name, times[FRAMES / 2],
           times[FRAMES * 99 / 100]);
    return true;
}

static bool time_loop(App *app, const char *name, Pace pace, OrdError *error)
{
    app->pace = pace;
    Loop loop = {.app = app};
    int frames = 0, first_tick = app_sim(app)->tick;
    double cpu = cpu_milliseconds(), start = wall_clock(), last = start, longest = 0;
    while (last < start + LOOP_SECONDS) {
        ui_wake_at(app->ui, start + LOOP_SECONDS);
        if (!loop_turn(&loop, error))
            return false;
        longest = greater(longest, wall_clock() - last);
        last = wall_clock();
        frames++;
    }
    double seconds = last - start;
    printf(
        "%-34s %4.1f frames a second, at most %.0f ms apart; %.0f x real time; %.1f%% of a core\n",
        name, frames / seconds, longest * 1e3,
        seconds_in(app_sim(app)->tick - first_tick) / seconds,
        (cpu_milliseconds() - cpu) / seconds / 10);
    return true;
}

static bool time_loops(App *app, OrdError *error)
{
    app->tab = TAB_TASKS;
    app->robot = NOBODY;
    for (int i = 0; i < LAYER_COUNT; i++)
        app->view.layers[i] = i == LAYER_SCANS;
    return time_loop(app, "scans, real time", (Pace){.speed = REAL_TIME}, error) &&
           time_loop(app, "scans, paused", (Pace){.paused = true}, error) &&
           time_loop(app, "scans, top speed", (Pace){.speed = TOP_SPEED}, error);
}

static void time_going_back(Sitting *sitting)
{
    while (sitting->play.sim->tick <= LONG_RUN_STEPS)
        sitting_step(sitting);
    double start = cpu_milliseconds();
    sitting_seek(sitting, LONG_RUN_STEPS);
    double restarted = cpu_milliseconds();
    while (sitting_is_seeking(sitting))
        sitting_seek_step(sitting);
    printf("going back to %.0f s takes %.0f ms, all but %.0f ms of it spread over frames\n",
           seconds_in(LONG_RUN_STEPS), cpu_milliseconds() - start, restarted - start);
}

static bool measure(App *app, OrdError *error)
{
    static const Case cases[] = {
        {"scans", 1U << LAYER_SCANS, false, TAB_TASKS},
        {"scans, panning", 1U << LAYER_SCANS, true, TAB_TASKS},
        {"every layer and the inspector", (1U << LAYER_COUNT) - 1, false, TAB_INSPECTOR}};
    printf("%d robots and %d tasks at %d x %d\n", app_sim(app)->robot_count,
           app_scenario(app)->tasks.count, app->ui->painter.width, app->ui->painter.height);
    if (app_sim(app)->robot_count == 0)
        return FAIL(error, "the scenario needs robots");
    for (int i = 0; i < WARM_UP_STEPS; i++)
        sitting_step(app->sitting);
    for (int i = 0; i < COUNT_OF(cases); i++)
        if (!time_frames(app, &cases[i], error))
            return false;
    if (!time_loops(app, error))
        return false;
    time_going_back(app->sitting);
    return true;
}

int main(int argc, char **argv)
{
    double width = 1920, height = 1080;
    if (argc != 2 &&
        !(argc == 4 && parse_number(argv[2], &width) && parse_number(argv[3], &height))) {
        (void)fputs("usage: window SCENARIO [WIDTH HEIGHT]\n", stderr);
        return 2;
    }
    GuiOptions options = {.path = argv[1],
                          .fallback = argv[1],
                          .width = floor_int(width),
                          .height = floor_int(height),
                          .scale = 1};
    OrdError error;
    App *app = app_new(&options, &error);
    bool measured = app && measure(app, &error);
    if (!measured)
        (void)fprintf(stderr, "%s\n", error.message);
    app_free(app);
    return measured ? 0 : 2;
}
