/* An alpha-beta filter on each cluster, taken as a disc as wide as it looks. */
#include "robot/tracker.h"

#include "base/drive.h"
#include "base/keep.h"

#define WIDEST_CLUSTER 1.6
#define GATE 0.5
#define POSITION_GAIN 0.6
#define VELOCITY_GAIN 0.25
#define LEAST_SPEED 0.12
enum { LEAST_SIGHTINGS = 3, LOST_TICKS = 10 };

static ObstacleTrack disc_of(const Cluster *cluster, Vec lidar)
{
    Vec toward = vec_unit(vec_sub(vec_lerp(cluster->first, cluster->last, 0.5), lidar));
    double radius = vec_distance(cluster->first, cluster->last) / 2 + 0.03;
    return (ObstacleTrack){.at = vec_add(lidar, vec_scale(toward, cluster->nearest + radius)),
                           .radius = radius};
}

static Tracked *nearest_to(Tracker *tracker, Vec at, int tick)
{
    Tracked *nearest = NULL;
    double least = GATE;
    ARRAY_EACH (tracked, *tracker) {
        double distance =
            vec_distance(track_at(&tracked->track, seconds_in(tick - tracked->seen)), at);
        if (!tracked->of_figure && tracked->seen < tick && distance < least) {
            least = distance;
            nearest = tracked;
        }
    }
    return nearest;
}

bool tracked_is_moving(const Tracked *tracked)
{
    return tracked->sightings >= LEAST_SIGHTINGS &&
           vec_length(tracked->track.velocity) > LEAST_SPEED;
}

/* A thing that stands still can seem to move as more of it comes into view, so only a cluster that
 * has entered empty space, or that is moving away, keeps its track alive. */
bool tracker_observe(Tracker *tracker, const Cluster *cluster, Vec lidar, int tick)
{
    if (vec_distance(cluster->first, cluster->last) > WIDEST_CLUSTER)
        return false;
    ObstacleTrack seen = disc_of(cluster, lidar);
    Tracked *tracked = nearest_to(tracker, seen.at, tick);
    if (!tracked && cluster->moving)
        ARRAY_PUSH(*tracker, (Tracked){seen, tick, 1, false});
    if (!tracked ||
        !(cluster->moving || (tracked_is_moving(tracked) &&
                              vec_dot(tracked->track.velocity, vec_sub(seen.at, lidar)) > 0)))
        return false;
    ObstacleTrack *track = &tracked->track;
    double seconds = seconds_in(tick - tracked->seen);
    Vec expected = track_at(track, seconds), surprise = vec_sub(seen.at, expected);
    double gain = greater(VELOCITY_GAIN, 1.0 / tracked->sightings);
    track->at = vec_add(expected, vec_scale(surprise, greater(POSITION_GAIN, gain)));
    track->velocity = vec_add(track->velocity, vec_scale(surprise, gain / seconds));
    track->radius += (seen.radius - track->radius) * VELOCITY_GAIN;
    tracked->seen = tick;
    tracked->sightings++;
    return tracked_is_moving(tracked);
}

void tracker_borrow(Tracker *tracker, ObstacleTrack track, int seen)
{
    ARRAY_PUSH(*tracker, (Tracked){track, seen, LEAST_SIGHTINGS, true});
}

void tracker_forget_lost(Tracker *tracker, int tick)
{
    ARRAY_KEEP(tracked, *tracker, !tracked->of_figure && tick - tracked->seen <= LOST_TICKS);
}
