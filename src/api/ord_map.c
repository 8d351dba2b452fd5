#include "api/map_handle.h"
#include "base/plain_locale.h"
#include "map/map_file.h"

static bool load(Document *document, const char *path, OrdError *error)
{
    if (ends_with_ignoring_case(path, ".json"))
        return document_load(document, path, NULL, 0, error);
    Grid grid;
    if (!grid_load(&grid, path, &document->log, error))
        return false;
    ARRAY_PUSH(document->scenario.maps, grid);
    return true;
}

OrdMap *ord_map_load(const char *path, OrdError *error)
{
    IN_PLAIN_LOCALE;
    OrdMap *map = NEW(OrdMap);
    if (load(&map->document, path, error))
        return map;
    ord_map_free(map);
    return NULL;
}

void ord_map_free(OrdMap *map)
{
    if (!map)
        return;
    document_free(&map->document);
    portal_map_free(&map->portals);
    field_free(&map->field);
    field_free(&map->centres);
    plan_scratch_free(&map->plan);
    free(map->path.items);
    free(map);
}

const char *ord_map_warnings(const OrdMap *map)
{
    return text_string(&map->document.log.warnings);
}

int ord_map_width(const OrdMap *map)
{
    return grid_of(map)->width;
}

int ord_map_height(const OrdMap *map)
{
    return grid_of(map)->height;
}

double ord_map_resolution(const OrdMap *map)
{
    return grid_of(map)->resolution;
}

OrdPose ord_map_origin(const OrdMap *map)
{
    Pose origin = grid_of(map)->origin;
    return (OrdPose){origin.at.x, origin.at.y, origin.yaw};
}

const int8_t *ord_map_cells(const OrdMap *map)
{
    return grid_of(map)->cells;
}

bool ord_map_write_cells(const OrdMap *map, const char *path, OrdError *error)
{
    const Grid *grid = grid_of(map);
    OutputFile file;
    if (!output_open(&file, path, &map->document.log, error))
        return false;
    char cells[CELL_OCCUPIED - CELL_UNKNOWN + 1][16];
    for (int value = CELL_UNKNOWN; value <= CELL_OCCUPIED; value++)
        (void)snprintf(cells[value - CELL_UNKNOWN], sizeof cells[0], "%d,", value);
    Text row = {0};
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++)
            text_add(&row, cells[grid_row(grid, y)[x] - CELL_UNKNOWN]);
        text_truncate(&row, row.count - 1);
        text_add(&row, "\n");
        output_drain(&file, &row);
    }
    text_free(&row);
    return output_commit(&file, error);
}

bool check_on_map(const Grid *grid, Vec at, const char *what, OrdError *error)
{
    Vec cell = grid_from_world(grid, at),
        far = grid_to_world(grid, (Vec){grid->width, grid->height});
    return grid_holds(grid, floor_int(cell.x), floor_int(cell.y)) ||
           FAIL(error, "the %s (%g, %g) is off the map, whose corners are (%g, %g) and (%g, %g)",
                what, at.x, at.y, grid->origin.at.x, grid->origin.at.y, far.x, far.y);
}

bool ord_map_scan(OrdMap *map, OrdPose pose, int beams, double fov, double range, float *ranges,
                  OrdError *error)
{
    if (beams < 1 || beams > LIDAR_MAX_BEAMS ||
        !(fov > 0 && fov <= 7 && range > 0 && isfinite(pose.yaw)))
        return FAIL(error,
                    "a scan needs 1 to %d beams, a field of view above 0 and up to a full "
                    "circle, in radians, and a range above 0",
                    LIDAR_MAX_BEAMS);
    if (!check_on_map(grid_of(map), (Vec){pose.x, pose.y}, "pose", error))
        return false;
    if (!map->portals.grid)
        map->portals = portal_map_build(grid_of(map));
    LidarSpec spec = {.beams = beams, .fov = fov, .range = lesser(range, MAX_COORDINATE)};
    Beams directions = beams_new(beams, fov);
    Scan scan = scan_new(&spec, &directions);
    LidarScratch scratch = {0};
    lidar_scan(&scan, frame_of((Pose){{pose.x, pose.y}, pose.yaw}),
               &(Scene){.walls = &map->portals}, NOBODY, NULL, &scratch);
    memcpy(ranges, scan.ranges, (size_t)beams * sizeof *ranges);
    lidar_scratch_free(&scratch);
    scan_free(&scan);
    beams_free(&directions);
    return true;
}
