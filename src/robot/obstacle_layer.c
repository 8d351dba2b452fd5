#include "robot/obstacle_layer.h"

#include "base/drive.h"
#include "base/keep.h"

#define MARK_CELL 0.025 /* one mark is kept in each; the index wraps beyond twice the range */
#define RESORT_DISTANCE 1.0
#define TOLERANCE 0.02
#define MOST_EXCUSED 0.03 /* of its own error; a wall further out of place is an obstacle */
#define SUSPICION_REACH 3.0
#define CLUSTER_GAP 0.3F
#define FIGURE_RANGE (MARKING_RANGE + 0.6) /* so that no one is marked as they come into range */
#define RING_GAP 0.05
enum {
    RING_MARKS = 32,
    GLIMPSE_TICKS = 10,
    WALKER_TICKS = 5,
    STANDER_TICKS = 150,
    PLANNED_ROUND_TICKS = 900
};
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
            scan_sees_through(sighting->scan, sighting->frame, mark->at, tolerance))
            continue;
        if (vec_distance_squared(mark->at, sighting->frame.origin) <= square(MARKING_RANGE + 0.1))
            index->by_cell[cell_of(mark->at)] = kept;
        layer->near.items[kept++] = *mark;
    }
    layer->near.count = kept;
}

static void clear_suspicion(ObstacleLayer *layer, const Sighting *sighting)
{
    ARRAY_KEEP(point, layer->suspected,
               vec_distance(*point, sighting->frame.origin) < SUSPICION_REACH &&
                   !scan_sees_through(sighting->scan, sighting->frame, *point, 0));
}

/* `likely` is the peer that explained the last return, and is tried first. */
static bool is_explained(const Sighting *sighting, Vec hit, const Peer **likely)
{
    double tolerance = TOLERANCE + greater(4 * sighting->scan->spec->noise,
                                           lesser(sighting->leeway, MOST_EXCUSED));
    if ((*likely && peer_explains(*likely, hit, tolerance)) ||
        field_near_blocked(sighting->walls, hit, tolerance))
        return true;
    ARRAY_EACH (peer, *sighting->peers) {
        if (peer_explains(peer, hit, tolerance)) {
            *likely = peer;
            return true;
        }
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
    Mark mark = {hit, sighting->tick, sighting->tick,
                 comparable && scan_sees_through(&layer->previous, layer->previous.frame, hit,
                                                 TOLERANCE + 5 * sighting->scan->spec->noise),
                 false};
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
    mark.first_seen = old->first_seen;
    *old = mark;
    return *entry;
}

/* Something small that has only just appeared may be the edge of someone coming round a corner. */
static bool is_glimpse(const ObstacleLayer *layer, const Cluster *cluster, const MarkIndex *index,
                       int tick)
{
    if (!layer->expects_people || vec_distance(cluster->first, cluster->last) > 2.2 * PERSON_RADIUS)
        return false;
    ARRAY_EACH (mark, index->clustered)
        if (tick - layer->near.items[*mark].first_seen >= GLIMPSE_TICKS)
            return false;
    return true;
}

static void close_cluster(ObstacleLayer *layer, const Sighting *sighting, const Cluster *cluster,
                          MarkIndex *index)
{
    bool tracked =
        index->clustered.count >= LEAST_CLUSTER &&
        tracker_observe(&layer->tracker, cluster, sighting->frame.origin, sighting->tick);
    if (tracked || is_glimpse(layer, cluster, index, sighting->tick))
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

/* Most returns lie on a wall of the map, and a kernel sets those aside first. */
static void gather_hits(const Sighting *sighting, double reach, MarkIndex *index)
{
    const Scan *scan = sighting->scan;
    ARRAY_RESERVE(index->beams, scan->beams->padded);
    int *beams = index->beams.items, skipped = 0;
    int count = scan->kernels->off_walls(scan->beams, scan->ranges, sighting->frame, (float)reach,
                                         sighting->walls, beams);
    for (int first = count ? first_beam(scan) : 0; skipped < count && beams[skipped] < first;)
        skipped++;
    index->hits.count = 0;
    const Peer *likely = NULL;
    for (int turn = skipped; turn < skipped + count; turn++) {
        int beam = beams[turn < count ? turn : turn - count];
        Vec hit = frame_to_world(sighting->frame, scan_return(scan, beam));
        if (!is_explained(sighting, hit, &likely))
            ARRAY_PUSH(index->hits, hit);
    }
}

static bool is_on_figure(const ObstacleLayer *layer, const Sighting *sighting, Vec point)
{
    double reach = PERSON_RADIUS + TOLERANCE + 4 * sighting->scan->spec->noise;
    ARRAY_EACH (figure, layer->figures.all) {
        double unsure = vec_length(figure->velocity) * seconds_in(sighting->tick - figure->seen);
        if (vec_distance_squared(figure->at, point) < square(reach + lesser(unsure, PERSON_RADIUS)))
            return true;
    }
    return false;
}

static void mark_hits(ObstacleLayer *layer, const Sighting *sighting, MarkIndex *index)
{
    Cluster cluster = {0};
    ARRAY_EACH (hit, index->hits) {
        double range = vec_distance(*hit, sighting->frame.origin);
        if (range > MARKING_RANGE || is_on_figure(layer, sighting, *hit))
            continue;
        if (vec_distance_squared(*hit, cluster.last) > square(CLUSTER_GAP))
            close_cluster(layer, sighting, &cluster, index);
        if (index->clustered.count == 0)
            cluster = (Cluster){.first = *hit, .nearest = range};
        int mark = add_mark(layer, sighting, *hit, index);
        ARRAY_PUSH(index->clustered, mark);
        cluster = (Cluster){cluster.first, *hit, lesser(cluster.nearest, range),
                            cluster.moving || layer->near.items[mark].moving};
    }
    close_cluster(layer, sighting, &cluster, index);
}

/* Someone who stood is taken to be there still, until the lidar sees otherwise or time has passed.
 */
static bool is_remembered(const Figure *figure, const Sighting *sighting)
{
    int unseen = sighting->tick - figure->seen;
    int memory = figure_walks(figure) ? WALKER_TICKS
                 : figure->in_plans   ? PLANNED_ROUND_TICKS
                                      : STANDER_TICKS;
    bool gone = unseen > 1 && !figure_walks(figure) &&
                scan_sees_through(sighting->scan, sighting->frame, figure->at, 0);
    return unseen <= memory && !gone;
}

/* With a sighting, also the marks that someone left before they were made out. */
static void erase_figures(ObstacleLayer *layer, const Sighting *sighting)
{
    ARRAY_KEEP(mark, layer->near,
               !mark->on_figure && !(sighting && is_on_figure(layer, sighting, mark->at)));
}

void obstacle_layer_draw_figures(ObstacleLayer *layer)
{
    erase_figures(layer, NULL);
    Vec turn = vec_heading(2 * PI / RING_MARKS);
    ARRAY_EACH (figure, layer->figures.all) {
        Vec spoke = {PERSON_RADIUS + RING_GAP, 0};
        for (int i = 0; i < RING_MARKS; i++, spoke = vec_rotate(spoke, turn))
            ARRAY_PUSH(layer->near, (Mark){vec_add(figure->at, spoke), figure->seen, figure->seen,
                                           !figure->in_plans, true});
    }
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
    gather_hits(sighting, layer->expects_people ? FIGURE_RANGE : MARKING_RANGE, index);
    if (layer->expects_people) {
        figures_observe(&layer->figures, &index->hits, sighting->scan, sighting->frame.origin,
                        sighting->tick);
        ARRAY_KEEP(figure, layer->figures.all, is_remembered(figure, sighting));
        erase_figures(layer, sighting);
    }
    sort_marks(layer, sighting->frame.origin);
    clear_marks(layer, sighting, index);
    clear_suspicion(layer, sighting);
    mark_hits(layer, sighting, index);
    tracker_forget_lost(&layer->tracker, sighting->tick);
    remember_scan(layer, sighting);
    if (layer->figures.all.count > 0)
        obstacle_layer_draw_figures(layer);
    ARRAY_EACH (figure, layer->figures.all)
        tracker_borrow(&layer->tracker,
                       (ObstacleTrack){figure->at, figure->velocity, PERSON_RADIUS}, figure->seen);
}

void mark_index_free(MarkIndex *index)
{
    free(index->by_cell);
    free(index->beams.items);
    free(index->hits.items);
    free(index->clustered.items);
}

void obstacle_layer_forget_unseen(ObstacleLayer *layer, Vec centre, double spared)
{
    layer->suspected.count = 0;
    ARRAY_KEEP(mark, layer->near,
               mark->seen == layer->previous_tick || vec_distance(mark->at, centre) < spared);
}

void obstacle_layer_forget_all(ObstacleLayer *layer)
{
    layer->near.count = layer->far.count = layer->suspected.count = 0;
    layer->tracker.count = layer->figures.all.count = 0;
    layer->previous_tick = -COMPARABLE_TICKS - 1;
}

void obstacle_layer_free(ObstacleLayer *layer)
{
    free(layer->near.items);
    free(layer->far.items);
    free(layer->tracker.items);
    free(layer->figures.all.items);
    free(layer->suspected.items);
    scan_free(&layer->previous);
}
