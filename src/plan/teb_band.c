#include "plan/teb_band.h"

#define GUESS_SPEED 0.6 /* of the top speeds */
#define SHARP_TURN 0.5
#define STALE_DISTANCE 1.0
enum { LEAST_POSES = 3, PASSED_POSES = 6 };

static void append(Band *band, const Drive *drive, Pose pose, double speed)
{
    if (band->count == BAND_MOST_POSES)
        band->count--;
    if (band->count > 0) {
        Pose last = band_pose(band, band->count - 1);
        band->poses[band->count - 1][BAND_TIME] =
            greater(greater(vec_distance(last.at, pose.at) / speed, 0.05),
                    fabs(pose.yaw - last.yaw) / (GUESS_SPEED * drive->max_turn));
    }
    double *added = band->poses[band->count++];
    added[BAND_X] = pose.at.x;
    added[BAND_Y] = pose.at.y;
    added[BAND_YAW] = pose.yaw;
    added[BAND_TIME] = 0;
}

void band_from_line(Band *band, const LocalScene *scene, const TebSettings *settings,
                    const Vec *line, int count)
{
    const SceneRoute *route = &scene->route;
    Pose pose = scene->pose;
    double along = 0;
    band->count = 0;
    append(band, scene->drive, pose, 1);
    for (int i = 1; i < count; i++) {
        along = scene_route_project(route, line[i], along + vec_distance(line[i - 1], line[i]));
        double speed = greater(GUESS_SPEED * route->speed[scene_route_index(route, along)], 0.1);
        Vec onward = vec_sub(line[lesser_int(i + 1, count - 1)], pose.at);
        if (i < count - 1 && vec_distance(line[i], pose.at) < greater(speed * settings->dt, 0.08))
            continue;
        double yaw = scene->holonomic ? scene_route_facing(route, along, pose.yaw)
                                      : angle_near(vec_angle(onward), pose.yaw);
        if (!scene->holonomic && band->count == 1 && fabs(yaw - pose.yaw) > SHARP_TURN)
            append(band, scene->drive, (Pose){pose.at, yaw}, speed);
        pose = (Pose){line[i], yaw};
        append(band, scene->drive, pose, speed);
    }
}

static void remove_poses(Band *band, int first, int count)
{
    band->count -= count;
    memmove(band->poses[first], band->poses[first + count],
            (size_t)(band->count - first) * sizeof band->poses[0]);
}

static double pose_distance(Pose a, Pose b)
{
    return vec_distance(a.at, b.at) + 0.3 * fabs(wrap_angle(a.yaw - b.yaw));
}

bool band_carry_over(Band *band, const LocalScene *scene, Vec goal)
{
    int nearest = 0;
    for (int i = 1; i < lesser_int(PASSED_POSES, band->count - 1); i++)
        if (pose_distance(band_pose(band, i), scene->pose) <
            pose_distance(band_pose(band, nearest), scene->pose))
            nearest = i;
    remove_poses(band, 0, nearest);
    Pose first = band_pose(band, 0), second = band_pose(band, 1);
    if (pose_distance(first, scene->pose) > STALE_DISTANCE ||
        vec_distance(band_position(band, band->count - 1), goal) > STALE_DISTANCE)
        return false;
    double whole_turns = angle_near(first.yaw, scene->pose.yaw) - first.yaw;
    for (int i = 0; i < band->count; i++)
        band->poses[i][BAND_YAW] += whole_turns;
    double *start = band->poses[0], *end = band->poses[band->count - 1],
           *before_end = band->poses[band->count - 2];
    /* The end steps keep their speeds, so their times stretch with their lengths. */
    start[BAND_TIME] *=
        clamp(pose_distance(scene->pose, second) / (pose_distance(first, second) + 1e-9), 0.2, 2);
    start[BAND_X] = scene->pose.at.x;
    start[BAND_Y] = scene->pose.at.y;
    start[BAND_YAW] = scene->pose.yaw;
    Vec from = band_position(band, band->count - 2);
    before_end[BAND_TIME] *= clamp(vec_distance(from, goal) /
                                       (vec_distance(from, (Vec){end[BAND_X], end[BAND_Y]}) + 1e-9),
                                   0.5, 3);
    end[BAND_X] = goal.x;
    end[BAND_Y] = goal.y;
    return true;
}

static void split_step(Band *band, int index)
{
    memmove(band->poses[index + 1], band->poses[index],
            (size_t)(band->count++ - index) * sizeof band->poses[0]);
    double *before = band->poses[index], *middle = band->poses[index + 1];
    for (int part = BAND_X; part <= BAND_YAW; part++)
        middle[part] = (before[part] + band->poses[index + 2][part]) / 2;
    before[BAND_TIME] = middle[BAND_TIME] = before[BAND_TIME] / 2;
}

void band_resize(Band *band, const TebSettings *settings)
{
    double longest = settings->dt + settings->dt_hysteresis,
           shortest = settings->dt - settings->dt_hysteresis;
    for (int i = 0; i < band->count - 1; i++) {
        while ((band->poses[i][BAND_TIME] > longest || band->count < LEAST_POSES) &&
               band->count < BAND_MOST_POSES)
            split_step(band, i);
        if (band->poses[i][BAND_TIME] < shortest && i + 2 < band->count &&
            band->count > LEAST_POSES &&
            band->poses[i][BAND_TIME] + band->poses[i + 1][BAND_TIME] <= longest) {
            band->poses[i][BAND_TIME] += band->poses[i + 1][BAND_TIME];
            remove_poses(band, i + 1, 1);
        }
    }
}

void band_shift(Band *band, Vec offset)
{
    for (int i = 0; i < band->count; i++) {
        band->poses[i][BAND_X] += offset.x;
        band->poses[i][BAND_Y] += offset.y;
    }
}
