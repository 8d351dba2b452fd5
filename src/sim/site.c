#include "sim/site.h"

#include "sim/shut_doors.h"

Site site_new(const Scenario *scenario)
{
    return (Site){.scenario = scenario, .portals = portal_map_build(&scenario->maps.items[0])};
}

static void free_fences(Site *site)
{
    portal_map_free(&site->fences);
    if (site->fenced_grid)
        grid_free(site->fenced_grid);
    free(site->fenced_grid);
}

void site_free(Site *site)
{
    portal_map_free(&site->portals);
    free_fences(site);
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
    ARRAY_EACH (entry, site->likelihoods) {
        likelihood_field_free(entry->field);
        free(entry->field);
    }
    free(site->likelihoods.items);
    free(site->fields.items);
    free(site->beam_sets.items);
}

/* A site may serve scenarios that share their maps but not their zones. */
static uint64_t hash_keep_out(const Scenario *scenario)
{
    uint64_t hash = 0;
    ARRAY_EACH (zone, scenario->zones) {
        if (!zone->keep_out)
            continue;
        hash = hash_bits(hash, (uint64_t)zone->mask.map);
        hash = hash_number(hash, zone->mask.grid.origin.at.x + zone->mask.grid.origin.at.y);
        ARRAY_EACH (corner, zone->polygon)
            hash = hash_number(hash_number(hash, corner->x), corner->y);
    }
    return hash;
}

/* A copy of a map with the keep-out zones filled in. A coarse one is divided as its field is, so
 * that a zone takes no more floor than it must. */
static Grid fence_grid(const Scenario *scenario, const Grid *grid, double spacing)
{
    int divisions = floor_int(grid->resolution / spacing + 0.5);
    Grid fenced = grid_new(grid->width * divisions, grid->height * divisions,
                           grid->resolution / divisions, grid->origin);
    for (int y = 0; y < fenced.height; y++)
        for (int x = 0; x < fenced.width; x++)
            grid_row(&fenced, y)[x] = grid_row(grid, y / divisions)[x / divisions];
    ARRAY_EACH (zone, scenario->zones)
        if (zone->keep_out)
            zone_fill(zone, &fenced);
    return fenced;
}

/* A robot with no map still knows how far each floor goes. */
static Grid blank_world(const Scenario *scenario)
{
    const Grid *world = &scenario->maps.items[0];
    Grid blank = grid_new(world->width, world->height, world->resolution, world->origin);
    if (scenario->floors.count > 0)
        memset(blank.cells, CELL_OCCUPIED, grid_size(&blank));
    ARRAY_EACH (floor, scenario->floors)
        for (int y = floor->cells.y0; y < floor->cells.y1; y++)
            memset(grid_row(&blank, y) + floor->cells.x0, CELL_FREE,
                   (size_t)(floor->cells.x1 - floor->cells.x0));
    return blank;
}

static DistanceField *build_field(Site *site, SiteField key)
{
    const Scenario *scenario = site->scenario;
    Grid blank = {0}, fenced = {0};
    if (key.map == NO_MAP)
        blank = blank_world(scenario);
    const Grid *grid = key.map == NO_MAP ? &blank : &scenario->maps.items[key.map];
    if (key.keep_out)
        fenced = fence_grid(scenario, grid, site_field(site, key.map, false)->spacing);
    DistanceField *field = NEW(DistanceField);
    *field = field_build(key.keep_out ? &fenced : grid, key.unknown_blocks);
    grid_free(&blank);
    grid_free(&fenced);
    return field;
}

static DistanceField *field_for(Site *site, SiteField key)
{
    ARRAY_EACH (entry, site->fields)
        if (entry->map == key.map && entry->unknown_blocks == key.unknown_blocks &&
            entry->keep_out == key.keep_out)
            return entry->field;
    key.owned =
        !key.unknown_blocks ||
        (key.map != NO_MAP && grid_count(&site->scenario->maps.items[key.map], CELL_UNKNOWN) > 0);
    key.field = key.owned ? build_field(site, key)
                          : field_for(site, (SiteField){.map = key.map, .keep_out = key.keep_out});
    ARRAY_PUSH(site->fields, key);
    return key.field;
}

const DistanceField *site_field(Site *site, int map, bool unknown_blocks)
{
    return field_for(site, (SiteField){.map = map, .unknown_blocks = unknown_blocks});
}

KnownMap site_known_map(Site *site, const RobotSpec *spec)
{
    if (spec->behaviour != BEHAVIOUR_TASKS || spec->localisation.kind == LOCALISATION_SLAM)
        return (KnownMap){0};
    const DistanceField *walls = site_field(site, spec->known_map, false);
    return (KnownMap){walls,
                      field_for(site, (SiteField){.map = spec->known_map,
                                                  .unknown_blocks = !spec->allow_unknown,
                                                  .keep_out = hash_keep_out(site->scenario)})};
}

const LikelihoodField *site_likelihood(Site *site, int map)
{
    const Grid *grid = &site->scenario->maps.items[map];
    uint64_t doors = hash_shut_doors(site->scenario);
    ARRAY_EACH (entry, site->likelihoods) {
        if (entry->map == map && entry->doors == doors) {
            entry->field->grid = grid; /* the site may have passed to another scenario */
            return entry->field;
        }
    }
    LikelihoodField *field = NEW(LikelihoodField);
    *field = likelihood_field_build(grid, site_field(site, map, false));
    add_shut_doors(field, site->scenario);
    ARRAY_PUSH(site->likelihoods, (SiteLikelihood){map, doors, field});
    return field;
}

const PortalMap *site_fences(Site *site)
{
    uint64_t hash = hash_keep_out(site->scenario);
    if (hash && hash != site->fenced) {
        const Grid *world = &site->scenario->maps.items[0];
        free_fences(site);
        site->fenced_grid = NEW(Grid);
        *site->fenced_grid =
            fence_grid(site->scenario, world, site_field(site, WORLD_MAP, false)->spacing);
        site->fences = portal_map_build(site->fenced_grid);
        site->fenced = hash;
    }
    return hash ? &site->fences : NULL;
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
