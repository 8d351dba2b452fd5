#include "gui/kit/fonts.h"

#include "base/random.h"
#include "base/text.h"

#include <SDL_ttf.h>

enum { KEPT_STRINGS = 4096, WAYS = 4 };

#define HALF_A_CAPITAL 0.365 /* of a font's size */

typedef struct Rendered {
    char *text;
    Face face;
    uint64_t used;
    SDL_Surface *surface; /* NULL for text of no width */
} Rendered;

struct Fonts {
    TTF_Font *faces[FACE_COUNT];
    int middles[FACE_COUNT]; /* pixels from the top of a line to the middle of its capitals */
    double scale;
    uint64_t uses;
    Rendered kept[KEPT_STRINGS];
};

Fonts *fonts_open(double scale, OrdError *error)
{
    static const struct {
        const char *file;
        double size;
    } faces[FACE_COUNT] = {[FACE_BODY] = {ORDERLY_FONT, 12},
                           [FACE_BOLD] = {ORDERLY_BOLD_FONT, 12},
                           [FACE_SMALL] = {ORDERLY_FONT, 11},
                           [FACE_SMALL_BOLD] = {ORDERLY_BOLD_FONT, 10},
                           [FACE_TITLE] = {ORDERLY_BOLD_FONT, 15}};
    Fonts *fonts = NEW(Fonts);
    fonts->scale = scale;
    for (int i = 0; i < FACE_COUNT; i++) {
        fonts->faces[i] = TTF_OpenFont(faces[i].file, floor_int(faces[i].size * scale + 0.5));
        if (!fonts->faces[i]) {
            error_set(error, "%s: the window needs this font; install fonts-dejavu-core",
                      faces[i].file);
            fonts_free(fonts);
            return NULL;
        }
        fonts->middles[i] = TTF_FontAscent(fonts->faces[i]) -
                            floor_int(HALF_A_CAPITAL * faces[i].size * scale + 0.5);
        TTF_SetFontHinting(fonts->faces[i], TTF_HINTING_LIGHT_SUBPIXEL);
    }
    return fonts;
}

static void forget(Rendered *rendered)
{
    free(rendered->text);
    SDL_FreeSurface(rendered->surface);
}

void fonts_free(Fonts *fonts)
{
    if (!fonts)
        return;
    for (int i = 0; i < KEPT_STRINGS; i++)
        forget(&fonts->kept[i]);
    for (int i = 0; i < FACE_COUNT; i++)
        if (fonts->faces[i])
            TTF_CloseFont(fonts->faces[i]);
    free(fonts);
}

/* A string may be kept in any of a few slots, and takes the one that was used longest ago. */
static const SDL_Surface *rendered(Fonts *fonts, Face face, const char *text)
{
    uint64_t hash = face;
    for (const char *at = text; *at; at++)
        hash = hash_bits(hash, (unsigned char)*at);
    Rendered *first = &fonts->kept[hash % (KEPT_STRINGS / WAYS) * WAYS], *oldest = first;
    for (Rendered *slot = first; slot < first + WAYS; slot++) {
        if (slot->text && slot->face == face && strcmp(slot->text, text) == 0) {
            slot->used = ++fonts->uses;
            return slot->surface;
        }
        oldest = slot->used < oldest->used ? slot : oldest;
    }
    forget(oldest);
    *oldest =
        (Rendered){copy_string(text), face, ++fonts->uses,
                   TTF_RenderUTF8_Blended(fonts->faces[face], text, (SDL_Color){0, 0, 0, 255})};
    return oldest->surface;
}

double fonts_width(Fonts *fonts, Face face, const char *text)
{
    const SDL_Surface *surface = rendered(fonts, face, text);
    return surface ? surface->w / fonts->scale : 0;
}

int fonts_fit(Fonts *fonts, Face face, const char *text, double width)
{
    int characters = 0, room = floor_int(width * fonts->scale);
    if (room > 0)
        (void)TTF_MeasureUTF8(fonts->faces[face], text, room, NULL, &characters);
    const char *end = text;
    while (*end && characters-- > 0)
        (void)next_code_point(&end);
    return (int)(end - text);
}

void fonts_draw(Fonts *fonts, Painter *painter, Face face, Vec left, const char *text, Tint tint)
{
    const SDL_Surface *surface = rendered(fonts, face, text);
    if (!surface)
        return;
    int x0 = floor_int(left.x * fonts->scale + 0.5);
    int y0 = floor_int(left.y * fonts->scale + 0.5) - fonts->middles[face];
    const Pixels *bounds = &painter->bounds;
    for (int y = greater_int(y0, bounds->y0); y < lesser_int(y0 + surface->h, bounds->y1); y++) {
        const uint32_t *ink =
            (const uint32_t *)surface->pixels + (ptrdiff_t)(y - y0) * (surface->pitch / 4);
        uint32_t *row = paint_row(painter, y);
        for (int x = greater_int(x0, bounds->x0); x < lesser_int(x0 + surface->w, bounds->x1);
             x++) {
            uint32_t alpha = ink[x - x0] >> 24;
            row[x] = mixed(row[x], tint, alpha + (alpha >> 7));
        }
    }
}
