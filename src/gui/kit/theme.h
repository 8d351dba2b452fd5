/* The window's colours and measures. Those that carry meaning come from Okabe and Ito's set, which
 * people with colour blindness can tell apart, and a word or a shape always says the same. */
#pragma once

enum {
    TINT_INK = 0x1d2733,
    TINT_MUTED = 0x5d6b7b,
    TINT_FAINT = 0xa3adb9,
    TINT_EDGE = 0xccd3db,
    TINT_RULE = 0xe4e8ed,
    TINT_HOVER = 0xedf1f5,
    TINT_PANEL = 0xf7f9fb,
    TINT_WHITE = 0xffffff,
    TINT_BAR = 0x1d2733,
    TINT_BAR_HOVER = 0x36445a,
    TINT_ACCENT = 0x0072b2,
    TINT_ACCENT_DARK = 0x005c91,
    TINT_ACCENT_PALE = 0xdfeef7,
    TINT_GOOD = 0x007a59,
    TINT_BAD = 0xb84a00,
    TINT_WARNING = 0xe69f00,
};

#define CONTROL_HEIGHT 28.0
#define CORNER 5.0
#define GAP 8.0
#define PADDING 12.0
#define LINE_HEIGHT 18.0
