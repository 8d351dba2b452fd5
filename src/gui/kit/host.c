#include "gui/kit/host.h"

#include "gui/kit/icons.h"
#include "gui/kit/signals.h"

#include <SDL.h>
#include <SDL_ttf.h>
#include <stb_image_write.h>

#define PLAIN_DPI 96.0
#define PLAIN_HEIGHT 1000.0
#define SHARE_OF_DISPLAY 0.85
enum { CHANNELS = 3, ICON_SIDE = 64 };

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && value[0];
}

/* SDL would fall back on drivers that show nothing, or that take over the console. */
static bool start_video(OrdError *error)
{
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    bool started = is_set("SDL_VIDEODRIVER")
                       ? SDL_VideoInit(NULL) == 0
                       : (is_set("DISPLAY") && SDL_VideoInit("x11") == 0) ||
                             (is_set("WAYLAND_DISPLAY") && SDL_VideoInit("wayland") == 0);
    if (!started)
        return FAIL(error, "there is no display to open the window on; to run without one, use "
                           "orderly run, as in: orderly run hospital --png hospital.png");
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return TTF_Init() == 0 || FAIL(error, "cannot start SDL_ttf: %s", SDL_GetError());
}

/* X11 counts in pixels however small they are, so there the scale follows the dots per inch, or the
 * height of a display that will not tell them. */
static double zoom_for_display(SDL_Rect display)
{
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") != 0)
        return 1;
    float dpi = 0;
    bool told = SDL_GetDisplayDPI(0, NULL, &dpi, NULL) == 0 && dpi > 0;
    double wanted = told ? dpi / PLAIN_DPI : display.h / PLAIN_HEIGHT;
    double most = lesser((double)display.w / LEAST_WIDTH, (double)display.h / LEAST_HEIGHT);
    return clamp(floor(2 * lesser(wanted, most)) / 2, 1, 4);
}

static void set_icon(SDL_Window *window)
{
    SDL_Surface *icon =
        SDL_CreateRGBSurfaceWithFormat(0, ICON_SIDE, ICON_SIDE, 32, SDL_PIXELFORMAT_RGB888);
    if (!icon)
        return;
    Painter painter = {.pixels = icon->pixels, .width = ICON_SIDE, .height = ICON_SIDE, .scale = 4};
    Rect whole = {0, 0, ICON_SIDE / painter.scale, ICON_SIDE / painter.scale};
    paint_clip(&painter, whole);
    paint_rect(&painter, whole, TINT_ACCENT);
    paint_icon(&painter, ICON_PLUS, rect_centre(whole), TINT_WHITE);
    SDL_SetWindowIcon(window, icon);
    SDL_FreeSurface(icon);
}

bool host_open(Host *host, int width, int height, double zoom, OrdError *error)
{
    if (!start_video(error))
        return false;
    signals_catch();
    SDL_Rect display = {0, 0, LEAST_WIDTH, LEAST_HEIGHT};
    (void)SDL_GetDisplayUsableBounds(0, &display);
    host->zoom = zoom > 0 ? zoom : zoom_for_display(display);
    int least_width = (int)(LEAST_WIDTH * host->zoom),
        least_height = (int)(LEAST_HEIGHT * host->zoom);
    width = greater_int(width ? width : (int)(SHARE_OF_DISPLAY * display.w), least_width);
    height = greater_int(height ? height : (int)(SHARE_OF_DISPLAY * display.h), least_height);
    host->window = SDL_CreateWindow("Orderly", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                    width, height, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!host->window)
        return FAIL(error, "cannot open the window: %s; orderly run needs none", SDL_GetError());
    set_icon(host->window);
    SDL_SetWindowMinimumSize(host->window, least_width, least_height);
    host->ui.input.pointer = host->ui.input.pressed_at = (Vec){-1, -1};
    return host_prepare(host, error);
}

void host_close(Host *host)
{
    ui_free(&host->ui);
    fonts_free(host->ui.fonts);
    free(host->dropped);
    SDL_FreeSurface(host->frame);
    SDL_FreeCursor(host->cursor);
    if (host->window)
        SDL_DestroyWindow(host->window);
    signals_release();
    TTF_Quit();
    SDL_VideoQuit();
    SDL_Quit();
}

bool host_prepare(Host *host, OrdError *error)
{
    const SDL_Surface *surface = SDL_GetWindowSurface(host->window);
    if (surface && (!host->frame || host->frame->w != surface->w || host->frame->h != surface->h)) {
        SDL_FreeSurface(host->frame);
        host->frame =
            SDL_CreateRGBSurfaceWithFormat(0, surface->w, surface->h, 32, SDL_PIXELFORMAT_RGB888);
    }
    if (!surface || !host->frame)
        return FAIL(error, "cannot draw in the window: %s", SDL_GetError());
    int width = 1;
    SDL_GetWindowSize(host->window, &width, NULL);
    double scale = host->zoom * surface->w / width;
    Ui *ui = &host->ui;
    if (scale != ui->painter.scale) {
        fonts_free(ui->fonts);
        ui->fonts = fonts_open(scale, error);
    }
    ui->painter = (Painter){
        .pixels = host->frame->pixels, .width = surface->w, .height = surface->h, .scale = scale};
    return ui->fonts != NULL;
}

static void show_cursor(Host *host)
{
    static const SDL_SystemCursor shapes[] = {[CURSOR_ARROW] = SDL_SYSTEM_CURSOR_ARROW,
                                              [CURSOR_HAND] = SDL_SYSTEM_CURSOR_HAND,
                                              [CURSOR_CROSS] = SDL_SYSTEM_CURSOR_CROSSHAIR,
                                              [CURSOR_TEXT] = SDL_SYSTEM_CURSOR_IBEAM};
    if (host->shown_cursor == host->ui.cursor)
        return;
    SDL_Cursor *old = host->cursor;
    host->shown_cursor = host->ui.cursor;
    host->cursor = SDL_CreateSystemCursor(shapes[host->shown_cursor]);
    SDL_SetCursor(host->cursor);
    SDL_FreeCursor(old);
}

void host_show(Host *host)
{
    show_cursor(host);
    SDL_Surface *surface = SDL_GetWindowSurface(host->window);
    if (surface && SDL_BlitSurface(host->frame, NULL, surface, NULL) == 0)
        (void)SDL_UpdateWindowSurface(host->window);
}

void host_set_title(Host *host, const char *title)
{
    if (strcmp(SDL_GetWindowTitle(host->window), title) != 0)
        SDL_SetWindowTitle(host->window, title);
}

static void append_bytes(void *text, void *bytes, int count)
{
    text_add_bytes(text, bytes, (size_t)count);
}

void host_encode_png(const Host *host, Text *bytes)
{
    SDL_Surface *packed = SDL_ConvertSurfaceFormat(host->frame, SDL_PIXELFORMAT_RGB24, 0);
    if (packed)
        (void)stbi_write_png_to_func(append_bytes, bytes, packed->w, packed->h, CHANNELS,
                                     packed->pixels, packed->pitch);
    SDL_FreeSurface(packed);
}
