/* A PNG of the map with each robot's path. Paths are drawn as the run goes, so a long run takes no
 * more memory. North is up, whatever the map's own origin. */
#include "io/labels.h"
#include "io/run.h"
#include "io/zone_style.h"

#define LONGEST_SIDE 1600.0
#define TALLEST 4000.0 /* all floors together */
#define NARROWEST 700
#define MARGIN 24.0
#define FOOTER 34.0
#define PATH_WIDTH 2.2
#define FOOTSTEP 6.0 /* between the dots of a person's path */
#define LEAST_MARK 4.0

enum {
    INK = 0x202428,
    PAPER = 0xffffff,
    UNKNOWN_GREY = 0xdde0e3,
    OBSTACLE_BROWN = 0x8c6d46,
    LIFT_BLUE = 0xcfe5f3,
    CRASH_RED = 0xe00000
};

/* Okabe and Ito's colours, which people with colour blindness can tell apart, and two darker. */
static const Colour robot_colours[] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                       0xe69f00, 0x56b4e9, 0x332288, 0x882255};

/* The floors are stacked, the highest at the top. */
typedef struct Panel {
    Vec top_left; /* what the canvas's corner would show, if this floor went on so far */
    int top, bottom;
} Panel;

typedef struct Picture {
    Canvas canvas;
    const Floors *floors;
    Panel *panels;
    double scale; /* pixels in a metre */
    Vec *pens;    /* where each robot's and person's path has been drawn to */
    Polyline crashes;
} Picture;

static Vec to_pixels(const Picture *picture, Vec at)
{
    Vec corner = picture->panels[floor_at(picture->floors, at)].top_left;
    return (Vec){(at.x - corner.x) * picture->scale, (corner.y - at.y) * picture->scale};
}

static int floor_in_row(const Picture *picture, double y)
{
    int floor = floors_count(picture->floors) - 1;
    while (floor > 0 && y >= picture->panels[floor].bottom)
        floor--;
    return floor;
}

static Vec to_world(const Picture *picture, Vec pixel)
{
    Vec corner = picture->panels[floor_in_row(picture, pixel.y)].top_left;
    return (Vec){corner.x + pixel.x / picture->scale, corner.y - pixel.y / picture->scale};
}

static Colour colour_of(int robot)
{
    return robot_colours[robot % COUNT_OF(robot_colours)];
}

/* Enough samples in a pixel that no one-cell wall slips between them. */
static void draw_map_pixel(Picture *picture, const Grid *grid, int x, int y, int samples)
{
    double wall = 0, unknown = 0, share = 1.0 / (samples * samples);
    CellBox box = floor_cells(picture->floors, floor_in_row(picture, y), grid);
    for (int down = 0; down < samples; down++) {
        for (int across = 0; across < samples; across++) {
            Vec pixel = {x + (across + 0.5) / samples, y + (down + 0.5) / samples};
            Vec cell = grid_from_world(grid, to_world(picture, pixel));
            int column = floor_int(cell.x), row = floor_int(cell.y);
            bool on_floor = column >= box.x0 && column < box.x1 && row >= box.y0 && row < box.y1;
            int value = on_floor ? grid_row(grid, row)[column] : CELL_UNKNOWN;
            unknown += value == CELL_UNKNOWN ? share : 0;
            wall += value > 0 ? share * value / CELL_OCCUPIED : 0;
        }
    }
    canvas_blend(&picture->canvas, x, y, UNKNOWN_GREY, unknown);
    canvas_blend(&picture->canvas, x, y, 0x50555b, wall * (samples > 1 ? 1.5 : 1));
}

static void draw_zone(Picture *picture, const Zone *zone)
{
    Canvas *canvas = &picture->canvas;
    Vec low = to_pixels(picture, zone->bounds.low), high = to_pixels(picture, zone->bounds.high);
    for (int y = greater_int(floor_int(high.y), 0); y < lesser(low.y, canvas->height - FOOTER); y++)
        for (int x = greater_int(floor_int(low.x), 0); x < lesser(high.x, canvas->width); x++)
            canvas_blend(canvas, x, y, zone_colour(zone),
                         zone_opacity(zone, to_world(picture, (Vec){x + 0.5, y + 0.5}), x, y));
    for (int i = 0; i < zone->polygon.count; i++)
        canvas_line(canvas, to_pixels(picture, zone->polygon.items[i]),
                    to_pixels(picture, zone_next_corner(zone, i)), 1.2, zone_colour(zone));
}

static void draw_car(Picture *picture, const LiftSpec *lift, const Landing *landing)
{
    double step = 0.5 / picture->scale;
    for (int i = 1; i * step < lift->width - step; i++) {
        Vec front = {-step, i * step - lift->width / 2}, back = {step - lift->depth, front.y};
        canvas_line(&picture->canvas, to_pixels(picture, frame_to_world(landing->frame, front)),
                    to_pixels(picture, frame_to_world(landing->frame, back)), 1, LIFT_BLUE);
    }
}

/* All panels show the same extent, so that a shaft lines up from one to the next. */
static bool lay_out(Picture *picture, const Grid *grid, OrdError *error)
{
    const Floors *floors = picture->floors;
    int count = floors_count(floors);
    Box bounds = box_empty();
    for (int i = 0; i < count; i++) {
        Box own = floor_bounds(floors, i, grid);
        bounds = box_including(box_including(bounds, floor_from_world(floors, i, own.low)),
                               floor_from_world(floors, i, own.high));
    }
    Vec size = vec_sub(bounds.high, bounds.low);
    picture->scale = lesser(LONGEST_SIDE / greater(size.x, size.y), TALLEST / (count * size.y));
    int width = greater_int(floor_int(size.x * picture->scale + 2 * MARGIN), NARROWEST);
    int height = floor_int(size.y * picture->scale + 2 * MARGIN);
    picture->panels = NEW_ARRAY(Panel, count);
    for (int i = 0; i < count; i++) {
        int top = (count - 1 - i) * height;
        Vec corner = {(bounds.low.x + bounds.high.x - width / picture->scale) / 2,
                      bounds.high.y + (top + MARGIN) / picture->scale};
        picture->panels[i] = (Panel){floor_to_world(floors, i, corner), top, top + height};
    }
    return canvas_open(&picture->canvas, width, floor_int(count * height + FOOTER), error);
}

static bool begin_picture(Output *output, const Run *run, OrdError *error)
{
    Picture *picture = output->state = NEW(Picture);
    const Grid *grid = &run->sim->scenario->maps.items[0];
    picture->floors = &run->sim->scenario->floors;
    if (!lay_out(picture, grid, error))
        return false;
    int samples = clamp_int(floor_int(0.99 / (picture->scale * grid->resolution)) + 1, 1, 8);
    for (int y = 0; y < picture->canvas.height - FOOTER; y++)
        for (int x = 0; x < picture->canvas.width; x++)
            draw_map_pixel(picture, grid, x, y, samples);
    ARRAY_EACH (zone, run->sim->scenario->zones)
        draw_zone(picture, zone);
    ARRAY_EACH (stop, run->sim->lifts.stops)
        draw_car(picture, run->sim->lifts.cars.items[stop->car].spec, stop->landing);
    picture->pens = NEW_ARRAY(Vec, run->sim->first_body[BODY_PERSON + 1]);
    for (int i = 0; i < run->sim->first_body[BODY_PERSON + 1]; i++)
        picture->pens[i] = to_pixels(picture, world_body(run->sim->world, i)->pose.at);
    return true;
}

static void draw_paths(Output *output, const Run *run)
{
    Picture *picture = output->state;
    const Sim *sim = run->sim;
    for (int i = 0; i < sim->robot_count; i++) {
        Vec at = to_pixels(picture, world_body(sim->world, i)->pose.at);
        ARRAY_EACH (event, sim->events)
            if (event->robot == sim->robots[i].spec->name && strcmp(event->kind, "collision") == 0)
                ARRAY_PUSH(picture->crashes, at);
        if (vec_distance(at, picture->pens[i]) < 2)
            continue;
        if (floor_in_row(picture, at.y) == floor_in_row(picture, picture->pens[i].y))
            canvas_line(&picture->canvas, picture->pens[i], at, PATH_WIDTH, colour_of(i));
        picture->pens[i] = at;
    }
    for (int i = sim->first_body[BODY_PERSON]; i < sim->first_body[BODY_PERSON + 1]; i++) {
        Vec at = to_pixels(picture, world_body(sim->world, i)->pose.at);
        if (vec_distance(at, picture->pens[i]) < FOOTSTEP)
            continue;
        canvas_line(&picture->canvas, at, at, PATH_WIDTH, PERSON_COLOUR);
        picture->pens[i] = at;
    }
}

static double pixel_radius(const Picture *picture, const Body *body)
{
    return greater(body->shape->circumscribed * picture->scale, LEAST_MARK);
}

static void draw_body(Picture *picture, const Body *body, Colour colour)
{
    Canvas *canvas = &picture->canvas;
    Box box = box_around(to_pixels(picture, body->frame.origin), pixel_radius(picture, body) + 2);
    for (int y = greater_int(floor_int(box.low.y), 0);
         y < lesser(box.high.y, canvas->height - FOOTER); y++) {
        for (int x = greater_int(floor_int(box.low.x), 0); x < lesser(box.high.x, canvas->width);
             x++) {
            Vec local = frame_to_local(body->frame, to_world(picture, (Vec){x + 0.5, y + 0.5}));
            canvas_blend(canvas, x, y, colour,
                         0.5 - shape_distance(body->shape, local) * picture->scale);
        }
    }
}

static void draw_ring(Picture *picture, Vec centre, double width, Colour colour)
{
    canvas_line(&picture->canvas, centre, centre, width, colour);
    canvas_line(&picture->canvas, centre, centre, width - 4, PAPER);
}

static void draw_marks(Picture *picture, const Sim *sim, Labels *labels)
{
    for (int i = sim->robot_count; i < sim->scene.bodies.count; i++)
        if (sim->scene.bodies.items[i].shape)
            draw_body(picture, &sim->scene.bodies.items[i],
                      i < sim->first_body[BODY_PERSON + 1] ? PERSON_COLOUR : OBSTACLE_BROWN);
    ARRAY_EACH (station, sim->scenario->stations) {
        Vec at = to_pixels(picture, station->pose.at);
        canvas_box(&picture->canvas, box_around(at, 2.5), INK, 1);
        labels_reserve(labels, at, LEAST_MARK);
    }
    for (int i = 0; i < sim->robot_count; i++) {
        const Body *body = &sim->scene.bodies.items[i];
        Vec at = to_pixels(picture, body->frame.origin);
        Vec nose =
            to_pixels(picture, frame_to_world(body->frame, (Vec){body->shape->inscribed, 0}));
        draw_ring(picture, to_pixels(picture, sim->robots[i].spec->start.at), 9, colour_of(i));
        draw_body(picture, body, colour_of(i));
        canvas_line(&picture->canvas, at, nose, 1.5, PAPER);
        labels_reserve(labels, at, pixel_radius(picture, body));
    }
    ARRAY_EACH (at, picture->crashes)
        for (int slope = -6; slope <= 6; slope += 12)
            canvas_line(&picture->canvas, vec_sub(*at, (Vec){6, slope}),
                        vec_add(*at, (Vec){6, slope}), 3, CRASH_RED);
}

static void draw_names(const Picture *picture, const Sim *sim, Labels *labels)
{
    for (int i = 0; i < sim->first_body[BODY_PERSON + 1]; i++) {
        const Body *body = &sim->scene.bodies.items[i];
        labels_add(labels, to_pixels(picture, body->frame.origin), pixel_radius(picture, body),
                   sim->body_names.items[i], PAPER,
                   i < sim->robot_count ? colour_of(i) : PERSON_COLOUR);
    }
    ARRAY_EACH (station, sim->scenario->stations)
        labels_add(labels, to_pixels(picture, station->pose.at), LEAST_MARK, station->name, INK,
                   PAPER);
    ARRAY_EACH (stop, sim->lifts.stops) {
        const LiftSpec *lift = sim->lifts.cars.items[stop->car].spec;
        Vec back = frame_to_world(stop->landing->frame, (Vec){-lift->depth, 0});
        labels_add(labels, to_pixels(picture, back), LEAST_MARK, lift->name, INK, LIFT_BLUE);
    }
    ARRAY_EACH (zone, sim->scenario->zones) {
        Text caption = {0};
        zone_caption(&caption, zone);
        if (zone->bounds.low.x < INFINITY)
            labels_add(labels, to_pixels(picture, zone_heart(zone)), 0, caption.items,
                       zone_colour(zone), PAPER);
        text_free(&caption);
    }
}

/* 1, 2 or 5 times a power of ten, and at most `metres`. */
static double round_length(double metres)
{
    double power = pow(10, floor(log10(metres))), leading = metres / power;
    return power * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
}

static void draw_footer(Picture *picture, const Run *run)
{
    Canvas *canvas = &picture->canvas;
    double top = canvas->height - FOOTER + 8, metres = round_length(120 / picture->scale);
    Text text = {0};
    text_printf(&text, "%s   %.1f s   %d of %d tasks done   %d collisions   ○ start",
                path_base_name(run->document->path), seconds_in(run->sim->tick),
                run->sim->board.counts[TASK_DONE], run->sim->board.tasks.count,
                run->sim->collisions);
    canvas_text(canvas, (Vec){MARGIN, top}, text.items, 16, INK);
    text_truncate(&text, 0);
    text_printf(&text, "%g m", metres);
    double right = canvas->width - MARGIN, left = right - metres * picture->scale;
    double text_left = left - canvas_text_width(canvas, text.items, 16) - 8;
    canvas_box(canvas, (Box){{text_left - 8, top - 4}, {canvas->width, canvas->height}}, PAPER, 1);
    canvas_box(canvas, (Box){{left, top + 7}, {right - 1, top + 9}}, INK, 1);
    canvas_text(canvas, (Vec){text_left, top}, text.items, 16, INK);
    text_free(&text);
}

static void end_picture(Output *output, const Run *run)
{
    Picture *picture = output->state;
    Canvas *canvas = &picture->canvas;
    Labels labels = {.canvas = canvas, .area = {{0, 0}, {canvas->width, canvas->height - FOOTER}}};
    draw_marks(picture, run->sim, &labels);
    draw_names(picture, run->sim, &labels);
    for (int i = 0; i < picture->floors->count; i++)
        canvas_text(canvas, (Vec){MARGIN, picture->panels[i].top + 3},
                    floor_name(picture->floors, i), 16, INK);
    draw_footer(picture, run);
    canvas_encode_png(canvas, &output->text);
    free(labels.taken.items);
}

static void release_picture(void *state)
{
    Picture *picture = state;
    canvas_free(&picture->canvas);
    free(picture->panels);
    free(picture->pens);
    free(picture->crashes.items);
    free(picture);
}

const OutputFormat picture_format = {"png", begin_picture, draw_paths, end_picture,
                                     release_picture};
