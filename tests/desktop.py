"""Drives the real window on an X server of its own, by mouse and keys, as a person would."""

import os
import re
import subprocess
import time

from command import ROOT, CommandTest

PATIENCE = 30
WIDTH, HEIGHT = 1280, 720

# Keeps the window off the desktop of whoever runs the tests.
APART = {"DBUS_SESSION_BUS_ADDRESS": "disabled:", "DBUS_SYSTEM_BUS_ADDRESS": "disabled:",
         "LSAN_OPTIONS": f"suppressions='{ROOT}/tests/window_leaks.supp'"}


class DesktopTest(CommandTest):
    """Finds what to click in the window's --outline, and waits on it rather than on the clock."""

    @classmethod
    def setUpClass(cls):
        reading, writing = os.pipe()
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", str(writing), "-screen", "0", f"{WIDTH}x{HEIGHT}x24",
             "-nolisten", "tcp", "-noreset"], pass_fds=[writing], stderr=subprocess.DEVNULL)
        cls.addClassCleanup(server.wait)
        cls.addClassCleanup(server.terminate)
        os.close(writing)
        with open(reading) as pipe:
            cls.environment = {**os.environ, **APART, "DISPLAY": ":" + pipe.readline().strip()}
        for name in ("SDL_VIDEODRIVER", "WAYLAND_DISPLAY", "XMODIFIERS"):
            cls.environment.pop(name, None)

    def xdotool(self, *arguments):
        return subprocess.run(["xdotool", *map(str, arguments)], env=self.environment, check=True,
                              stdout=subprocess.PIPE, text=True, timeout=PATIENCE).stdout

    def open(self, *arguments):
        (self.folder / "outline").unlink(missing_ok=True)
        self.window = self.start("gui", *arguments, "--outline", "outline", "--scale", 1,
                                 "--width", WIDTH, "--height", HEIGHT, env=self.environment)
        self.wait_for(self.words, "the window")
        self.window_id = self.xdotool("search", "--onlyvisible", "--pid", self.window.pid).strip()
        self.xdotool("windowfocus", "--sync", self.window_id)

    def words(self):
        """Each piece of text on screen with its centre, the topmost last."""
        lines = self.read("outline").splitlines() if (self.folder / "outline").exists() else []
        rows = [line.split("\t") for line in lines]
        return [(text, (int(x) + int(w) // 2, int(y) + int(h) // 2)) for x, y, w, h, text in rows]

    def wait_for(self, condition, what):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            if self.window.poll() is not None:
                self.fail(f"the window closed before {what}: {self.window.stderr.read()}")
            self.assertLess(time.monotonic(), deadline, f"no {what} in {self.words()}")
            time.sleep(0.01)
        return result

    def matches(self, pattern):
        return [(text, place) for text, place in self.words() if re.fullmatch(pattern, text)]

    def see(self, pattern):
        """Wait for words that match, and return their place."""
        return self.wait_for(lambda: self.matches(pattern), repr(pattern))[-1][1]

    def click(self, target, then=None):
        """Click words or a place, and wait for the words that should come of it."""
        place = self.see(target) if isinstance(target, str) else target
        self.xdotool("mousemove", *place, "click", "--delay", 0, 1)
        if then:
            self.see(then)

    def drag(self, start, end):
        self.xdotool("mousemove", *start, "mousedown", 1, "mousemove", *end, "mouseup", 1)

    def press(self, *keys, then=None):
        self.xdotool("key", *keys)
        if then:
            self.see(then)

    def enter(self, text, then):
        self.xdotool("type", "--delay", 2, text)
        self.press("Return", then=then)

    def choose(self, shown, item):
        """Open the drop-down that shows `shown`, and click an item in it."""
        place = self.see(shown)
        before = self.matches(item)
        self.click(place)
        self.click(self.wait_for(lambda: [found for found in self.matches(item)
                                          if found not in before], f"menu with {item}")[-1][1])

    def pointer_in_metres(self, place):
        self.xdotool("mousemove", 5, 5)
        readout = r"-?\d+\.\d\d, -?\d+\.\d\d"

        def shown():
            return [text for text, (x, _) in self.matches(readout) if x < 0.72 * WIDTH]

        self.wait_for(lambda: not shown(), "pointer off the map")
        self.xdotool("mousemove", *place)
        return [float(part) for part in self.wait_for(shown, "pointer's place")[0].split(",")]

    def survey(self):
        """Return a function from metres to the screen, worked out from the pointer's readout."""
        x0, y0 = self.pointer_in_metres((100, 300))
        x1, _ = self.pointer_in_metres((800, 300))
        zoom = 700 / (x1 - x0)
        return lambda x, y: (round(100 + (x - x0) * zoom), round(300 - (y - y0) * zoom))

    def quit(self, *then_click):
        self.press("ctrl+q")
        for label in then_click:
            self.click(label)
        self.window.wait(PATIENCE)
        return self.finish(self.window, 0)
