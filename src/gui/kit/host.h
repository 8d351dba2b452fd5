/* The SDL window that the kit draws in and listens to. */
#pragma once

#include "gui/kit/ui.h"

typedef struct Host {
    struct SDL_Window *window;
    struct SDL_Surface *frame;
    double zoom; /* of the window system's units in a point */
    struct SDL_Cursor *cursor;
    Cursor shown_cursor;
    bool close_asked;
    bool signalled; /* by SIGINT, SIGTERM or SIGHUP */
    char *dropped;  /* the path of a file that was dropped on it; the reader frees it */
    Ui ui;
} Host;

#define LEAST_WIDTH 1024
#define LEAST_HEIGHT 640

/* Sizes of 0 suit the display. Close it whether or not this succeeds. */
bool host_open(Host *host, int width, int height, double zoom, OrdError *error);
void host_close(Host *host);

/* Waits up to `seconds` for an event. Then it takes all that have come, but stops after one that a
 * frame must see alone. Returns whether it stopped so. */
bool host_listen(Host *host, double seconds);

/* Makes ui.painter and ui.fonts fit the window as it is now. */
bool host_prepare(Host *host, OrdError *error);
void host_show(Host *host);
void host_set_title(Host *host, const char *title);

/* The last frame. */
void host_encode_png(const Host *host, Text *bytes);
