/* Buttons and their kin. Those that return a bool say whether they were clicked. A tip may be NULL.
 */
#pragma once

#include "gui/kit/icons.h"
#include "gui/kit/ui.h"

typedef enum Look {
    LOOK_PLAIN,
    LOOK_PRIMARY,
    LOOK_ON, /* a switch that is on */
    LOOK_FLAT,
    LOOK_ON_BAR,
    LOOK_DISABLED,
} Look;

bool ui_button(Ui *ui, Rect rect, Look look, const char *label, const char *tip);

/* The tip also names it in the outline. */
bool ui_icon_button(Ui *ui, Rect rect, Look look, Icon icon, const char *tip);

/* Shows a choice. Open a menu when it is clicked. */
bool ui_dropdown(Ui *ui, Rect rect, const char *value, const char *tip);

/* Returns the tab that is chosen now. */
int ui_tabs(Ui *ui, Rect rect, const char *const *labels, int count, int chosen);

/* Cuts a small heading, or a caption for a control, off the top of an area. */
void ui_heading(Ui *ui, Rect *area, const char *text);
Rect ui_captioned(Ui *ui, Rect rect, const char *caption);

#define CAPTIONED_HEIGHT (LINE_HEIGHT + CONTROL_HEIGHT)
#define HEADING_HEIGHT 26.0

static inline double ui_button_width(Ui *ui, const char *label)
{
    return ui_width(ui, FACE_BODY, label) + 20;
}
