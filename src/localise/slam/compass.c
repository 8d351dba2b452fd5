#include "localise/slam/compass.h"

#define SURE_HEADING 0.03 /* a deviation; with less, walls are judged by the heading */
#define WALL_ERROR 0.01
#define PARALLEL 0.04
#define WIDEST_MISS 0.5
#define STEADY 0.025
#define STREAK_LENGTH 1.5
enum { LONG_WALL = 6 /* patches */, LEAST_SQUARE = 5, SQUARE_TO_SKEW = 4, LEAST_STREAK = 4 };

/* To the nearest right angle. */
static double off_square(double angle)
{
    return wrap_angle(4 * angle) / 4;
}

/* How many patches from `first` on were cut from one straight wall, and so share its normal. */
static int wall_length(const Patches *patches, int first)
{
    Vec normal = patches->items[first].normal;
    int end = first + 1;
    while (end < patches->count && patches->items[end].normal.x == normal.x &&
           patches->items[end].normal.y == normal.y)
        end++;
    return end - first;
}

/* NAN if there are no long walls, or they are not square to each other. */
static double direction_of_walls(const Patches *patches)
{
    Vec sum = {0, 0};
    int total = 0;
    for (int i = 0, length; i < patches->count; i += length) {
        length = wall_length(patches, i);
        if (length < LONG_WALL || !patch_is_flat(&patches->items[i]))
            continue;
        sum = vec_add(sum, vec_scale(vec_heading(4 * vec_angle(patches->items[i].normal)), length));
        total += length;
    }
    return vec_length(sum) > total * cos(4 * PARALLEL) ? vec_angle(sum) / 4 : NAN;
}

static double heading_doubt(const Compass *compass, const PoseGraph *graph)
{
    double least = INFINITY;
    ARRAY_EACH (bearer, compass->bearers)
        least = lesser(least, graph->nodes.items[*bearer].doubt.at[2][2]);
    return sqrt(least);
}

static bool is_trusted(const Compass *compass)
{
    return compass->square >= greater_int(LEAST_SQUARE, SQUARE_TO_SKEW * compass->skew);
}

static void begin_at(Compass *compass, int keyframe, double walls)
{
    *compass = (Compass){.bearers = compass->bearers, .walls = walls};
    compass->bearers.count = 0;
    ARRAY_PUSH(compass->bearers, keyframe);
}

/* The first few that agree also average out the first one's error. */
static void judge_floor(Compass *compass, double miss, double doubt)
{
    if (fabs(miss) > PARALLEL + doubt)
        compass->skew++;
    else if (++compass->square <= LEAST_SQUARE)
        compass->walls += miss / (compass->square + 1);
}

/* A piece of a curved wall can pass for straight, but does not keep its direction. */
static bool holds_steady(Streak *streak, Vec at, double miss)
{
    if (streak->count == 0 || fabs(miss - streak->miss) > STEADY)
        *streak = (Streak){.from = at};
    streak->miss += (miss - streak->miss) / ++streak->count;
    return streak->count >= LEAST_STREAK && vec_distance(streak->from, at) > STREAK_LENGTH;
}

bool compass_read(Compass *compass, PoseGraph *graph, int keyframe, const Patches *patches)
{
    double walls = direction_of_walls(patches);
    if (isnan(walls))
        return false;
    double doubt = heading_doubt(compass, graph);
    if (doubt > SURE_HEADING && !is_trusted(compass) && compass->bearers.count <= 1) {
        begin_at(compass, keyframe, walls);
        return false;
    }
    int first = compass->bearers.items[0];
    double first_yaw = graph->nodes.items[first].pose.yaw;
    Pose pose = graph->nodes.items[keyframe].pose;
    double miss = off_square(pose.yaw + walls - first_yaw - compass->walls);
    if (doubt <= SURE_HEADING) {
        judge_floor(compass, miss, doubt);
        return false;
    }
    if (!is_trusted(compass) || fabs(miss) > lesser(3 * doubt, WIDEST_MISS) ||
        !holds_steady(&compass->streak, pose.at, miss))
        return false;
    if (compass->bearers.count == 1)
        graph_add_heading(graph, first, first_yaw, WALL_ERROR);
    graph_add_heading(graph, keyframe, pose.yaw - compass->streak.miss, WALL_ERROR);
    ARRAY_PUSH(compass->bearers, keyframe);
    compass->streak.count = 0;
    return true;
}

void compass_free(Compass *compass)
{
    free(compass->bearers.items);
}
