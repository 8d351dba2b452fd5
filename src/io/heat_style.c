#include "io/heat_style.h"

#define LEVEL_RATIO 3.0

const uint32_t heat_colours[HEAT_LEVELS] = {0xdbe9f6, 0xffeda0, 0xfec44f,
                                            0xfd8d3c, 0xe31a1c, 0x800026};

HeatScale heat_scale(const Usage *usage)
{
    double worst = 0;
    ARRAY_EACH (heat, usage->floors)
        for (int cell = 0; cell < heat->width * heat->height; cell++)
            worst = greater(worst, (double)heat->cells[cell].held_ticks / TICKS_PER_SECOND);
    HeatScale scale = {.starts = {0, 1}, .is_empty = worst == 0};
    for (int level = 2; level < HEAT_LEVELS; level++)
        scale.starts[level] = ceil(worst / pow(LEVEL_RATIO, HEAT_LEVELS - level));
    return scale;
}

int heat_level(const HeatScale *scale, const HeatCell *cell)
{
    int level = cell->held_ticks > 0 ? HEAT_LEVELS - 1 : 0;
    while (level > 1 && (double)cell->held_ticks < TICKS_PER_SECOND * scale->starts[level])
        level--;
    return level;
}
