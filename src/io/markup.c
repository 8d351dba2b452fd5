#include "io/markup.h"

#include <stb_image_write.h>

enum { MOST_PIXELS = 900 };
enum { COARSE_PIXELS = 450 }; /* a smaller picture is enlarged on screen, and must not blur */
enum { SHADE_WALL = 70, SHADE_UNKNOWN = 215, SHADE_FREE = 255 };

#define LONGER_SIDE 2000.0 /* in the figure's units */

static const char common_style[] =
    "body{font:15px/1.45 system-ui,sans-serif;color:#1c2430;background:#fff;max-width:1280px;"
    "margin:2em auto;padding:0 1em}"
    "h1,h2,h3{overflow-wrap:anywhere}h2{margin-top:2em;border-bottom:1px solid #ccd3dc}"
    ".note,figcaption,small{color:#566170}figcaption{font-size:13px}.bad{color:#b3261e}"
    ".wide{overflow-x:auto}table{border-collapse:collapse;font-size:13px;margin:.6em 0}"
    "th,td{padding:.3em .55em;border-bottom:1px solid #e4e8ee;text-align:left}"
    "th{vertical-align:bottom}th small{display:block;font-weight:400}"
    ".numbers td+td,.numbers th+th{text-align:right;font-variant-numeric:tabular-nums}"
    ".numbers td{white-space:nowrap}"
    "i{display:inline-block;width:.8em;height:.8em;margin-right:.4em;background:var(--c)}"
    ".figures{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(420px,100%),1fr));"
    "gap:1.5em;align-items:center}figure{margin:0;text-align:center}"
    ".map{outline:1px solid #ccd3dc}.chart{display:block}.coarse{image-rendering:pixelated}"
    "polyline{fill:none;stroke:var(--c);stroke-width:1.7;stroke-linejoin:round}"
    "polyline:hover{stroke-width:4}polyline,path,.start{vector-effect:non-scaling-stroke}"
    ".chart path{stroke:#dde2e9}.chart text{font-size:34px;fill:#566170}"
    "dt{font-weight:600;float:left;clear:left;width:12em}dd{margin-left:12em}"
    ".c0{--c:#0072b2}.c1{--c:#e69f00}.c2{--c:#009e73}.c3{--c:#d52e00}.c4{--c:#8e44ad}"
    ".c5{--c:#56b4e9}.c6{--c:#e377c2}.c7{--c:#333}.c8{--c:#9aa700}.c9{--c:#8c564b}";

void markup_begin_page(Text *text, const char *title, const char *style)
{
    text_add(text, "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\">"
                   "<meta name=\"viewport\" content=\"width=device-width\">"
                   "<link rel=\"icon\" href=\"data:,\"><title>");
    add_markup_text(text, title);
    text_printf(text, "</title>\n<style>%s%s</style>\n<h1>", common_style, style);
    add_markup_text(text, title);
    text_add(text, "</h1>");
}

static double units_per_cell(const Grid *grid)
{
    return LONGER_SIDE / greater_int(grid->width, grid->height);
}

double markup_units_per_metre(const Grid *grid)
{
    return units_per_cell(grid) / grid->resolution;
}

Vec markup_place(const Grid *grid, Vec world)
{
    Vec cell = grid_from_world(grid, world);
    return vec_scale((Vec){cell.x, grid->height - cell.y}, units_per_cell(grid));
}

void markup_begin_floor(Text *text, const Grid *grid, const char *label)
{
    text_printf(text, "<svg class=\"map\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">",
                -floor_int(-grid->width * units_per_cell(grid)),
                -floor_int(-grid->height * units_per_cell(grid)), label);
}

static void add_base64(Text *text, const uint8_t *bytes, int count)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (int at = 0; at < count; at += 3) {
        uint32_t bits = 0;
        for (int i = 0; i < 3; i++)
            bits = bits << 8 | (at + i < count ? bytes[at + i] : 0U);
        for (int i = 0; i < 4; i++)
            text_add_bytes(text, at + i <= count ? &digits[bits >> (18 - 6 * i) & 63] : "=", 1);
    }
}

static void encode_png(void *text, void *bytes, int count)
{
    add_base64(text, bytes, count);
}

/* A pixel takes the darkest of its cells, so that thin walls survive shrinking. */
void markup_add_raster(Text *text, const Grid *grid, int number)
{
    int shrink = (greater_int(grid->width, grid->height) - 1) / MOST_PIXELS + 1;
    int width = (grid->width - 1) / shrink + 1, height = (grid->height - 1) / shrink + 1;
    size_t size = (size_t)width * (size_t)height;
    uint8_t *pixels = memset(NEW_ARRAY(uint8_t, size), SHADE_FREE, size);
    for (int y = 0; y < grid->height; y++) {
        const int8_t *cells = grid_row(grid, grid->height - 1 - y);
        for (int x = 0; x < grid->width; x++) {
            uint8_t *pixel = &pixels[y / shrink * width + x / shrink];
            int shade = cells[x] == CELL_OCCUPIED ? SHADE_WALL
                        : cells[x] < 0            ? SHADE_UNKNOWN
                                                  : SHADE_FREE;
            *pixel = (uint8_t)lesser_int(*pixel, shade);
        }
    }
    text_printf(text, "<image id=\"map%d\" %s", number,
                greater_int(width, height) <= COARSE_PIXELS ? "class=\"coarse\" " : "");
    double scale = shrink * units_per_cell(grid);
    text_printf(
        text,
        "width=\"%d\" height=\"%d\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,",
        floor_int(width * scale + 0.5), floor_int(height * scale + 0.5));
    (void)stbi_write_png_to_func(encode_png, text, width, height, 1, pixels, width);
    text_add(text, "\"/>");
    free(pixels);
}

void markup_add_circle(Text *text, const char *attributes, Vec at, double radius)
{
    text_printf(text, "<circle %scx=\"%d\" cy=\"%d\" r=\"%d\"/>", attributes, floor_int(at.x + 0.5),
                floor_int(at.y + 0.5), greater_int(floor_int(radius + 0.5), 1));
}

void markup_add_point(Text *text, Vec at)
{
    text_printf(text, "%d,%d ", floor_int(at.x + 0.5), floor_int(at.y + 0.5));
}
