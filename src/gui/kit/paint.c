#include "gui/kit/paint.h"

#define DASH 5.0
enum { MOST_DASHES = 2000, SHADOW_LAYERS = 4 };

static Pixels nearest_pixels(const Painter *painter, Rect rect)
{
    double scale = painter->scale;
    return (Pixels){floor_int(rect.x * scale + 0.5), floor_int(rect.y * scale + 0.5),
                    floor_int((rect.x + rect.w) * scale + 0.5),
                    floor_int((rect.y + rect.h) * scale + 0.5)};
}

static Pixels pixels_meet(Pixels a, Pixels b)
{
    return (Pixels){greater_int(a.x0, b.x0), greater_int(a.y0, b.y0), lesser_int(a.x1, b.x1),
                    lesser_int(a.y1, b.y1)};
}

Rect paint_clip(Painter *painter, Rect clip)
{
    Rect before = painter->clip;
    painter->clip = clip;
    painter->bounds =
        pixels_meet(nearest_pixels(painter, clip), (Pixels){0, 0, painter->width, painter->height});
    return before;
}

Pixels paint_pixels(const Painter *painter, Rect rect)
{
    return pixels_meet(nearest_pixels(painter, rect), painter->bounds);
}

/* `box` is in pixels. */
static Pixels pixels_touching(const Painter *painter, Box box)
{
    return pixels_meet((Pixels){floor_int(box.low.x - 0.5), floor_int(box.low.y - 0.5),
                                floor_int(box.high.x + 1.5), floor_int(box.high.y + 1.5)},
                       painter->bounds);
}

static uint32_t share_of(Tint tint)
{
    return 256 - (tint >> 24);
}

/* `depth` is how far the pixel's centre lies inside the shape. */
static void cover(uint32_t *pixel, Tint tint, double depth)
{
    if (depth > -0.5)
        *pixel = mixed(*pixel, tint, (uint32_t)(lesser(depth + 0.5, 1) * share_of(tint)));
}

static void fill_span(uint32_t *row, int from, int to, Tint tint)
{
    uint32_t share = share_of(tint);
    if (share == 256)
        for (int x = from; x < to; x++)
            row[x] = tint;
    else
        for (int x = from; x < to; x++)
            row[x] = mixed(row[x], tint, share);
}

void paint_rect(Painter *painter, Rect rect, Tint tint)
{
    Pixels area = paint_pixels(painter, rect);
    for (int y = area.y0; y < area.y1; y++)
        fill_span(paint_row(painter, y), area.x0, area.x1, tint);
}

static void fill_rounded(Painter *painter, Pixels whole, double corner, Tint tint)
{
    Pixels area = pixels_meet(whole, painter->bounds);
    int radius = lesser_int((int)corner, lesser_int(whole.x1 - whole.x0, whole.y1 - whole.y0) / 2);
    for (int y = area.y0; y < area.y1; y++) {
        uint32_t *row = paint_row(painter, y);
        double up = greater(whole.y0 + radius - y - 0.5, y + 0.5 - whole.y1 + radius);
        int curved = up > 0 ? radius : 0;
        int left = clamp_int(whole.x0 + curved, area.x0, area.x1);
        int right = greater_int(lesser_int(whole.x1 - curved, area.x1), left);
        for (int x = area.x0; x < left; x++)
            cover(row + x, tint, radius - vec_length((Vec){whole.x0 + radius - x - 0.5, up}));
        fill_span(row, left, right, tint);
        for (int x = greater_int(right, area.x0); x < area.x1; x++)
            cover(row + x, tint, radius - vec_length((Vec){x + 0.5 - whole.x1 + radius, up}));
    }
}

void paint_round(Painter *painter, Rect rect, double radius, Tint tint)
{
    fill_rounded(painter, nearest_pixels(painter, rect), radius * painter->scale, tint);
}

void paint_card(Painter *painter, Rect rect, double radius, Tint fill, Tint edge)
{
    Pixels outer = nearest_pixels(painter, rect);
    int hair = greater_int(1, (int)painter->scale);
    fill_rounded(painter, outer, radius * painter->scale, edge);
    fill_rounded(painter,
                 (Pixels){outer.x0 + hair, outer.y0 + hair, outer.x1 - hair, outer.y1 - hair},
                 greater(radius * painter->scale - hair, 0), fill);
}

void paint_shadow(Painter *painter, Rect rect, double radius)
{
    rect.y += 2;
    for (int i = 1; i <= SHADOW_LAYERS; i++)
        paint_round(painter, rect_inset(rect, -1.5 * i, -1.5 * i), radius + 1.5 * i,
                    faded(0, 0.04));
}

static void stroke(Painter *painter, Vec from, Vec to, double width, Tint tint, bool round_ends)
{
    Vec a = vec_scale(from, painter->scale), b = vec_scale(to, painter->scale);
    double half = width * painter->scale / 2, length = vec_distance(a, b);
    Frame frame = {a, length > 0 ? vec_unit(vec_sub(b, a)) : (Vec){1, 0}};
    Pixels area = pixels_touching(painter, box_widened(box_including(box_around(a, 0), b), half));
    bool level = fabs(frame.axis.y) < 1e-6;
    double slope = level ? 0 : frame.axis.x / frame.axis.y;
    double reach = level ? INFINITY : (half + 1) / fabs(frame.axis.y);
    for (int y = area.y0; y < area.y1 && area.x0 < area.x1; y++) {
        double middle = a.x + (y + 0.5 - a.y) * slope;
        int last = lesser_int(floor_int(middle + reach) + 1, area.x1);
        for (int x = greater_int(floor_int(middle - reach), area.x0); x < last; x++) {
            Vec local = frame_to_local(frame, (Vec){x + 0.5, y + 0.5});
            if (local.x >= 0 && local.x < length)
                cover(paint_row(painter, y) + x, tint, half - fabs(local.y));
            else if (round_ends)
                cover(paint_row(painter, y) + x, tint,
                      half - vec_distance(local, (Vec){clamp(local.x, 0, length), 0}));
        }
    }
}

void paint_line(Painter *painter, Vec from, Vec to, double width, Tint tint)
{
    stroke(painter, from, to, width, tint, true);
}

void paint_link(Painter *painter, Vec from, Vec to, double width, Tint tint)
{
    stroke(painter, from, to, width, tint, false);
}

void paint_dashes(Painter *painter, Vec from, Vec to, double width, Tint tint)
{
    int count = clamp_int(floor_int(vec_distance(from, to) / (2 * DASH)), 1, MOST_DASHES);
    for (int i = 0; i < count; i++)
        paint_line(painter, vec_lerp(from, to, (double)i / count),
                   vec_lerp(from, to, (i + 0.5) / count), width, tint);
}

void paint_arrowhead(Painter *painter, Vec tip, Vec direction, double size, Tint tint)
{
    Frame frame = {tip, vec_unit(direction)};
    Vec corners[] = {tip, frame_to_world(frame, (Vec){-size, 0.55 * size}),
                     frame_to_world(frame, (Vec){-size, -0.55 * size})};
    paint_polygon(painter, corners, 3, 0, tint);
}

void paint_ring(Painter *painter, Vec centre, double radius, double width, Tint tint)
{
    Vec middle = vec_scale(centre, painter->scale);
    double outer = (radius + width / 2) * painter->scale, inner = outer - width * painter->scale;
    Pixels area = pixels_touching(painter, box_around(middle, outer));
    for (int y = area.y0; y < area.y1; y++) {
        for (int x = area.x0; x < area.x1; x++) {
            double distance = vec_distance(middle, (Vec){x + 0.5, y + 0.5});
            cover(paint_row(painter, y) + x, tint, lesser(outer - distance, distance - inner));
        }
    }
}

void paint_disc(Painter *painter, Vec centre, double radius, Tint tint)
{
    paint_ring(painter, centre, 0, 2 * radius, tint);
}

void paint_polygon(Painter *painter, const Vec *corners, int count, double grown, Tint tint)
{
    Frame sides[MOST_CORNERS]; /* each with its axis pointing inward */
    Box box = box_empty();
    double turn = vec_cross(vec_sub(corners[1], corners[0]), vec_sub(corners[2], corners[0]));
    for (int i = 0; i < count; i++) {
        Vec inward = vec_left(vec_unit(vec_sub(corners[(i + 1) % count], corners[i])));
        sides[i] =
            (Frame){vec_scale(corners[i], painter->scale), vec_scale(inward, copysign(1, turn))};
        box = box_including(box, sides[i].origin);
    }
    Pixels area = pixels_touching(painter, box_widened(box, 2 * grown * painter->scale));
    for (int y = area.y0; y < area.y1; y++) {
        for (int x = area.x0; x < area.x1; x++) {
            double depth = INFINITY;
            for (const Frame *side = sides; side < sides + count; side++)
                depth = lesser(depth, frame_to_local(*side, (Vec){x + 0.5, y + 0.5}).x);
            cover(paint_row(painter, y) + x, tint, depth + grown * painter->scale);
        }
    }
}
