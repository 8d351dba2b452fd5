/* Drives WIDE_LANES rollouts at once, one in each lane. No lane's result depends on another's
 * place, and no sum is reordered, so every vector unit gives the same bits. */
#include "base/wide.h"
#include "plan/kernels.h"

#define TRACK_STIFFNESS 12.0F
#define UNLIMITED_SPEED 1e6F
enum { WINDOW = 2 * PART_LANES };

/* The rollouts of one hardware vector. */
typedef struct Group {
    Part x, y, cos, sin, along;
    Part speed_x, speed_y, turn;
    Part limit, spare; /* the route's, where each rollout is */
    Part going;        /* 1 until it crashes or reaches the route's end, then 0 */
    Part intact;       /* 1 until it crashes */
    Part clearance;
    Part progress, stray, askew, lacking, crashed; /* sums over the steps */
} Group;

/* Each stage takes all groups in turn, so that one's roots and divisions overlap the next one's. */
#define EACH_GROUP(p) for (ptrdiff_t p = 0; (p) < WIDE_PARTS; (p)++)

WIDE_INLINE Part bound(Part value, float low, float high)
{
    return part_min(part_max(value, part_of(low)), part_of(high));
}

WIDE_INLINE Part positive(Part value)
{
    return part_max(value, part_of(0));
}

WIDE_INLINE Part magnitude(Part value)
{
    return (Part)((Ints)value & INT32_MAX);
}

/* The share of (x, y) that is no longer than `length`. */
WIDE_INLINE Part share_within(Part x, Part y, Part length)
{
    return part_min(length / part_sqrt(x * x + y * y + 1e-12F), part_of(1));
}

WIDE_INLINE Group at_start(const LocalScene *scene)
{
    Twist now = scene_controls(scene);
    Vec heading = vec_heading(scene->pose.yaw);
    return (Group){.x = part_of((float)scene->pose.at.x),
                   .y = part_of((float)scene->pose.at.y),
                   .cos = part_of((float)heading.x),
                   .sin = part_of((float)heading.y),
                   .speed_x = part_of((float)now.linear.x),
                   .speed_y = part_of((float)now.linear.y),
                   .turn = part_of((float)now.turn),
                   .limit = part_of(scene->route.speed[0]),
                   .going = part_of(1),
                   .intact = part_of(1)};
}

WIDE_INLINE void accelerate(const LocalScene *scene, const RolloutRules *rules,
                            const Controls *wanted, Group *groups)
{
    const Drive *drive = scene->drive;
    float change = rules->ramps ? (float)drive->accel * rules->seconds : UNLIMITED_SPEED;
    float turn_change = rules->ramps ? (float)drive->turn_accel * rules->seconds : UNLIMITED_SPEED;
    float top_turn = (float)drive->max_turn, excess = rules->heeds_route ? 0 : UNLIMITED_SPEED;
    Part slowest = part_of(scene->holonomic ? -UNLIMITED_SPEED : 0);
    EACH_GROUP (p) {
        Group *now = &groups[p];
        Part x = part_max(part_load(wanted->x + p * PART_LANES), slowest);
        Part y = part_load(wanted->y + p * PART_LANES);
        Part turn = bound(part_load(wanted->turn + p * PART_LANES), -top_turn, top_turn);
        Part share = share_within(x, y, now->limit + excess);
        Part dx = x * share - now->speed_x, dy = y * share - now->speed_y;
        Part reached = share_within(dx, dy, part_of(change));
        now->speed_x += dx * reached;
        now->speed_y += dy * reached;
        now->turn += bound(turn - now->turn, -turn_change, turn_change);
    }
}

/* Turns by half the step's angle before the move and half after, by a series for small angles. */
WIDE_INLINE void advance(Group *now, float seconds, float fixed_axes)
{
    Part time = seconds * now->going, half = bound(now->turn * time / 2.0F, -1, 1);
    Part c = 1.0F - half * half * (0.5F - half * half / 24.0F);
    Part s = half * (1.0F - half * half * (1.0F / 6 - half * half / 120.0F));
    Part mid_cos = now->cos * c - now->sin * s, mid_sin = now->sin * c + now->cos * s;
    now->x += time * now->speed_x * (fixed_axes + (1 - fixed_axes) * mid_cos);
    now->y += time * (now->speed_y + (1 - fixed_axes) * now->speed_x * mid_sin);
    now->cos = mid_cos * c - mid_sin * s;
    now->sin = mid_sin * c + mid_cos * s;
}

/* A group's points of the route mostly lie within one window, which is quicker to read than each
 * alone. Returns where it starts, or -1 if they are too far apart. */
WIDE_INLINE int window_round(Ints numbers)
{
    int window = clamp_int(numbers[0] - PART_LANES + 1, 0, SCENE_ROUTE_POINTS - WINDOW);
    Part place = part_from_ints(numbers) - (float)window;
    return part_less(place, part_of(0)) | part_less(part_of(WINDOW - 1), place) ? -1 : window;
}

WIDE_INLINE Part read_route(const float *values, Ints numbers, int window)
{
    if (window < 0)
        return (Part)part_gather(values, numbers);
    return part_pick(values + window, (Ints)((Bits)numbers - (uint32_t)window));
}

/* Each rollout keeps its own place on the route, so none can jump across a hairpin. */
WIDE_INLINE void follow_route(const SceneRoute *route, float leeway, Group *now)
{
    float spacing = (float)SCENE_ROUTE_SPACING, last = (float)(route->count - 1);
    Ints at = part_truncate(bound(now->along * (1 / spacing) + 0.5F, 0, last));
    int window = window_round(at);
    Part x = now->x - read_route(route->x, at, window), dx = read_route(route->dx, at, window);
    Part y = now->y - read_route(route->y, at, window), dy = read_route(route->dy, at, window);
    Part along = part_from_ints(at) * spacing + x * dx + y * dy;
    Part facing = now->cos * read_route(route->facing_x, at, window) +
                  now->sin * read_route(route->facing_y, at, window);
    now->limit = read_route(route->speed, at, window);
    now->spare = read_route(route->spare, at, window);
    Part spare = now->spare + leeway;
    Part strict = 1.0F + TIGHT_GAIN * (magnitude(TIGHT_SPARE - spare) + TIGHT_SPARE - spare);
    now->along += (part_min(along, part_of((float)route->length)) - now->along) * now->going;
    now->progress += now->along;
    now->stray += strict * magnitude(x * dy - y * dx);
    now->askew += part_sqrt(positive(2.0F - 2.0F * facing));
}

WIDE_INLINE void probe_field(const SceneField *field, const Disc *probe, Group *groups)
{
    float per_metre = (float)(1 / field->spacing), metres = field->cap / UINT8_MAX;
    float right = (float)field->columns - 1.01F, top = (float)field->rows - 1.01F;
    float ahead = (float)probe->centre.x, left = (float)probe->centre.y;
    float radius = (float)probe->radius;
    const uint32_t *corners = field->corners.items;
    EACH_GROUP (p) {
        Group *now = &groups[p];
        Part x = bound((now->x + ahead * now->cos - left * now->sin) * per_metre, 0, right);
        Part y = bound((now->y + ahead * now->sin + left * now->cos) * per_metre, 0, top);
        Ints column = part_truncate(x), row = part_truncate(y);
        Ints words =
            part_gather(corners, (Ints)((Bits)row * (uint32_t)field->columns + (Bits)column));
        Part a = part_from_ints(words & 255), b = part_from_ints(words >> 8 & 255);
        Part c = part_from_ints(words >> 16 & 255), d = part_from_ints(words >> 24 & 255);
        Part across = x - part_from_ints(column), low = a + (b - a) * across,
             high = c + (d - c) * across;
        now->clearance = part_min(
            now->clearance, (low + (high - low) * (y - part_from_ints(row))) * metres - radius);
    }
}

/* The first probe is at the centre, and when that is far from everything so are the others. */
WIDE_INLINE void measure_clearance(const LocalScene *scene, const RolloutRules *rules,
                                   Group *groups)
{
    const Probes *probes = &scene->probes;
    EACH_GROUP (p)
        groups[p].clearance = part_of(INFINITY);
    probe_field(&scene->field, &probes->items[0], groups);
    Part enough = part_of((float)(probes->reach - probes->items[0].radius) + rules->clearance);
    unsigned near = 0;
    EACH_GROUP (p)
        near |= part_less(groups[p].clearance, enough);
    for (int i = 1; near && i < probes->count; i++)
        probe_field(&scene->field, &probes->items[i], groups);
}

/* Nearness to a track only ever costs. A crash would make standing in its way look safest. */
WIDE_INLINE void meet_tracks(const LocalScene *scene, const RolloutRules *rules, double seconds,
                             Group *groups)
{
    for (int i = 0; i < scene->track_count; i++) {
        const ObstacleTrack *track = &scene->tracks[i];
        Vec at = track_at(track, seconds);
        float lead_x = (float)(track->velocity.x * TRACK_LEAD);
        float lead_y = (float)(track->velocity.y * TRACK_LEAD);
        float per_lead = 1 / (lead_x * lead_x + lead_y * lead_y + 1e-9F);
        float wanted =
            (float)(track->radius + scene->probes.reach + TRACK_BERTH) + rules->clearance;
        EACH_GROUP (p) {
            Part x = groups[p].x - (float)at.x, y = groups[p].y - (float)at.y;
            Part share = bound((x * lead_x + y * lead_y) * per_lead, 0, 1);
            Part dx = x - share * lead_x, dy = y - share * lead_y;
            Part within = positive(wanted - part_sqrt(dx * dx + dy * dy));
            groups[p].lacking += within + TRACK_STIFFNESS * within * within;
        }
    }
}

WIDE_INLINE void judge(const RolloutRules *rules, float length, Group *now)
{
    Part wanted = bound(0.6F * now->spare, (float)SAFETY_MARGIN, rules->clearance);
    now->lacking += positive(wanted - now->clearance);
    now->intact = part_if_less(now->clearance, part_of(rules->margin), part_of(0), now->intact);
    now->going = part_if_less(now->along, part_of(length), now->going * now->intact, part_of(0));
    now->crashed += 1.0F - now->intact;
}

WIDE_INLINE void note_first(const Group *now, ptrdiff_t lane, Controls *first)
{
    part_store(first->x + lane, now->speed_x);
    part_store(first->y + lane, now->speed_y);
    part_store(first->turn + lane, now->turn);
}

WIDE_INLINE void note_end(const Group *now, ptrdiff_t lane, float per_step, Rollouts *out)
{
    part_store(out->x + lane, now->x);
    part_store(out->y + lane, now->y);
    part_store(out->cos + lane, now->cos);
    part_store(out->sin + lane, now->sin);
    part_store(out->along + lane, now->along);
    part_store(out->progress + lane, now->progress * per_step);
    part_store(out->stray + lane, now->stray * per_step);
    part_store(out->askew + lane, now->askew * per_step);
    part_store(out->lacking + lane, now->lacking * per_step);
    part_store(out->crashed + lane, now->crashed * per_step);
}

void WIDE_NAME(roll)(const LocalScene *scene, const RolloutRules *rules, const Controls *controls,
                     Rollouts *out)
{
    Group groups[WIDE_PARTS];
    Group first = at_start(scene);
    EACH_GROUP (p)
        groups[p] = first;
    for (int step = 0; step < rules->steps; step++) {
        accelerate(scene, rules, controls + (rules->constant ? 0 : step), groups);
        EACH_GROUP (p) {
            if (step == 0)
                note_first(&groups[p], p * PART_LANES, &out->first);
            advance(&groups[p], rules->seconds, scene->holonomic ? 1 : 0);
        }
        EACH_GROUP (p)
            follow_route(&scene->route, rules->strict ? 0 : 1, &groups[p]);
        measure_clearance(scene, rules, groups);
        meet_tracks(scene, rules, (step + 1.0) * rules->seconds, groups);
        EACH_GROUP (p)
            judge(rules, (float)scene->route.length, &groups[p]);
    }
    EACH_GROUP (p)
        note_end(&groups[p], p * PART_LANES, 1 / (float)rules->steps, out);
}
