/* The scans that are kept, where they were taken, and the grid map that they draw. A keyframe and
 * its node of the graph have the same number. Zeroed is empty. */
#pragma once

#include "localise/slam/occupancy.h"
#include "localise/slam/pose_graph.h"
#include "localise/slam/sketch.h"

/* Along the graph. Keyframes further apart are joined by loop closing. */
#define NEIGHBOURHOOD 12.0

typedef struct Keyframe {
    Vec origin; /* of its rays */
    Patches patches;
    Rays rays;
    Pose drawn_at;
} Keyframe;

typedef struct Atlas {
    PoseGraph graph;
    ARRAY(Keyframe) keyframes;
    Occupancy occupancy;
} Atlas;

/* Copies the glance, and draws it. Returns its number. */
int atlas_add(Atlas *atlas, const Glance *glance, Pose pose);

/* Draws again the keyframes that the graph has moved. */
void atlas_redraw(Atlas *atlas);

/* Whether a glance from there would show floor that the map lacks. */
bool atlas_would_gain(const Atlas *atlas, const Glance *glance, Pose pose);

/* Takes out of the keyframes what a scan now sees through: whoever stood there has gone. It goes by
 * the graph's last survey, and spares the keyframes whose place is in doubt. */
void atlas_forget_departed(Atlas *atlas, const Ranges *ranges, Pose pose);

/* Sketches the keyframes round the source of the graph's last survey. */
void atlas_sketch(const Atlas *atlas, Sketch *sketch);

/* Adds every keyframe to another map, at the best pose there is for it. */
void atlas_draw_afresh(const Atlas *atlas, Occupancy *map);

void atlas_free(Atlas *atlas);

static inline Pose atlas_pose(const Atlas *atlas, int keyframe)
{
    return atlas->graph.nodes.items[keyframe].pose;
}
