/* The lists of current, queued and ended tasks, sharing one area. */
#include "gui/screens/screens.h"

#define ROW_HEIGHT 36.0
#define EMPTY_HEIGHT 18.0

static TaskGroup group_of(const Task *task)
{
    return task->status == TASK_CURRENT ? GROUP_CURRENT
           : task->status < TASK_DONE   ? GROUP_QUEUED
                                        : GROUP_ENDED;
}

/* Current tasks go by robot, queued ones by their turn with those not yet due last, and ended ones
 * newest first. */
static double sort_key(const Task *task)
{
    if (group_of(task) != GROUP_QUEUED)
        return task->status == TASK_CURRENT ? task->robot : -task->ended_at;
    return task->queued_at == NOT_YET ? task->spec.at : -1;
}

static int compare_tasks(const void *left, const void *right, void *context)
{
    const TaskBoard *board = context;
    int a = *(const int *)left, b = *(const int *)right;
    const Task *task = &board->tasks.items[a];
    double key_a = sort_key(task), key_b = sort_key(&board->tasks.items[b]);
    if (key_a != key_b)
        return (key_a > key_b) - (key_a < key_b);
    if (group_of(task) == GROUP_QUEUED && task->queued_at != NOT_YET)
        return board_comes_before(board, b, a) - board_comes_before(board, a, b);
    return a - b;
}

/* No one knows yet what demand will bring. */
static bool is_known(const Task *task)
{
    return !task->spec.flow || task->queued_at != NOT_YET || task->status != TASK_QUEUED;
}

static bool is_for(const Task *task, int robot)
{
    const CarrySpec *job = task->spec.carry;
    for (int i = 0; i < task->carried.carrier_count; i++)
        if (task->carried.carriers[i] == robot)
            return true;
    for (int i = 0; job && job->named && i < job->carrier_count; i++)
        if (job->carriers[i] == robot)
            return true;
    return task->robot == robot;
}

static void refresh(TaskLists *lists, const Sitting *sitting, int robot)
{
    if (lists->fresh && lists->changes == sitting->changes && lists->robot == robot)
        return;
    const TaskBoard *board = &sitting->play.sim->board;
    lists->fresh = true;
    lists->changes = sitting->changes;
    lists->robot = robot;
    for (int i = 0; i < GROUP_COUNT; i++)
        ARRAY_RESIZE(lists->groups[i], 0);
    for (int i = 0; i < board->tasks.count; i++) {
        IntArray *group = &lists->groups[group_of(&board->tasks.items[i])];
        if (is_known(&board->tasks.items[i]) &&
            (robot == NOBODY || is_for(&board->tasks.items[i], robot)))
            ARRAY_PUSH(*group, i);
    }
    for (IntArray *group = lists->groups; group < lists->groups + GROUP_COUNT; group++)
        qsort_r(group->items, (size_t)group->count, sizeof(int), compare_tasks, (void *)board);
}

/* Deals whole rows round the lists that want more, so that a long list never hides a short one. */
static void share_rows(const TaskLists *lists, double height, int rows[GROUP_COUNT])
{
    for (int i = 0; i < GROUP_COUNT; i++)
        height -= HEADING_HEIGHT + (lists->groups[i].count ? 0 : EMPTY_HEIGHT);
    int left = floor_int(height / ROW_HEIGHT);
    for (int turn = 0, turns = left * GROUP_COUNT; turn < turns && left > 0; turn++) {
        int group = turn % GROUP_COUNT;
        if (rows[group] < lists->groups[group].count) {
            rows[group]++;
            left--;
        }
    }
}

void task_lists(App *app, Rect area, TaskLists *lists, int robot)
{
    static const char *const titles[GROUP_COUNT] = {"Current", "Queued", "Ended"};
    Ui *ui = app->ui;
    refresh(lists, app->sitting, robot);
    int rows[GROUP_COUNT] = {0};
    share_rows(lists, area.h, rows);
    for (int i = 0; i < GROUP_COUNT; i++) {
        const IntArray *group = &lists->groups[i];
        ui_heading(ui, &area, ui_format(ui, "%s (%d)", titles[i], group->count));
        if (group->count == 0)
            ui_text(ui, cut_top(&area, EMPTY_HEIGHT), STYLE_NOTE, "None.");
        List list = list_begin(ui, cut_top(&area, rows[i] * ROW_HEIGHT), ROW_HEIGHT, group->count,
                               &lists->scrolls[i]);
        for (int row = list.first; row < list.end; row++)
            task_row(app, list_row(&list, row), group->items[row]);
        list_end(ui, &list);
    }
}
