/* Names on a picture, each beside its mark and over no other name. */
#pragma once

#include "io/canvas.h"

typedef struct Labels {
    Canvas *canvas;
    Box area;
    ARRAY(Box) taken;
} Labels;

/* Keeps labels off a mark. */
void labels_reserve(Labels *labels, Vec centre, double radius);

/* A name that has no room near its mark is left out. */
void labels_add(Labels *labels, Vec centre, double radius, const char *text, Colour ink,
                Colour paper);
