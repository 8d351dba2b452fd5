/* Writing a raster as map_server's savers do: a YAML file, and a PGM of the same name beside it. */
#pragma once

#include "base/output_file.h"
#include "map/grid.h"

/* Opens the image that goes with a YAML file, whose name it checks. */
bool ros_open_image(OutputFile *image, const char *yaml_path, const LoadLog *inputs,
                    OrdError *error);

/* Writes the pixels to `image`, and adds to `yaml` the text that names it. */
void ros_write(const Grid *grid, OutputFile *image, Text *yaml);

/* Both files. */
bool grid_save_ros(const Grid *grid, const char *yaml_path, const LoadLog *inputs, OrdError *error);
