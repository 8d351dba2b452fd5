#include "localise/slam/atlas.h"

#define REDRAW_SHIFT 0.03
#define USUAL_RANGE 6.0
#define SAMPLE_STEP 0.15
#define GAIN_RANGE 8.0 /* further off, there are unknown specks between the rays */
#define CLEARING_RANGE 4.0
#define CLEARING_BERTH 0.1
enum { LEAST_GAIN = 8, SKETCHED_KEYFRAMES = 24 };

static void *copy_of(const void *items, int count, size_t size)
{
    void *copy = allocate((size_t)count + 1, size);
    return count > 0 ? memcpy(copy, items, (size_t)count * size) : copy;
}

static void draw(Atlas *atlas, const Keyframe *keyframe, int sign)
{
    occupancy_draw(&atlas->occupancy, &keyframe->rays, keyframe->origin, keyframe->drawn_at, sign);
}

int atlas_add(Atlas *atlas, const Glance *glance, Pose pose)
{
    int patches = glance->patches.count, rays = glance->rays.count;
    Keyframe keyframe = {glance->origin,
                         {copy_of(glance->patches.items, patches, sizeof(Patch)), patches, patches},
                         {copy_of(glance->rays.items, rays, sizeof(Ray)), rays, rays},
                         pose};
    ARRAY_PUSH(atlas->keyframes, keyframe);
    draw(atlas, &keyframe, 1);
    occupancy_settle(&atlas->occupancy);
    return graph_add_node(&atlas->graph, pose);
}

void atlas_redraw(Atlas *atlas)
{
    for (int i = 0; i < atlas->keyframes.count; i++) {
        Keyframe *keyframe = &atlas->keyframes.items[i];
        Pose pose = atlas_pose(atlas, i);
        double turn = fabs(wrap_angle(pose.yaw - keyframe->drawn_at.yaw));
        if (vec_distance(pose.at, keyframe->drawn_at.at) + USUAL_RANGE * turn < REDRAW_SHIFT)
            continue;
        draw(atlas, keyframe, -1);
        keyframe->drawn_at = pose;
        draw(atlas, keyframe, 1);
    }
    occupancy_settle(&atlas->occupancy);
}

bool atlas_would_gain(const Atlas *atlas, const Glance *glance, Pose pose)
{
    Frame frame = frame_of(pose);
    Vec from = frame_to_world(frame, glance->origin);
    int gain = 0;
    for (int i = 0; i < glance->rays.count && gain < LEAST_GAIN; i += 2) {
        Vec span = vec_sub(frame_to_world(frame, ray_end(&glance->rays.items[i])), from);
        Vec step = vec_scale(vec_unit(span), SAMPLE_STEP), at = from;
        for (int left = floor_int(lesser(vec_length(span), GAIN_RANGE) / SAMPLE_STEP) - 1; left > 0;
             left--) {
            at = vec_add(at, step);
            gain += occupancy_at(&atlas->occupancy, at) == CELL_UNKNOWN;
        }
    }
    return gain >= LEAST_GAIN;
}

/* The box round the near wall cells that the scan sees through. */
static Box find_departed(const Occupancy *map, const Ranges *ranges, Frame frame)
{
    Box departed = box_empty();
    CellBox cells = occupancy_cells(map, box_around(frame.origin, CLEARING_RANGE));
    for (int y = cells.y0; y < cells.y1; y++) {
        const int8_t *row = grid_row(&map->grid, y), *end = row + cells.x1;
        for (const int8_t *cell = row + cells.x0;
             (cell = memchr(cell, CELL_OCCUPIED, (size_t)(end - cell))); cell++) {
            Vec at = grid_to_world(&map->grid, (Vec){(double)(cell - row) + 0.5, y + 0.5});
            if (ranges_clear_of(ranges, frame_to_local(frame, at), 1.5 * CLEARING_BERTH))
                departed = box_including(departed, at);
        }
    }
    return box_widened(departed, MAP_RESOLUTION);
}

static void forget_hits(Atlas *atlas, Keyframe *keyframe, const Ranges *ranges, Frame frame,
                        Box departed)
{
    Frame drawn = frame_of(keyframe->drawn_at);
    ARRAY_EACH (ray, keyframe->rays) {
        Vec at = frame_to_world(drawn, ray_end(ray));
        if (!ray->hit || !box_contains(departed, at) ||
            !ranges_clear_of(ranges, frame_to_local(frame, at), CLEARING_BERTH))
            continue;
        Keyframe one = {keyframe->origin, .rays = {ray, 1, 1}, keyframe->drawn_at};
        draw(atlas, &one, -1);
        ray->hit = false;
        draw(atlas, &one, 1);
    }
}

void atlas_forget_departed(Atlas *atlas, const Ranges *ranges, Pose pose)
{
    Frame frame = frame_of(pose);
    Box departed = find_departed(&atlas->occupancy, ranges, frame);
    Box in_sight = box_widened(departed, MAPPING_RANGE + 1);
    for (int i = 0; i < atlas->keyframes.count; i++) {
        const GraphNode *node = &atlas->graph.nodes.items[i];
        if (box_contains(in_sight, node->pose.at) && matrix_spread(node->doubt) < CLEARING_BERTH)
            forget_hits(atlas, &atlas->keyframes.items[i], ranges, frame, departed);
    }
    occupancy_settle(&atlas->occupancy);
}

void atlas_sketch(const Atlas *atlas, Sketch *sketch)
{
    const PoseGraph *graph = &atlas->graph;
    sketch_clear(sketch);
    for (int i = 0; i < lesser_int(graph->by_distance.count, SKETCHED_KEYFRAMES); i++) {
        int keyframe = graph->by_distance.items[i];
        if (graph->nodes.items[keyframe].distance < NEIGHBOURHOOD)
            sketch_add(sketch, &atlas->keyframes.items[keyframe].patches,
                       atlas_pose(atlas, keyframe));
    }
}

void atlas_draw_afresh(const Atlas *atlas, Occupancy *map)
{
    for (int i = 0; i < atlas->keyframes.count; i++) {
        const Keyframe *keyframe = &atlas->keyframes.items[i];
        occupancy_draw(map, &keyframe->rays, keyframe->origin, atlas_pose(atlas, i), 1);
    }
    occupancy_settle(map);
}

void atlas_free(Atlas *atlas)
{
    ARRAY_EACH (keyframe, atlas->keyframes) {
        free(keyframe->patches.items);
        free(keyframe->rays.items);
    }
    free(atlas->keyframes.items);
    graph_free(&atlas->graph);
    occupancy_free(&atlas->occupancy);
}
