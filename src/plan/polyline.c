#include "plan/polyline.h"

double polyline_length(const Polyline *line)
{
    double length = 0;
    for (int i = 1; i < line->count; i++)
        length += vec_distance(line->items[i - 1], line->items[i]);
    return length;
}

void polyline_resample(const Polyline *line, Polyline *even)
{
    double length = polyline_length(line), passed = 0;
    int pieces = floor_int(length / POINT_SPACING) + 1, next = 1;
    even->count = 0;
    ARRAY_PUSH(*even, line->items[0]);
    for (int i = 1; i < line->count; i++) {
        Vec from = line->items[i - 1], to = line->items[i];
        double leg = vec_distance(from, to);
        for (; next < pieces && length * next / pieces < passed + leg; next++)
            ARRAY_PUSH(*even, vec_lerp(from, to, (length * next / pieces - passed) / leg));
        passed += leg;
    }
    ARRAY_PUSH(*even, line->items[line->count - 1]);
}

void even_out_path(Polyline *path, Polyline *spare)
{
    polyline_swap(path, spare);
    polyline_resample(spare, path);
}
