#include "robot/obstacle_layer.h"

#include "base/drive.h"

#define MARK_CELL 0.025 /* one mark is kept in each; the index wraps beyond twice the range */
#define RESORT_DISTANCE 1.0
#define TOLERANCE 0.02
#define SUSPICION_REACH 3.0
#define CLUSTER_GAP 0.3F
enum { INDEX_SIDE = 512, LEAST_CLUSTER = 3, MOVING_MARK_TICKS = 3, COMPARABLE_TICKS = 5 };

/* Moves the marks whose nearness to `centre` is as `near` says from one list to the other. */
static void transfer(Marks *from, Marks *to, Vec centre, bool near)
{
    int kept = 0;
    ARRAY_EACH (mark, *from) {
        if ((vec_distance(mark->at, centre) <= MARKING_RANGE + RESORT_DISTANCE) == near)
            ARRAY_PUSH(*to, *mark);
        else
            from->items[kept++] = *mark;
    }
    from->count = kept;
}

static void sort_marks(ObstacleLayer *layer, Vec centre)
{
    if (vec_distance(centre, layer->sorted_at) < RESORT_DISTANCE)
        return;
    layer->sorted_at = centre;
    transfer(&layer->far, &layer->near, centre, true);
    transfer(&layer->near, &layer->far, centre, false);
}

/* Whether the beams on both sides of a point run on past it. */
static bool sees_through(const Scan *scan, Frame frame, Vec point, double tolerance)
{
    const Beams *beams = scan->beams;
    Vec local = frame_to_local(frame, point);
    double beyond = vec_length(local) + tolerance;
    int before = floor_int((vec_rough_angle(local) - beams->first_angle) / beams->step);
    int after = before + 1;
    if (beams->full_circle) {
        before = (before + beams->count) % beams->count;
        after %= beams->count;
    }
    return before >= 0 && after < beams->count && beyond < scan->spec->range &&
           scan->ranges[before] > beyond && scan->ranges[after] > beyond;
}

static int cell_of(Vec point)
{
    Vec cell = vec_scale(point, 1 / MARK_CELL);
    return (floor_int(cell.y) & (INDEX_SIDE - 1)) * INDEX_SIDE +
           (floor_int(cell.x) & (INDEX_SIDE - 1));
}

static void clear_marks(ObstacleLayer *layer, const Sighting *sighting, MarkIndex *index)
{
    double tolerance = TOLERANCE + sighting->scan->spec->noise;
    int kept = 0;
    ARRAY_EACH (mark, layer->near) {
        if ((mark->moving && sighting->tick - mark->seen > MOVING_MARK_TICKS) ||
            sees_through(sighting->scan, sighting->frame, mark->at, tolerance))
            continue;
        if (vec_distance_squared(mark->at, sighting->frame.origin) <= square(MARKING_RANGE + 0.1))
            index->by_cell[cell_of(mark->at)] = kept;
        layer->near.items[kept++] = *mark;
    }
    layer->near.count = kept;
}

static void clear_suspicion(ObstacleLayer *layer, const Sighting *sighting)
{
    int kept = 0;
    ARRAY_EACH (point, layer->suspected)
        if (vec_distance(*point, sighting->frame.origin) < SUSPICION_REACH &&
            !sees_through(sighting->scan, sighting->frame, *point, 0))
            layer->suspected.items[kept++] = *point;
    layer->suspected.count = kept;
}

static bool is_explained(const Sighting *sighting, Vec hit)
{
    double tolerance = TOLERANCE + 4 * sighting->scan->spec->noise;
    if (field_near_blocked(sighting->walls, hit, tolerance))
        return true;
    ARRAY_EACH (peer, *sighting->peers) {
        double reach = tolerance + peer->speed * TICK;
        if (vec_distance_squared(hit, peer->frame.origin) <
                square(peer->shape->circumscribed + reach) &&
            peer_distance(peer, hit) < reach)
            return true;
    }
    return false;
}

/* Returns the mark's place. The index is never wiped: an entry counts only if its mark really lies
 * in that cell. Of two returns in a cell the nearer is kept, so that a corner is held at its tip.
 */
static int add_mark(ObstacleLayer *layer, const Sighting *sighting, Vec hit, MarkIndex *index)
{
    bool comparable =
        layer->previous.ranges && sighting->tick - layer->previous_tick <= COMPARABLE_TICKS;
    Mark mark = {hit, sighting->tick,
                 comparable && sees_through(&layer->previous, layer->previous.frame, hit,
                                            TOLERANCE + 5 * sighting->scan->spec->noise)};
    int *entry = &index->by_cell[cell_of(hit)];
    Mark *old = *entry < layer->near.count ? &layer->near.items[*entry] : NULL;
    if (!old || cell_of(old->at) != cell_of(hit) || vec_distance_squared(old->at, hit) > 1) {
        *entry = layer->near.count;
        ARRAY_PUSH(layer->near, mark);
        return *entry;
    }
    if (vec_distance_squared(old->at, sighting->frame.origin) <
        vec_distance_squared(hit, sighting->frame.origin))
        mark.at = old->at;
    *old = mark;
    return *entry;
}

static void close_cluster(ObstacleLayer *layer, const Sighting *sighting, const Cluster *cluster,
                          MarkIndex *index)
{
    if (index->clustered.count >= LEAST_CLUSTER &&
        tracker_observe(&layer->tracker, cluster, sighting->frame.origin, sighting->tick))
        ARRAY_EACH (mark, index->clustered)
            layer->near.items[*mark].moving = true;
    index->clustered.count = 0;
}

/* A full circle starts at a beam with nothing to mark, so that no cluster is cut at the seam. */
static int first_beam(const Scan *scan)
{
    for (int i = 0; i < scan->beams->count && scan->beams->full_circle; i++)
        if (fabsf(scan->ranges[i] - scan->ranges[(i + 1) % scan->beams->count]) > CLUSTER_GAP)
            return i + 1;
    return 0;
}

static void mark_returns(ObstacleLayer *layer, const Sighting *sighting, MarkIndex *index)
{
    const Scan *scan = sighting->scan;
    Cluster cluster = {0};
    for (int turn = 0, count = scan->beams->count, first = first_beam(scan); turn < count; turn++) {
        int beam = first + turn - (first + turn >= count ? count : 0);
        double range = scan->ranges[beam];
        if (!(range > 0 && range <= MARKING_RANGE))
            continue;
        Vec hit = frame_to_world(sighting->frame, scan_return(scan, beam));
        if (is_explained(sighting, hit))
            continue;
        if (vec_distance_squared(hit, cluster.last) > square(CLUSTER_GAP))
            close_cluster(layer, sighting, &cluster, index);
        if (index->clustered.count == 0)
            cluster = (Cluster){.first = hit, .nearest = range};
        int mark = add_mark(layer, sighting, hit, index);
        ARRAY_PUSH(index->clustered, mark);
        cluster = (Cluster){cluster.first, hit, lesser(cluster.nearest, range),
                            cluster.moving || layer->near.items[mark].moving};
    }
    close_cluster(layer, sighting, &cluster, index);
}

static void remember_scan(ObstacleLayer *layer, const Sighting *sighting)
{
    const Scan *scan = sighting->scan;
    if (!layer->previous.ranges)
        layer->previous = scan_new(scan->spec, scan->beams);
    memcpy(layer->previous.ranges, scan->ranges, (size_t)scan->beams->count * sizeof(float));
    layer->previous.frame = sighting->frame;
    layer->previous_tick = sighting->tick;
}

void obstacle_layer_update(ObstacleLayer *layer, const Sighting *sighting, MarkIndex *index)
{
    if (!index->by_cell)
        index->by_cell = NEW_ARRAY(int, INDEX_SIDE *INDEX_SIDE);
    sort_marks(layer, sighting->frame.origin);
    clear_marks(layer, sighting, index);
    clear_suspicion(layer, sighting);
    mark_returns(layer, sighting, index);
    tracker_forget_lost(&layer->tracker, sighting->tick);
    remember_scan(layer, sighting);
}

void obstacle_layer_forget_unseen(ObstacleLayer *layer, Vec centre, double spared)
{
    layer->suspected.count = 0;
    int kept = 0;
    ARRAY_EACH (mark, layer->near)
        if (mark->seen == layer->previous_tick || vec_distance(mark->at, centre) < spared)
            layer->near.items[kept++] = *mark;
    layer->near.count = kept;
}

void obstacle_layer_free(ObstacleLayer *layer)
{
    free(layer->near.items);
    free(layer->far.items);
    free(layer->tracker.items);
    free(layer->suspected.items);
    scan_free(&layer->previous);
}
