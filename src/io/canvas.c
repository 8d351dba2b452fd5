#include "io/canvas.h"

#include "base/input_file.h"

#include <stb_image_write.h>

enum { CHANNELS = 3 };

static bool load_font(Canvas *canvas, OrdError *error)
{
    LoadLog log = {0};
    bool loaded = read_bytes(ORDERLY_FONT, &canvas->font_file, &log, error);
    load_log_free(&log);
    if (loaded && stbtt_InitFont(&canvas->font, (const unsigned char *)canvas->font_file.items, 0))
        return true;
    return FAIL(error, "%s: pictures need this font; install fonts-dejavu-core", ORDERLY_FONT);
}

bool canvas_open(Canvas *canvas, int width, int height, OrdError *error)
{
    size_t size = (size_t)width * (size_t)height * CHANNELS;
    *canvas = (Canvas){.width = width, .height = height, .pixels = NEW_ARRAY(uint8_t, size)};
    memset(canvas->pixels, UINT8_MAX, size);
    return load_font(canvas, error);
}

void canvas_free(Canvas *canvas)
{
    free(canvas->pixels);
    text_free(&canvas->font_file);
}

void canvas_blend(Canvas *canvas, int x, int y, Colour colour, double opacity)
{
    if (x < 0 || y < 0 || x >= canvas->width || y >= canvas->height || opacity <= 0)
        return;
    uint8_t *pixel = canvas->pixels + ((ptrdiff_t)y * canvas->width + x) * CHANNELS;
    for (int i = 0; i < CHANNELS; i++) {
        int level = (int)(colour >> (16 - 8 * i) & UINT8_MAX);
        pixel[i] = (uint8_t)(pixel[i] + (level - pixel[i]) * lesser(opacity, 1) + 0.5);
    }
}

typedef struct PixelBox {
    int x0, y0, x1, y1;
} PixelBox;

static PixelBox pixels_under(const Canvas *canvas, Box box)
{
    return (PixelBox){greater_int(floor_int(box.low.x), 0), greater_int(floor_int(box.low.y), 0),
                      lesser_int(floor_int(box.high.x) + 1, canvas->width),
                      lesser_int(floor_int(box.high.y) + 1, canvas->height)};
}

void canvas_box(Canvas *canvas, Box box, Colour colour, double opacity)
{
    PixelBox pixels = pixels_under(canvas, box);
    for (int y = pixels.y0; y < pixels.y1; y++)
        for (int x = pixels.x0; x < pixels.x1; x++)
            canvas_blend(canvas, x, y, colour, opacity);
}

void canvas_line(Canvas *canvas, Vec from, Vec to, double width, Colour colour)
{
    PixelBox pixels =
        pixels_under(canvas, box_widened(box_including(box_around(from, 0), to), width / 2 + 1));
    for (int y = pixels.y0; y < pixels.y1; y++) {
        for (int x = pixels.x0; x < pixels.x1; x++) {
            double distance = sqrt(segment_distance_squared(from, to, (Vec){x + 0.5, y + 0.5}));
            canvas_blend(canvas, x, y, colour, width / 2 + 0.5 - distance);
        }
    }
}

static int next_letter(const char **text)
{
    int code = next_code_point(text);
    return code < 0 ? 0xfffd : code;
}

static double advance_of(const Canvas *canvas, int letter, float scale)
{
    int advance, bearing;
    stbtt_GetCodepointHMetrics(&canvas->font, letter, &advance, &bearing);
    return (double)advance * scale;
}

double canvas_text_width(const Canvas *canvas, const char *text, double size)
{
    float scale = stbtt_ScaleForPixelHeight(&canvas->font, (float)size);
    double width = 0;
    while (*text)
        width += advance_of(canvas, next_letter(&text), scale);
    return width;
}

void canvas_text(Canvas *canvas, Vec top_left, const char *text, double size, Colour colour)
{
    float scale = stbtt_ScaleForPixelHeight(&canvas->font, (float)size);
    int baseline = floor_int(top_left.y + 0.8 * size + 0.5);
    double pen = top_left.x;
    while (*text) {
        int letter = next_letter(&text), width, height, left, top;
        uint8_t *ink =
            stbtt_GetCodepointBitmapSubpixel(&canvas->font, scale, scale, (float)(pen - floor(pen)),
                                             0, letter, &width, &height, &left, &top);
        for (int i = 0; ink && i < width * height; i++)
            canvas_blend(canvas, floor_int(pen) + left + i % width, baseline + top + i / width,
                         colour, (double)ink[i] / UINT8_MAX);
        stbtt_FreeBitmap(ink, NULL);
        pen += advance_of(canvas, letter, scale);
    }
}

static void collect_bytes(void *bytes, void *data, int size)
{
    text_add_bytes(bytes, data, (size_t)size);
}

void canvas_encode_png(const Canvas *canvas, Text *bytes)
{
    (void)stbi_write_png_to_func(collect_bytes, bytes, canvas->width, canvas->height, CHANNELS,
                                 canvas->pixels, canvas->width * CHANNELS);
}
