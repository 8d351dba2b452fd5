#include "gui/sitting/door_edits.h"

#define WIDEST_DOOR 3.0
#define PROBE_STEP 0.01
#define PLAY 0.02          /* left between the leaf and each jamb */
#define SLANT_PENALTY 0.03 /* so that a doorway along the raster gets a leaf that is too */

enum { BEARINGS = 72 };

static double run_to_wall(const Grid *grid, Vec from, Vec way)
{
    for (int step = 0; step * PROBE_STEP < WIDEST_DOOR; step++) {
        Vec cell = grid_from_world(grid, vec_add(from, vec_scale(way, step * PROBE_STEP)));
        if (grid_solid(grid, floor_int(cell.x), floor_int(cell.y)))
            return step * PROBE_STEP;
    }
    return INFINITY;
}

bool measure_doorway(const Grid *grid, Vec at, Span *span)
{
    double least = WIDEST_DOOR;
    for (int i = 0; i < BEARINGS; i++) {
        Vec way = vec_heading(grid->origin.yaw + PI * i / BEARINGS);
        double ahead = run_to_wall(grid, at, way),
               behind = run_to_wall(grid, at, vec_scale(way, -1));
        double width = ahead + behind + (i % (BEARINGS / 2) == 0 ? 0 : SLANT_PENALTY);
        if (width < least && ahead > 0) {
            least = width;
            *span = (Span){vec_sub(at, vec_scale(way, behind - PLAY)),
                           vec_add(at, vec_scale(way, ahead - PLAY))};
        }
    }
    return least < WIDEST_DOOR;
}

void edit_door_key(cJSON *root, int door, const char *key, cJSON *value)
{
    json_set(cJSON_GetArrayItem(cJSON_GetObjectItem(root, "doors"), door), key, value);
}

static void set_swing(cJSON *root, int door, Swing swing)
{
    edit_door_key(root, door, "swing", cJSON_CreateString(swing == SWING_CW ? "cw" : "ccw"));
}

static double widest_with(const Grid *grid, DoorSpec door, Swing swing)
{
    OrdError unused;
    door.swing = swing;
    return door_fit(&door, grid, &unused) ? 0 : door.widest;
}

cJSON *edit_add_door(const Document *document, Span span)
{
    const Scenario *scenario = &document->scenario;
    const Grid *grid = &scenario->maps.items[0];
    DoorSpec door = {.hinge = span.hinge,
                     .width = round(100 * vec_distance(span.hinge, span.tip)) / 100,
                     .yaw = vec_angle(vec_sub(span.tip, span.hinge))};
    int number = scenario->doors.count;
    cJSON *root = edit_add_named(document, THING_DOOR);
    edit_hang_door(root, &scenario->floors, number, (Pose){door.hinge, door.yaw});
    edit_door_key(root, number, "width", cJSON_CreateNumber(door.width));
    bool clockwise = door.width <= WIDEST_DOOR &&
                     widest_with(grid, door, SWING_CW) > widest_with(grid, door, SWING_CCW);
    set_swing(root, number, clockwise ? SWING_CW : SWING_CCW);
    return root;
}

cJSON *edit_flip_swing(const Document *document, int door)
{
    cJSON *root = cJSON_Duplicate(document->json, true);
    set_swing(root, door,
              document->scenario.doors.items[door].swing == SWING_CW ? SWING_CCW : SWING_CW);
    return root;
}

cJSON *edit_flip_hinge(const Document *document, int door)
{
    const DoorSpec *spec = &document->scenario.doors.items[door];
    cJSON *root = edit_flip_swing(document, door);
    edit_hang_door(root, &document->scenario.floors, door,
                   (Pose){door_tip(spec, 0), wrap_angle(spec->yaw + PI)});
    return root;
}
