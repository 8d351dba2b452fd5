/* The two files of --save-map. */
#include "io/run.h"
#include "map/ros_saver.h"
#include "sim/mappers.h"

static bool open_image(Output *output, const Run *run, OrdError *error)
{
    if (!mappers_any(run->sim))
        return FAIL(error, "no robot makes a map, so there is none to save; give one "
                           "\"localisation\": \"slam\"");
    return ros_open_image(&output->companion, &output->file, &run->document->log, error);
}

static void write_map(Output *output, const Run *run)
{
    Grid map = mappers_finished_map(run->sim, NOBODY);
    ros_write(&map, SAVED_TRINARY, &output->file, &output->companion);
    grid_free(&map);
}

const OutputFormat map_format = {.name = "map", .begin = open_image, .end = write_map};
