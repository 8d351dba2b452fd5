/* Plain loops over lanes, which the compiler turns into vector code. No lane reads another, and no
 * sum is reordered, so every vector unit gives the same bits. */
#include "plan/kernels.h"

#include "base/wide.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): `lane` is being declared. */
#define EACH_LANE(lane) _Pragma("omp simd") for (int lane = 0; lane < WIDE_LANES; lane++)
/* NOLINTEND(bugprone-macro-parentheses) */

#define TRACK_STIFFNESS 12

WIDE_INLINE float least(float a, float b)
{
    return a < b ? a : b;
}

WIDE_INLINE float most(float a, float b)
{
    return a > b ? a : b;
}

WIDE_INLINE float bound(float value, float low, float high)
{
    return least(most(value, low), high);
}

static void stamp(SceneField *field, Vec point)
{
    double reach = (field->cap + POINT_RADIUS) / field->spacing;
    int first = clamp_int(floor_int(point.x - reach) + 1, 0, field->columns - WIDE_LANES);
    int end = lesser_int(floor_int(point.x + reach) + 1, field->columns);
    int top = lesser_int(floor_int(point.y + reach) + 1, field->rows);
    float x = (float)point.x, y = (float)point.y;
    for (; first < end; first += WIDE_LANES) {
        int column = lesser_int(first, field->columns - WIDE_LANES);
        Lanes across;
        EACH_LANE (i)
            across[i] = ((float)(column + i) - x) * ((float)(column + i) - x);
        for (int row = greater_int(floor_int(point.y - reach) + 1, 0); row < top; row++) {
            float *squares = field->squares.items + (ptrdiff_t)row * field->columns + column;
            Wide here = wide_add(wide_load(across), wide_of(((float)row - y) * ((float)row - y)));
            wide_store(squares, wide_min(here, wide_load(squares)));
        }
    }
}

static void finish_field(SceneField *field)
{
    float *restrict distances = field->distances.items;
    const float *restrict squares = field->squares.items;
    uint32_t *restrict corners = field->corners.items;
    float spacing = (float)field->spacing, cap = field->cap, scale = UINT8_MAX / cap;
    int size = field->corners.count, up = field->columns;
#pragma omp simd
    for (int i = 0; i < size; i++)
        distances[i] = least(least(distances[i], cap),
                             most(sqrtf(squares[i]) * spacing - (float)POINT_RADIUS, 0));
#pragma omp simd
    for (int i = 0; i < size; i++)
        corners[i] = (uint32_t)(int)(distances[i] * scale + 0.5F) |
                     (uint32_t)(int)(distances[i + 1] * scale + 0.5F) << 8 |
                     (uint32_t)(int)(distances[i + up] * scale + 0.5F) << 16 |
                     (uint32_t)(int)(distances[i + up + 1] * scale + 0.5F) << 24;
}

/* What changes from step to step, beside what is in Rollouts. */
typedef struct Motion {
    Controls velocity;
    Lanes limit, spare; /* the route's, where each rollout is */
    Lanes going;        /* 1 until it crashes or reaches the route's end, then 0 */
    Lanes intact;       /* 1 until it crashes */
    Lanes clearance;
} Motion;

static void start(const LocalScene *scene, Motion *motion, Rollouts *out)
{
    Twist now = scene_controls(scene);
    Vec heading = vec_heading(scene->pose.yaw);
    memset(out, 0, sizeof *out);
    EACH_LANE (i) {
        out->x[i] = (float)scene->pose.at.x;
        out->y[i] = (float)scene->pose.at.y;
        out->cos[i] = (float)heading.x;
        out->sin[i] = (float)heading.y;
        motion->velocity.x[i] = (float)now.linear.x;
        motion->velocity.y[i] = (float)now.linear.y;
        motion->velocity.turn[i] = (float)now.turn;
        motion->limit[i] = scene->route.speed[0];
        motion->going[i] = motion->intact[i] = 1;
    }
}

WIDE_INLINE void accelerate(const LocalScene *scene, const RolloutRules *rules,
                            const Controls *restrict wanted, Motion *restrict motion)
{
    const Drive *drive = scene->drive;
    float change = rules->ramps ? (float)drive->accel * rules->seconds : 1e6F;
    float turn_change = rules->ramps ? (float)drive->turn_accel * rules->seconds : 1e6F;
    float top_turn = (float)drive->max_turn, unlimited = rules->heeds_route ? 0 : 1e6F;
    float slowest = scene->holonomic ? -1e6F : 0;
    Controls *now = &motion->velocity;
    EACH_LANE (i) {
        float x = most(wanted->x[i], slowest), y = wanted->y[i];
        float share = least((motion->limit[i] + unlimited) / sqrtf(x * x + y * y + 1e-12F), 1);
        float dx = x * share - now->x[i], dy = y * share - now->y[i];
        float reached = least(change / sqrtf(dx * dx + dy * dy + 1e-12F), 1);
        now->x[i] += dx * reached;
        now->y[i] += dy * reached;
        now->turn[i] += bound(bound(wanted->turn[i], -top_turn, top_turn) - now->turn[i],
                              -turn_change, turn_change);
    }
}

/* Turns by half the step's angle before the move and half after, by a series for small angles. */
WIDE_INLINE void advance(const LocalScene *scene, float seconds, const Motion *restrict motion,
                         Rollouts *restrict out)
{
    float fixed_axes = scene->holonomic ? 1 : 0;
    EACH_LANE (i) {
        float time = seconds * motion->going[i],
              half = bound(motion->velocity.turn[i] * time / 2, -1, 1);
        float c = 1 - half * half * (0.5F - half * half / 24),
              s = half * (1 - half * half * (1.0F / 6 - half * half / 120));
        float mid_cos = out->cos[i] * c - out->sin[i] * s,
              mid_sin = out->sin[i] * c + out->cos[i] * s;
        float speed = motion->velocity.x[i];
        out->x[i] += time * speed * (fixed_axes + (1 - fixed_axes) * mid_cos);
        out->y[i] += time * (motion->velocity.y[i] + (1 - fixed_axes) * speed * mid_sin);
        out->cos[i] = mid_cos * c - mid_sin * s;
        out->sin[i] = mid_sin * c + mid_cos * s;
    }
}

/* Each rollout keeps its own place on the route, so none can jump across a hairpin. */
WIDE_INLINE void follow_route(const SceneRoute *restrict route, float leeway,
                              Motion *restrict motion, Rollouts *restrict out)
{
    float last = (float)(route->count - 1), spacing = (float)SCENE_ROUTE_SPACING,
          length = (float)route->length;
    EACH_LANE (i) {
        int index = (int)bound(out->along[i] * (1 / spacing) + 0.5F, 0, last);
        float x = out->x[i] - route->x[index], y = out->y[i] - route->y[index];
        float along = (float)index * spacing + x * route->dx[index] + y * route->dy[index];
        float facing = out->cos[i] * route->facing_x[index] + out->sin[i] * route->facing_y[index];
        out->along[i] += (least(along, length) - out->along[i]) * motion->going[i];
        out->progress[i] += out->along[i];
        out->stray[i] += strictness(route->spare[index] + leeway) *
                         fabsf(x * route->dy[index] - y * route->dx[index]);
        out->askew[i] += sqrtf(most(2 - 2 * facing, 0));
        motion->limit[i] = route->speed[index];
        motion->spare[i] = route->spare[index];
    }
}

WIDE_INLINE void probe_field(const SceneField *field, const Disc *probe,
                             const Rollouts *restrict out, float *restrict clearance)
{
    const uint32_t *restrict corners = field->corners.items;
    float per_metre = (float)(1 / field->spacing), metres = field->cap / UINT8_MAX;
    float right = (float)field->columns - 1.01F, top = (float)field->rows - 1.01F;
    float ahead = (float)probe->centre.x, left = (float)probe->centre.y,
          radius = (float)probe->radius;
    int columns = field->columns;
    EACH_LANE (i) {
        float x =
            bound((out->x[i] + ahead * out->cos[i] - left * out->sin[i]) * per_metre, 0, right);
        float y = bound((out->y[i] + ahead * out->sin[i] + left * out->cos[i]) * per_metre, 0, top);
        int column = (int)x, row = (int)y;
        uint32_t word = corners[row * columns + column];
        float a = (float)(int)(word & 255), b = (float)(int)(word >> 8 & 255);
        float c = (float)(int)(word >> 16 & 255), d = (float)(int)(word >> 24);
        float low = a + (b - a) * (x - (float)column), high = c + (d - c) * (x - (float)column);
        clearance[i] =
            least(clearance[i], (low + (high - low) * (y - (float)row)) * metres - radius);
    }
}

/* The first probe is at the centre, and when that is far from everything so are the others. */
WIDE_INLINE void measure_clearance(const LocalScene *scene, const RolloutRules *rules,
                                   Motion *motion, const Rollouts *out)
{
    const Probes *probes = &scene->probes;
    EACH_LANE (i)
        motion->clearance[i] = INFINITY;
    probe_field(&scene->field, &probes->items[0], out, motion->clearance);
    float enough = (float)(probes->reach - probes->items[0].radius) + rules->clearance;
    if (probes->count > 1 && wide_less(wide_load(motion->clearance), wide_of(enough)))
        for (int i = 1; i < probes->count; i++)
            probe_field(&scene->field, &probes->items[i], out, motion->clearance);
}

/* Nearness to a track only ever costs. A crash would make standing in its way look safest. */
WIDE_INLINE void meet_tracks(const LocalScene *scene, const RolloutRules *rules, double seconds,
                             Rollouts *out)
{
    for (const ObstacleTrack *track = scene->tracks; track < scene->tracks + scene->track_count;
         track++) {
        Vec at = track_at(track, seconds);
        float x = (float)at.x, y = (float)at.y;
        float lead_x = (float)(track->velocity.x * TRACK_LEAD),
              lead_y = (float)(track->velocity.y * TRACK_LEAD);
        float per_lead = 1 / (lead_x * lead_x + lead_y * lead_y + 1e-9F);
        float wanted =
            (float)(track->radius + scene->probes.reach + TRACK_BERTH) + rules->clearance;
        EACH_LANE (i) {
            float share =
                bound(((out->x[i] - x) * lead_x + (out->y[i] - y) * lead_y) * per_lead, 0, 1);
            float dx = out->x[i] - x - share * lead_x, dy = out->y[i] - y - share * lead_y;
            float within = most(wanted - sqrtf(dx * dx + dy * dy), 0);
            out->lacking[i] += within + TRACK_STIFFNESS * within * within;
        }
    }
}

WIDE_INLINE void judge(const RolloutRules *rules, float length, Motion *restrict motion,
                       Rollouts *restrict out)
{
    float margin = rules->margin, clearance = rules->clearance;
    EACH_LANE (i) {
        float wanted = bound(0.6F * motion->spare[i], (float)SAFETY_MARGIN, clearance);
        out->lacking[i] += most(wanted - motion->clearance[i], 0);
        motion->intact[i] *= (float)(motion->clearance[i] >= margin);
        motion->going[i] *= motion->intact[i] * (float)(out->along[i] < length);
        out->crashed[i] += 1 - motion->intact[i];
    }
}

static void roll(const LocalScene *scene, const RolloutRules *rules, const Controls *controls,
                 Rollouts *out)
{
    Motion motion;
    start(scene, &motion, out);
    for (int step = 0; step < rules->steps; step++) {
        accelerate(scene, rules, controls + (rules->constant ? 0 : step), &motion);
        if (step == 0)
            out->first = motion.velocity;
        advance(scene, rules->seconds, &motion, out);
        follow_route(&scene->route, rules->strict ? 0 : 1, &motion, out);
        measure_clearance(scene, rules, &motion, out);
        meet_tracks(scene, rules, (step + 1.0) * rules->seconds, out);
        judge(rules, (float)scene->route.length, &motion, out);
    }
    float *sums[] = {out->progress, out->stray, out->askew, out->lacking, out->crashed};
    for (int sum = 0; sum < COUNT_OF(sums); sum++)
        wide_store(sums[sum], wide_scale(wide_load(sums[sum]), 1 / (float)rules->steps));
}

const PlanKernels WIDE_NAME(plan_kernels) = {stamp, finish_field, roll};
