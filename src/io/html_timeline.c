/* A strip for each robot. Each slice of time is shared from bottom to top among its activities, so
 * a short run shows every change, and a long one still shows how much time the brief ones took. */
#include "io/html.h"

enum { MOST_SLICES = 720, MOST_TASKS_SHOWN = 3000, MOST_MARKS = 12 };
enum { LETTER_WIDTH = 8, MOST_LETTERS = 36, NAME_GAP = 10 };
enum { WIDTH = 1150, RIGHT_MARGIN = 30, TOP = 22, STRIP = 20, TASK_BAR = 4, ROW = 32 };

typedef struct Slice {
    int ticks[ACTIVITY_COUNT];
} Slice;

struct Timeline {
    int robot_count, ticks_a_slice;
    Slice (*slices)[MOST_SLICES]; /* by robot */
};

Timeline *timeline_new(const Sim *sim)
{
    Timeline *timeline = NEW(Timeline);
    timeline->robot_count = lesser_int(sim->robot_count, MOST_ROBOTS_SHOWN);
    timeline->ticks_a_slice = 1;
    timeline->slices = allocate((size_t)timeline->robot_count, sizeof *timeline->slices);
    return timeline;
}

void timeline_free(Timeline *timeline)
{
    free(timeline->slices);
    free(timeline);
}

static void join_in_pairs(Slice *slices)
{
    for (int i = 0; i < MOST_SLICES; i += 2)
        for (int activity = 0; activity < ACTIVITY_COUNT; activity++)
            slices[i / 2].ticks[activity] =
                slices[i].ticks[activity] + slices[i + 1].ticks[activity];
    memset(slices + MOST_SLICES / 2, 0, MOST_SLICES / 2 * sizeof *slices);
}

void timeline_step(Timeline *timeline, const Sim *sim)
{
    if ((sim->tick - 1) / timeline->ticks_a_slice == MOST_SLICES) {
        for (int i = 0; i < timeline->robot_count; i++)
            join_in_pairs(timeline->slices[i]);
        timeline->ticks_a_slice *= 2;
    }
    int slice = (sim->tick - 1) / timeline->ticks_a_slice;
    for (int i = 0; i < timeline->robot_count; i++)
        timeline->slices[i][slice].ticks[activity_of(sim->robots[i].state)]++;
}

/* Of the activities up to and with `last`. */
static int height_of(const Slice *slice, int last)
{
    double below = 0, all = 0;
    for (int activity = 0; activity < ACTIVITY_COUNT; activity++) {
        all += slice->ticks[activity];
        below += activity <= last ? slice->ticks[activity] : 0;
    }
    return floor_int(STRIP * below / all + 0.5);
}

/* It reaches down to the strip's foot, and those that come before it are drawn over it. */
static void add_layer(Text *text, const Slice *slices, int count, int activity)
{
    int start = text->count, height = 0;
    bool shows = false;
    text_printf(text, "<path class=\"a%d\" d=\"M0 %d", activity, STRIP);
    for (int i = 0; i < count; i++) {
        int next = height_of(&slices[i], activity);
        shows |= next > height_of(&slices[i], activity - 1);
        if (next != height)
            text_printf(text, "H%dV%d", i, STRIP - next);
        height = next;
    }
    text_printf(text, "H%dV%dz\"/>", count, STRIP);
    if (!shows)
        text_truncate(text, start);
}

/* The strips start at x = 0, and the names lie to their left. */
static int names_width(const Timeline *timeline, const Sim *sim)
{
    int letters = 3;
    for (int i = 0; i < timeline->robot_count; i++)
        letters = greater_int(letters, (int)strnlen(sim->robots[i].spec->name, MOST_LETTERS));
    return letters * LETTER_WIDTH + NAME_GAP;
}

static void add_strip(Text *text, const Timeline *timeline, const Sim *sim, int robot)
{
    int top = TOP + robot * ROW, count = (sim->tick - 1) / timeline->ticks_a_slice + 1;
    text_printf(text, "\n<text x=\"%d\" y=\"%d\" text-anchor=\"end\">", -NAME_GAP,
                top + STRIP * 3 / 4);
    add_markup_text(text, sim->robots[robot].spec->name);
    text_printf(text,
                "</text><svg y=\"%d\" width=\"%d\" height=\"%d\" "
                "preserveAspectRatio=\"none\" viewBox=\"0 0 ",
                top, WIDTH, STRIP);
    text_add_fixed(text, (double)sim->tick / timeline->ticks_a_slice, 2);
    text_printf(text, " %d\">", STRIP);
    for (int activity = ACTIVITY_COUNT - 1; activity >= 0; activity--)
        add_layer(text, timeline->slices[robot], count, activity);
    text_add(text, "</svg>");
}

static bool shows_clock(const Sim *sim)
{
    return sim->scenario->demand.given && sim->tick >= TICKS_PER_HOUR &&
           sim->tick <= 3 * HOURS_IN_A_DAY * TICKS_PER_HOUR;
}

static double across(const Sim *sim, int tick)
{
    return (double)WIDTH * tick / sim->tick;
}

/* By the clock in a run of demand, as hours and minutes; otherwise since the start. */
static void add_moment(Text *text, const Sim *sim, double seconds)
{
    long minute = (long)((sim->scenario->demand.start + seconds) / 60);
    if (shows_clock(sim))
        text_printf(text, "%02ld:%02ld", minute / 60 % HOURS_IN_A_DAY, minute % 60);
    else
        html_add_duration(text, seconds);
}

static void add_task(Text *text, const Sim *sim, const Task *task)
{
    int end = task->ended_at == NOT_YET ? sim->tick : task->ended_at;
    bool late = task_is_late(sim, task);
    text_printf(text, "<rect%s y=\"%d\" height=\"%d\" x=\"",
                late || task->status == TASK_FAILED ? " class=\"bad\"" : "",
                TOP + task->robot * ROW + STRIP + 1, TASK_BAR);
    text_add_fixed(text, across(sim, task->started_at), 1);
    text_add(text, "\" width=\"");
    text_add_fixed(text, greater(across(sim, end) - across(sim, task->started_at) - 1, 1), 1);
    text_add(text, "\"><title>");
    add_markup_text(text, task->spec.id);
    text_add(text, ", ");
    add_moment(text, sim, seconds_in(task->started_at));
    text_add(text, " to ");
    add_moment(text, sim, seconds_in(end));
    text_printf(text, ": %s%s</title></rect>", task_status_names[task->status],
                late ? ", late" : "");
}

/* A round number of seconds, minutes, hours or days. */
static int seconds_between_marks(double seconds)
{
    static const int steps[] = {1,   2,   5,    10,   15,   30,    60,    120,   300,
                                600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400};
    int step = 1;
    for (int i = 1; seconds > (double)step * MOST_MARKS; i++)
        step = i < COUNT_OF(steps) ? steps[i] : 2 * step;
    return step;
}

static void add_axis(Text *text, const Sim *sim, int bottom)
{
    int step = seconds_between_marks(seconds_in(sim->tick));
    for (int seconds = 0; seconds <= seconds_in(sim->tick); seconds += step) {
        int x = floor_int(across(sim, seconds * TICKS_PER_SECOND) + 0.5);
        text_printf(text, "<path class=\"rule\" d=\"M%d %dV%d\"/>", x, TOP - 4, bottom);
        for (int y = TOP - 8; y < bottom + TOP; y += bottom) {
            text_printf(text, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">", x, y);
            if (step >= 3600 && !shows_clock(sim))
                text_printf(text, "%d h", seconds / 3600);
            else
                add_moment(text, sim, seconds);
            text_add(text, "</text>");
        }
    }
}

static void add_key(Text *text, const Timeline *timeline, const Sim *sim)
{
    text_add(text, "<p class=\"key\">");
    for (int i = 0; i < ACTIVITY_COUNT; i++)
        text_printf(text, "<span><i class=\"a%d\"></i>%s</span> ", i, activity_titles[i]);
    text_printf(text, "</p><p class=\"note\">%sEach slice of ",
                shows_clock(sim) ? "Times are by the clock. " : "");
    text_add_number(text, seconds_in(timeline->ticks_a_slice));
    text_add(text, " s is shared among what the robot did in it.");
    if (sim->board.tasks.count > 0 && sim->board.tasks.count <= MOST_TASKS_SHOWN)
        text_add(
            text,
            " The bars beneath are its tasks, red if late or failed. Point at one for its name.");
    if (timeline->robot_count < sim->robot_count)
        text_printf(text, " This page shows the first %d robots.", timeline->robot_count);
    text_add(text, "</p>");
}

void html_add_timeline(Output *output, const Timeline *timeline, const Sim *sim)
{
    if (sim->tick == 0 || sim->robot_count == 0)
        return;
    Text *text = &output->text;
    int bottom = TOP + timeline->robot_count * ROW, left = names_width(timeline, sim);
    text_add(text, "<h2>Timeline</h2>");
    add_key(text, timeline, sim);
    text_printf(text,
                "<div class=\"wide\"><svg class=\"timeline\" viewBox=\"%d 0 %d %d\" role=\"img\" "
                "aria-label=\"What each robot did\">",
                -left, left + WIDTH + RIGHT_MARGIN, bottom + TOP);
    for (int robot = 0; robot < timeline->robot_count; robot++) {
        add_strip(text, timeline, sim, robot);
        ARRAY_EACH (task, sim->board.tasks)
            if (task->robot == robot && task->started_at != NOT_YET &&
                sim->board.tasks.count <= MOST_TASKS_SHOWN)
                add_task(text, sim, task);
        output_drain(&output->file, text);
    }
    add_axis(text, sim, bottom);
    text_add(text, "</svg></div>\n");
}
