/* One turn of listening, stepping and drawing. */
#pragma once

#include "gui/screens/app.h"

/* Zeroed, but for the app, is ready. */
typedef struct Loop {
    App *app;
    double began;   /* the last frame */
    double drawing; /* how long that took to draw and show */
    bool behind;    /* more input may be waiting */
} Loop;

/* It sleeps until there is something new to show. */
bool loop_turn(Loop *loop, OrdError *error);
