/* Paths over the map, drawn in the raster's own frame. */
#include "io/markup.h"
#include "study/folder.h"
#include "study/page.h"

enum { MOST_OBSTACLES = 2000, MARK_RADIUS = 24 };

static Vec place_on_map(const void *context, const Sample *sample)
{
    return markup_place(context, (Vec){sample->values[TRACK_X], sample->values[TRACK_Y]});
}

static void add_floor(Page *page, const Document *document)
{
    const char *key = document->map_keys.items[0];
    if (page->map_key && strcmp(page->map_key, key) == 0) {
        text_printf(&page->text, "<use href=\"#map%d\"/>", page->map_count);
        return;
    }
    free(page->map_key);
    page->map_key = copy_string(key);
    markup_add_raster(&page->text, &document->scenario.maps.items[0], ++page->map_count);
}

static void add_obstacle(Text *text, const Grid *grid, const Obstacle *obstacle)
{
    const Shape *shape = &obstacle->shape;
    if (shape_is_disc(shape)) {
        markup_add_circle(text, "", markup_place(grid, obstacle->centre),
                          shape->circumscribed * markup_units_per_metre(grid));
        return;
    }
    text_add(text, "<polygon points=\"");
    for (int i = 0; i < shape->corner_count; i++)
        markup_add_point(text, markup_place(grid, vec_add(obstacle->centre, shape->corners[i])));
    text_add(text, "\"/>");
}

static void add_picture(Page *page, const Row *rows, const Document *document)
{
    const Scenario *scenario = &document->scenario;
    const Grid *grid = &scenario->maps.items[0];
    Text *text = &page->text;
    text_add(text, "<figure>");
    markup_begin_floor(text, grid, "Paths");
    add_floor(page, document);
    text_add(text, "<g class=\"unmapped\">");
    for (int i = 0; i < lesser_int(scenario->obstacles.count, MOST_OBSTACLES); i++)
        add_obstacle(text, grid, &scenario->obstacles.items[i]);
    text_add(text, "</g>");
    page_add_tracks(page, rows, place_on_map, grid);
    if (scenario->robots.count > 0)
        markup_add_circle(text, "class=\"start\" ",
                          markup_place(grid, scenario->robots.items->start.at), MARK_RADIUS);
    if (scenario->tasks.count == 1)
        markup_add_circle(text, "class=\"goal\" ",
                          markup_place(grid, scenario->tasks.items->goal.at), MARK_RADIUS);
    text_printf(text,
                "</svg><figcaption>%.4g × %.4g m. ○ start, ● goal. Brown is not on the robot's "
                "map; a dashed line is a run that failed.</figcaption></figure>",
                grid->width * grid->resolution, grid->height * grid->resolution);
}

/* Shards may be merged on a machine that lacks the maps. */
void page_add_paths(Page *page, const Row *rows, int run)
{
    char *path = folder_path(page->folder, run_file(run).text);
    Document document;
    OrdError error;
    if (document_load(&document, path, NULL, 0, &error))
        add_picture(page, rows, &document);
    else
        text_add(&page->text,
                 "<p class=\"note\">The map could not be read when this was written.</p>");
    document_free(&document);
    free(path);
}
