/* Writing a raster as map_server's savers do: a YAML file, and a PGM of the same name beside it. */
#pragma once

#include "base/output_file.h"
#include "map/grid.h"

typedef enum SavedCells {
    SAVED_TRINARY, /* wall, free or unknown, in the greys that people expect */
    SAVED_RAW      /* each pixel is its cell's own value, so nothing is lost */
} SavedCells;

/* Opens the image that goes with an open YAML file, whose name it checks. */
bool ros_open_image(OutputFile *image, const OutputFile *yaml, const LoadLog *inputs,
                    OrdError *error);

void ros_write(const Grid *grid, SavedCells cells, OutputFile *yaml, OutputFile *image);

/* Both files, or neither. */
bool grid_save_ros(const Grid *grid, const char *yaml_path, const LoadLog *inputs, OrdError *error);
bool grid_save_raw(const Grid *grid, const char *yaml_path, const LoadLog *inputs, OrdError *error);
