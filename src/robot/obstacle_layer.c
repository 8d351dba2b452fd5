#include "robot/obstacle_layer.h"

#include "base/drive.h"

#define MARK_CELL 0.025 /* one mark is kept in each; the index wraps beyond twice the range */
#define RESORT_DISTANCE 1.0
#define TOLERANCE 0.02
enum { INDEX_SIDE = 512, MOVING_MARK_TICKS = 3, COMPARABLE_TICKS = 5 };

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

/* The index is never wiped: an entry counts only if its mark really lies in that cell. Of two
 * returns in a cell the nearer is kept, so that a corner is held at its tip. */
static void add_mark(ObstacleLayer *layer, const Sighting *sighting, Vec hit, MarkIndex *index)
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
        return;
    }
    if (vec_distance_squared(old->at, sighting->frame.origin) <
        vec_distance_squared(hit, sighting->frame.origin))
        mark.at = old->at;
    *old = mark;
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
    const Beams *beams = sighting->scan->beams;
    for (int i = 0; i < beams->count; i++) {
        double range = sighting->scan->ranges[i];
        if (!(range > 0 && range <= MARKING_RANGE))
            continue;
        Vec hit = frame_to_world(sighting->frame, scan_return(sighting->scan, i));
        if (!is_explained(sighting, hit))
            add_mark(layer, sighting, hit, index);
    }
    remember_scan(layer, sighting);
}

void obstacle_layer_forget_unseen(ObstacleLayer *layer, Vec centre, double spared)
{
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
    scan_free(&layer->previous);
}
