#include "io/labels.h"

#define TEXT_SIZE 15.0
#define PADDING 2.0
enum { RINGS = 3 };

void labels_reserve(Labels *labels, Vec centre, double radius)
{
    ARRAY_PUSH(labels->taken, box_around(centre, radius));
}

static bool is_free(const Labels *labels, Box box)
{
    ARRAY_EACH (other, labels->taken)
        if (box.low.x < other->high.x && other->low.x < box.high.x && box.low.y < other->high.y &&
            other->low.y < box.high.y)
            return false;
    return box_contains(labels->area, box.low) && box_contains(labels->area, box.high);
}

void labels_add(Labels *labels, Vec centre, double radius, const char *text, Colour ink,
                Colour paper)
{
    static const Vec sides[] = {{0, -1}, {0, 1},   {1, 0}, {-1, 0},
                                {1, -1}, {-1, -1}, {1, 1}, {-1, 1}};
    Vec half = {canvas_text_width(labels->canvas, text, TEXT_SIZE) / 2 + PADDING,
                TEXT_SIZE / 2 + 1};
    for (int i = 0; i < RINGS * COUNT_OF(sides); i++) {
        Vec side = sides[i % COUNT_OF(sides)];
        int ring = i / COUNT_OF(sides);
        double gap = radius + 2 + ring * TEXT_SIZE * 0.7;
        Vec middle = vec_add(centre, (Vec){side.x * (gap + half.x), side.y * (gap + half.y)});
        Box box = {vec_sub(middle, half), vec_add(middle, half)};
        if (!is_free(labels, box))
            continue;
        ARRAY_PUSH(labels->taken, box);
        canvas_box(labels->canvas, box, paper, 0.9);
        canvas_text(labels->canvas, vec_add(box.low, (Vec){PADDING, 1}), text, TEXT_SIZE, ink);
        return;
    }
}
