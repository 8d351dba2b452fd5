/* Reading a raster from the files that users have. */
#pragma once

#include "base/input_file.h"
#include "map/grid.h"

typedef enum ImageMode { MODE_TRINARY, MODE_SCALE, MODE_RAW } ImageMode;

/* How a picture becomes a raster: the contents of a map_server YAML. */
typedef struct ImageRules {
    double resolution;
    Pose origin;
    double occupied_thresh, free_thresh;
    bool negate;
    ImageMode mode;
} ImageRules;

/* For a bare floor plan: darker than mid-grey is wall, and all else is free. */
ImageRules floor_plan_rules(double resolution, Pose origin);

bool grid_load_image(Grid *grid, const char *path, const ImageRules *rules, LoadLog *log,
                     OrdError *error);
bool grid_load_ros(Grid *grid, const char *path, LoadLog *log, OrdError *error);
bool grid_load_movingai(Grid *grid, const char *path, LoadLog *log, OrdError *error);

/* A ROS map's YAML or a Moving AI map, told apart by the file's ending. */
bool grid_load(Grid *grid, const char *path, LoadLog *log, OrdError *error);
