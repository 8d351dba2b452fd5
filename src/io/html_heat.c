/* Where robots were held up, over each floor. */
#include "io/heat_style.h"
#include "io/html.h"

enum { MOST_RANKED = 5, MOST_STATIONS = 300 };
enum { LETTER_WIDTH = 11, LINE_HEIGHT = 20 }; /* of a station's name, in the figure's units */

#define RANKS_APART 3.0 /* cells */

static void add_key(Text *text, const HeatScale *scale)
{
    text_add(text, "<style>");
    for (int level = 0; level < HEAT_LEVELS; level++)
        text_printf(text, ".h%d{--c:#%06x}", level, heat_colours[level]);
    text_add(text, "</style><p class=\"key\"><span><i class=\"h0\"></i>visited</span> ");
    for (int level = 1; level < HEAT_LEVELS && !scale->is_empty; level++)
        if (level + 1 == HEAT_LEVELS || scale->starts[level] < scale->starts[level + 1])
            text_printf(text, "<span><i class=\"h%d\"></i>from %.0f s</span> ", level,
                        scale->starts[level]);
    text_add(text, "</p>");
}

static void add_level(Text *text, const HeatMap *heat, int level, const HeatScale *scale)
{
    text_printf(text, "<path class=\"h%d\" d=\"", level);
    for (int y = 0; y < heat->height; y++) {
        const HeatCell *row = heat->cells + (ptrdiff_t)y * heat->width;
        for (int x = 0, run = 0; x <= heat->width; x++) {
            bool inside = x < heat->width && row[x].visited && heat_level(scale, &row[x]) == level;
            if (!inside && run > 0)
                text_printf(text, "M%d %dh%dv1h-%dz", x - run, y, run, run);
            run = inside ? run + 1 : 0;
        }
    }
    text_add(text, "\"/>");
}

static void add_cells(Text *text, const HeatMap *heat, const Grid *grid, const HeatScale *scale)
{
    double size = heat->cell_size * markup_units_per_metre(grid);
    text_add(text, "<g transform=\"translate(0 ");
    text_add_fixed(text, markup_place(grid, grid->origin.at).y, 2);
    text_add(text, ") scale(1 -1) scale(");
    text_add_fixed(text, size, 4);
    text_add(text, ")\">");
    for (int level = 0; level < HEAT_LEVELS; level++)
        add_level(text, heat, level, scale);
    text_add(text, "</g>");
}

static void begin_label(Text *text, const char *attributes, Vec at)
{
    text_printf(text, "<text %sx=\"%d\" y=\"%d\" text-anchor=\"middle\">", attributes,
                floor_int(at.x), floor_int(at.y));
}

/* A name that would cover another is left out. */
static void add_stations(Text *text, const Sim *sim, int floor, const Grid *grid)
{
    const Floors *floors = &sim->scenario->floors;
    Box taken[MOST_STATIONS];
    int count = 0;
    ARRAY_EACH (station, sim->scenario->stations) {
        Vec at = markup_place(grid, floor_local(floors, station->pose.at));
        double half = LETTER_WIDTH * (double)strlen(station->name) / 2;
        Box box = {{at.x - half, at.y - LINE_HEIGHT}, {at.x + half, at.y}};
        bool has_room = count < MOST_STATIONS && floor_at(floors, station->pose.at) == floor;
        for (int i = 0; has_room && i < count; i++)
            has_room = !boxes_meet(box, taken[i]);
        if (!has_room)
            continue;
        taken[count++] = box;
        markup_add_circle(text, "", at, 3);
        begin_label(text, "", (Vec){at.x, at.y - 14});
        add_markup_text(text, station->name);
        text_add(text, "</text>");
    }
}

/* The worst cells, but for those beside a worse one. Free the items. */
static IntArray worst_places(const HeatMap *heat)
{
    IntArray cells = heat_worst_cells(heat);
    int kept = 0;
    for (int i = 0; i < cells.count && kept < MOST_RANKED; i++) {
        bool apart = true;
        for (int other = 0; other < kept; other++)
            apart &= vec_distance(heat_cell_centre(heat, cells.items[i]),
                                  heat_cell_centre(heat, cells.items[other])) >=
                     RANKS_APART * heat->cell_size;
        if (apart)
            cells.items[kept++] = cells.items[i];
    }
    cells.count = kept;
    return cells;
}

static void add_caption(Text *text, const HeatMap *heat, const IntArray *ranked)
{
    text_add(text, "<figcaption class=\"key\">");
    for (int i = 0; i < ranked->count; i++) {
        Vec at = heat_cell_centre(heat, ranked->items[i]);
        text_printf(text, "<span><b>%d</b> at (", i + 1);
        text_add_fixed(text, at.x, 1);
        text_add(text, ", ");
        text_add_fixed(text, at.y, 1);
        text_add(text, "): ");
        text_add_fixed(text, (double)heat->cells[ranked->items[i]].held_ticks * TICK, 1);
        text_add(text, " s</span> ");
    }
    text_add(text, "</figcaption>");
}

static void add_floor(Text *text, const Sim *sim, int floor, const HeatScale *scale)
{
    const HeatMap *heat = &sim->usage->floors.items[floor];
    const Floors *floors = &sim->scenario->floors;
    Grid own = floor_crop(floors, floor, &sim->scenario->maps.items[0]), *grid = &own;
    IntArray ranked = worst_places(heat);
    if (floor_name(floors, floor)) {
        text_add(text, "<h3>");
        add_markup_text(text, floor_name(floors, floor));
        text_add(text, "</h3>");
    }
    text_add(text, "<figure>");
    markup_begin_floor(text, grid, "Where robots were held up");
    markup_add_raster(text, grid, floor);
    add_cells(text, heat, grid, scale);
    add_stations(text, sim, floor, grid);
    for (int i = 0; i < ranked.count; i++) {
        Vec at = markup_place(grid, heat_cell_centre(heat, ranked.items[i]));
        begin_label(text, "class=\"rank\" ", vec_add(at, (Vec){22, 32}));
        text_printf(text, "%d</text>", i + 1);
    }
    text_add(text, "</svg>");
    add_caption(text, heat, &ranked);
    text_add(text, "</figure>\n");
    free(ranked.items);
    grid_free(grid);
}

void html_add_congestion(Text *text, const Sim *sim)
{
    HeatScale scale = heat_scale(sim->usage);
    text_add(text, "<h2>Congestion</h2><p class=\"note\">The time that robots were held up in each "
                   "square, added up. The worst places are numbered.</p>");
    add_key(text, &scale);
    for (int floor = 0; floor < sim->usage->floors.count; floor++)
        add_floor(text, sim, floor, &scale);
}
