#include "gui/loop.h"

#define FRAME 0.016 /* seconds; waits are rounded up to milliseconds, which makes 60 a second */
#define LEAST_STEPPING 0.006 /* seconds a frame, however long drawing takes */

static double time_to_wait(const Loop *loop)
{
    double due = app_is_moving(loop->app) ? 0 : loop->app->ui->wake_at;
    return loop->behind ? 0 : due - wall_clock();
}

/* A mouse may report a thousand moves a second, and they must not each get a frame. */
static void wait_for_frame(Loop *loop)
{
    Host *host = &loop->app->host;
    loop->behind = host_listen(host, time_to_wait(loop));
    while (!loop->behind && wall_clock() < loop->began + FRAME)
        loop->behind = host_listen(host, loop->began + FRAME - wall_clock());
}

bool loop_turn(Loop *loop, OrdError *error)
{
    App *app = loop->app;
    wait_for_frame(loop);
    loop->began = wall_clock();
    app_advance(app, loop->behind ? 0 : greater(FRAME - loop->drawing, LEAST_STEPPING));
    double stepped = wall_clock();
    if (!app_draw(app, error))
        return false;
    loop->drawing = wall_clock() - stepped;
    return true;
}
