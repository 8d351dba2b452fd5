/* SDL's events, turned into the kit's Input. */
#include "gui/kit/host.h"

#include <SDL.h>
#include <ctype.h>
#include <stdio.h>

#define LONGEST_WAIT 3600.0

static void move_pointer(Host *host, int x, int y)
{
    Input *input = &host->ui.input;
    Vec at = vec_scale((Vec){x, y}, 1 / host->zoom);
    input->motion = vec_add(input->motion, vec_sub(at, input->pointer));
    input->pointer = at;
}

/* While one button is down, the others are not heard. */
static bool take_button(Host *host, const SDL_MouseButtonEvent *event)
{
    Input *input = &host->ui.input;
    Button button = event->button == SDL_BUTTON_LEFT ? BUTTON_LEFT : BUTTON_OTHER;
    move_pointer(host, event->x, event->y);
    if (event->state == SDL_RELEASED) {
        input->released = button == input->button;
    } else if (input->button == BUTTON_NONE || input->button == button) {
        input->button = button;
        input->pressed = true;
        input->doubled = event->clicks == 2;
        input->pressed_at = input->pointer;
        input->motion = (Vec){0, 0};
    }
    return input->pressed || input->released;
}

/* Letters and signs are named by the text that they make, so shortcuts work on any layout. */
static void take_text(Input *input, const char *text)
{
    (void)snprintf(input->text, sizeof input->text, "%s", text);
    (void)snprintf(input->key, sizeof input->key, "%s", text[0] == ' ' ? "Space" : text);
    if (!input->key[1])
        input->key[0] = (char)toupper((unsigned char)input->key[0]);
}

static bool take_key(Input *input, const SDL_KeyboardEvent *event)
{
    SDL_Keycode code = event->keysym.sym;
    unsigned held = code == SDLK_UP                              ? HELD_UP
                    : code == SDLK_DOWN                          ? HELD_DOWN
                    : code == SDLK_LEFT                          ? HELD_LEFT
                    : code == SDLK_RIGHT                         ? HELD_RIGHT
                    : code == SDLK_LSHIFT || code == SDLK_RSHIFT ? HELD_SHIFT
                                                                 : 0;
    bool down = event->state == SDL_PRESSED, control = event->keysym.mod & KMOD_CTRL;
    input->held = down ? input->held | held : input->held & ~held;
    bool makes_text = code >= ' ' && code != SDLK_DELETE && !(code & SDLK_SCANCODE_MASK);
    if (!down || (makes_text && !control))
        return false;
    bool enter = code == SDLK_RETURN || code == SDLK_KP_ENTER;
    (void)snprintf(input->key, sizeof input->key, "%s%s%s", control ? "Ctrl+" : "",
                   event->keysym.mod & KMOD_SHIFT ? "Shift+" : "",
                   enter ? "Enter" : SDL_GetKeyName(code));
    return true;
}

/* A touchpad sends more of these than there are frames. */
static void take_wheel(Input *input, SDL_Event event)
{
    do
        input->wheel += event.wheel.preciseY;
    while (SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_MOUSEWHEEL, SDL_MOUSEWHEEL) > 0);
}

static void take_drop(Host *host, char *path)
{
    free(host->dropped);
    host->dropped = copy_string(path);
    SDL_free(path);
}

/* SDL follows the close button with the same SDL_QUIT that it sends for a signal. */
static bool take_window_event(Host *host, int kind)
{
    Input *input = &host->ui.input;
    if (kind == SDL_WINDOWEVENT_LEAVE && input->button == BUTTON_NONE)
        input->pointer = (Vec){-1, -1};
    if (kind == SDL_WINDOWEVENT_CLOSE) {
        host->close_asked = true;
        SDL_FlushEvent(SDL_QUIT);
    }
    return host->close_asked;
}

/* True for an event that a frame must see alone. */
static bool take_event(Host *host, const SDL_Event *event)
{
    Input *input = &host->ui.input;
    switch (event->type) {
    case SDL_MOUSEMOTION:
        move_pointer(host, event->motion.x, event->motion.y);
        return false;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        return take_button(host, &event->button);
    case SDL_MOUSEWHEEL:
        take_wheel(input, *event);
        return true;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        return take_key(input, &event->key);
    case SDL_TEXTINPUT:
        take_text(input, event->text.text);
        return true;
    case SDL_DROPFILE:
        take_drop(host, event->drop.file);
        return true;
    case SDL_DROPTEXT:
        SDL_free(event->drop.file);
        return false;
    case SDL_WINDOWEVENT:
        return take_window_event(host, event->window.event);
    case SDL_QUIT:
        host->signalled = true;
        return true;
    default:
        return false;
    }
}

bool host_listen(Host *host, double seconds)
{
    SDL_Event event;
    int milliseconds = (int)ceil(1000 * clamp(seconds, 0, LONGEST_WAIT));
    for (bool more = SDL_WaitEventTimeout(&event, milliseconds); more; more = SDL_PollEvent(&event))
        if (take_event(host, &event))
            return true;
    return false;
}
