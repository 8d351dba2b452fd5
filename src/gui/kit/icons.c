#include "gui/kit/icons.h"

enum { MOST_STROKES = 6 };

#define STROKE_WIDTH 1.7

typedef struct Drawing {
    Vec strokes[MOST_STROKES][2];
    Vec triangles[2][3];
} Drawing;

static const Drawing drawings[ICON_COUNT] = {
    [ICON_PLAY] = {.triangles = {{{-4, -6}, {6, 0}, {-4, 6}}}},
    [ICON_PAUSE] = {{{{-3.5, -5}, {-3.5, 5}},
                     {{-2.5, -5}, {-2.5, 5}},
                     {{2.5, -5}, {2.5, 5}},
                     {{3.5, -5}, {3.5, 5}}},
                    {{{0, 0}}}},
    [ICON_STEP] = {{{{4.5, -4.5}, {4.5, 4.5}}}, {{{-5, -5}, {3, 0}, {-5, 5}}}},
    [ICON_STEP_BACK] = {{{{-4.5, -4.5}, {-4.5, 4.5}}}, {{{5, -5}, {-3, 0}, {5, 5}}}},
    [ICON_REWIND] = {{{{-6.5, -4.5}, {-6.5, 4.5}}},
                     {{{1, -5}, {-6, 0}, {1, 5}}, {{7, -5}, {0, 0}, {7, 5}}}},
    [ICON_CROSS] = {.strokes = {{{-4, -4}, {4, 4}}, {{-4, 4}, {4, -4}}}},
    [ICON_PLUS] = {.strokes = {{{-5, 0}, {5, 0}}, {{0, -5}, {0, 5}}}},
    [ICON_MINUS] = {.strokes = {{{-5, 0}, {5, 0}}}},
    [ICON_TO_TOP] = {.strokes = {{{-4.5, -5}, {4.5, -5}},
                                 {{0, -2}, {0, 5}},
                                 {{0, -2}, {-3.5, 1.5}},
                                 {{0, -2}, {3.5, 1.5}}}},
    [ICON_DOWN] = {.strokes = {{{-3.5, -1.5}, {0, 2}}, {{0, 2}, {3.5, -1.5}}}},
    [ICON_LEFT] = {.strokes = {{{2, -4.5}, {-2.5, 0}}, {{-2.5, 0}, {2, 4.5}}}},
    [ICON_FOLDER] = {.strokes = {{{-6, -5}, {-2, -5}},
                                 {{-2, -5}, {0, -3}},
                                 {{0, -3}, {6, -3}},
                                 {{6, -3}, {6, 5}},
                                 {{6, 5}, {-6, 5}},
                                 {{-6, 5}, {-6, -5}}}},
    [ICON_FILE] = {.strokes = {{{-4, -6}, {1, -6}},
                               {{1, -6}, {4, -3}},
                               {{4, -3}, {4, 6}},
                               {{4, 6}, {-4, 6}},
                               {{-4, 6}, {-4, -6}}}},
};

void paint_icon(Painter *painter, Icon icon, Vec centre, Tint tint)
{
    const Drawing *drawing = &drawings[icon];
    for (int i = 0; i < MOST_STROKES; i++) {
        const Vec *ends = drawing->strokes[i];
        if (vec_distance(ends[0], ends[1]) > 0)
            paint_line(painter, vec_add(centre, ends[0]), vec_add(centre, ends[1]), STROKE_WIDTH,
                       tint);
    }
    for (int i = 0; i < 2; i++) {
        const Vec *at = drawing->triangles[i];
        Vec corners[] = {vec_add(centre, at[0]), vec_add(centre, at[1]), vec_add(centre, at[2])};
        if (vec_distance(at[0], at[1]) > 0)
            paint_polygon(painter, corners, 3, 0, tint);
    }
}
