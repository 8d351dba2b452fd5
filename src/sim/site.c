#include "sim/site.h"

Site site_new(const Scenario *scenario)
{
    return (Site){.scenario = scenario, .portals = portal_map_build(&scenario->maps.items[0])};
}

void site_free(Site *site)
{
    portal_map_free(&site->portals);
    ARRAY_EACH (entry, site->fields) {
        if (entry->owned) {
            field_free(entry->field);
            free(entry->field);
        }
    }
    ARRAY_EACH (entry, site->beam_sets) {
        beams_free(entry->beams);
        free(entry->beams);
    }
    free(site->fields.items);
    free(site->beam_sets.items);
}

static DistanceField *build_field(const Scenario *scenario, int map, bool unknown_blocks)
{
    DistanceField *field = NEW(DistanceField);
    if (map != NO_MAP) {
        *field = field_build(&scenario->maps.items[map], unknown_blocks);
        return field;
    }
    const Grid *world = &scenario->maps.items[0];
    Grid blank = grid_new(world->width, world->height, world->resolution, world->origin);
    *field = field_build(&blank, false);
    grid_free(&blank);
    return field;
}

static DistanceField *find_field(const Site *site, int map, bool unknown_blocks)
{
    ARRAY_EACH (entry, site->fields)
        if (entry->map == map && entry->unknown_blocks == unknown_blocks)
            return entry->field;
    return NULL;
}

/* `same_as`, if not NULL, serves in place of a new field. */
static DistanceField *add_field(Site *site, int map, bool unknown_blocks, DistanceField *same_as)
{
    DistanceField *field = same_as ? same_as : build_field(site->scenario, map, unknown_blocks);
    ARRAY_PUSH(site->fields, (SiteField){map, unknown_blocks, !same_as, field});
    return field;
}

KnownMap site_known_map(Site *site, const RobotSpec *spec)
{
    if (spec->behaviour != BEHAVIOUR_TASKS)
        return (KnownMap){0};
    int map = spec->known_map;
    DistanceField *walls = find_field(site, map, false);
    walls = walls ? walls : add_field(site, map, false, NULL);
    if (map == NO_MAP || spec->allow_unknown)
        return (KnownMap){walls, walls};
    DistanceField *keep_out = find_field(site, map, true);
    if (!keep_out) {
        bool all_known = grid_count(&site->scenario->maps.items[map], CELL_UNKNOWN) == 0;
        keep_out = add_field(site, map, true, all_known ? walls : NULL);
    }
    return (KnownMap){walls, keep_out};
}

const Beams *site_beams(Site *site, const LidarSpec *lidar)
{
    ARRAY_EACH (entry, site->beam_sets)
        if (entry->beams->count == lidar->beams && entry->fov == lidar->fov)
            return entry->beams;
    Beams *beams = NEW(Beams);
    *beams = beams_new(lidar->beams, lidar->fov);
    ARRAY_PUSH(site->beam_sets, (SiteBeams){lidar->fov, beams});
    return beams;
}
