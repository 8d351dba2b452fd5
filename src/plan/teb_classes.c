#include "plan/teb_classes.h"

#define LANDMARKS_APART 1.0
#define WIDEST_SWERVE 1.5
#define SWERVE_STEP 0.1
#define SWERVE_LENGTH 1.5 /* before and after the landmark */
#define SWERVE_SPARE 0.1

static void add_landmark(Landmarks *landmarks, ObstacleTrack landmark)
{
    for (int i = 0; i < landmarks->count; i++)
        if (vec_distance(landmarks->items[i].at, landmark.at) < LANDMARKS_APART)
            return;
    if (landmarks->count < MOST_LANDMARKS)
        landmarks->items[landmarks->count++] = landmark;
}

Landmarks find_landmarks(const LocalScene *scene)
{
    Landmarks landmarks = {0};
    for (int i = 0; i < scene->track_count; i++)
        add_landmark(&landmarks, scene->tracks[i]);
    for (int i = 3; i < scene->route.count - 3; i += 2) {
        Vec at = {scene->route.x[i], scene->route.y[i]};
        Slope slope = scene_distance(scene, at);
        if (slope.value < scene->field.cap - scene->field.spacing &&
            vec_length(slope.gradient) > 0.8)
            add_landmark(&landmarks,
                         (ObstacleTrack){.at = vec_sub(at, vec_scale(vec_unit(slope.gradient),
                                                                     slope.value + 0.02))});
    }
    return landmarks;
}

/* The angle that the band sweeps as the landmark sees it: its H-signature. */
static double winding(const Band *band, const ObstacleTrack *landmark)
{
    double angle = 0, seconds = 0;
    Vec last = vec_sub(band_position(band, 0), landmark->at);
    for (int i = 1; i < band->count; i++) {
        seconds += band->poses[i - 1][BAND_TIME];
        Vec next = vec_sub(band_position(band, i), track_at(landmark, seconds));
        angle += vec_rough_angle(vec_unrotate(next, last));
        last = next;
    }
    return angle;
}

bool same_class(const Band *a, const Band *b, const Landmarks *landmarks)
{
    for (int i = 0; i < landmarks->count; i++)
        if (fabs(winding(a, &landmarks->items[i]) - winding(b, &landmarks->items[i])) > PI)
            return false;
    return true;
}

static int route_line(const LocalScene *scene, Vec line[SCENE_ROUTE_POINTS])
{
    int count = greater_int(scene->route.count, 2);
    for (int i = 0; i < count; i++)
        line[i] = scene_route_position(&scene->route, i + 1 < count ? i * SCENE_ROUTE_SPACING
                                                                    : scene->route.length);
    line[0] = scene->pose.at;
    return count;
}

void band_along_route(Band *band, const LocalScene *scene, const TebSettings *settings)
{
    Vec line[SCENE_ROUTE_POINTS];
    band_from_line(band, scene, settings, line, route_line(scene, line));
}

/* The point of the route at which the robot, at the route's speeds, comes nearest to the landmark.
 */
static int meeting_point(const SceneRoute *route, const ObstacleTrack *landmark, Vec *met)
{
    int best = 0;
    double seconds = 0, least = INFINITY;
    for (int i = 0; i < route->count; i++) {
        double distance =
            vec_distance((Vec){route->x[i], route->y[i]}, track_at(landmark, seconds));
        if (distance < least) {
            least = distance;
            best = i;
            *met = track_at(landmark, seconds);
        }
        seconds += SCENE_ROUTE_SPACING / greater(route->speed[i], 0.1);
    }
    return best;
}

/* Bends the line sideways, most at point `apex` and not at all at its ends. False if that hits. */
static bool swerve(const LocalScene *scene, Vec *line, int count, int apex, Vec offset)
{
    double reach = (SWERVE_LENGTH + vec_length(offset)) / SCENE_ROUTE_SPACING;
    for (int i = 1; i < count - 1; i++) {
        double span = lesser(reach, i < apex ? apex : count - 1 - apex);
        double share = (1 + cos(PI * lesser(abs(i - apex) / span, 1))) / 2;
        line[i] = vec_add(line[i], vec_scale(offset, share));
        if (scene_distance(scene, line[i]).value < scene->probes.widest + SAFETY_MARGIN)
            return false;
    }
    return true;
}

bool band_round_landmark(Band *band, const LocalScene *scene, const TebSettings *settings,
                         const ObstacleTrack *landmark, double side)
{
    Vec met = landmark->at, line[SCENE_ROUTE_POINTS];
    int apex = meeting_point(&scene->route, landmark, &met), count = route_line(scene, line);
    if (apex < 3 || apex > count - 4)
        return false;
    Vec out =
        vec_scale(vec_left(scene_route_direction(&scene->route, apex * SCENE_ROUTE_SPACING)), side);
    double wanted = scene->probes.widest + SWERVE_SPARE;
    double offset = vec_dot(vec_sub(met, line[apex]), out) + landmark->radius + wanted;
    if (offset < SWERVE_STEP) /* the route itself passes on that side */
        return false;
    while (offset < WIDEST_SWERVE &&
           scene_distance(scene, vec_add(line[apex], vec_scale(out, offset))).value < wanted)
        offset += SWERVE_STEP;
    if (offset >= WIDEST_SWERVE || !swerve(scene, line, count, apex, vec_scale(out, offset)))
        return false;
    band_from_line(band, scene, settings, line, count);
    return true;
}
