"""Measure how soon the window is redrawn after each gesture.

    python tests/benchmarks/responses.py [PROJECT]

The project needs an inversion, and is opened for reading only. Without one, the demo is made. Run
it on a real or virtual display of 1920 x 1080. Each figure runs from the change to the last paint.
Beside it are the CPU time of all threads, which a busy machine changes less, and the longest that
the GUI thread worked without a break, which should stay under 100 ms.
"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the `lamurho` command does

import gc
import statistics
import sys
import tempfile
import time
from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QApplication

from lamurho.data import Horizon, Zone
from lamurho.project import Project
from lamurho.tie import Tie
from lamurho.workflows import make_demo
from lamurho_app.models.places import Route
from lamurho_app.panels.crossplot import CrossplotPanel
from lamurho_app.panels.map import MapPanel
from lamurho_app.panels.section import SectionPanel
from lamurho_app.panels.tie.traces import TiePanel
from lamurho_app.window.main_window import MainWindow


def settle(window):
    """Returns the GUI thread's longest turn, in seconds of CPU time."""
    longest, quiet = 0.0, 0
    while quiet < 3:
        start = time.thread_time()
        QApplication.processEvents()
        longest = max(longest, time.thread_time() - start)
        loading = any(panel.on_show and panel.loading for panel in window.view.workspace.panels)
        quiet = quiet + 1 if window.workers.idle and not loading else 0
        if not quiet:
            time.sleep(0.001)
    return longest


def measure(window, name, limit_ms, gesture, repeats=15):
    settle(window)
    times, work, stalls = [], [], []
    for count in range(1, repeats + 1):
        start, cpu, own = time.perf_counter(), time.process_time(), time.thread_time()
        gesture(count)
        stalls.append(1000 * max(time.thread_time() - own, settle(window)))
        times.append(1000 * (time.perf_counter() - start))
        work.append(1000 * (time.process_time() - cpu))
    print(
        f"{name:26} median {statistics.median(times):4.0f} ms, worst {max(times):4.0f}, "
        f"limit {limit_ms:4}; CPU {statistics.median(work):4.0f}, stall {max(stalls):3.0f}"
    )


def interpreting(window):
    view, session = window.view, window.view.session
    view.open_stage("Interpret")
    settle(window)
    (left, right), (low, high) = view.panel(CrossplotPanel).picture.extent
    corners = np.array([[0.1, 0.2], [0.5, 0.2], [0.6, 0.5], [0.5, 0.9], [0.1, 0.9]])

    def drag(count):
        corners[2, 0] += 0.005
        points = (left, low) + corners * (right - left, high - low)
        session.set("draft", Zone("Trial", *session.axes, tuple(map(tuple, points.tolist()))))

    measure(window, "Drag a polygon's corner", 50, drag)
    session.set("draft", None)
    section, plan = view.panel(SectionPanel), view.panel(MapPanel)
    for direction in ("inline", "crossline"):
        section.change(direction=direction)
        measure(window, f"Next {direction}", 100, lambda _: section.step_line(1))
    stack, horizon = session.items.angle_stacks()[0].name, session.items.names(Horizon)[:1]
    section.change(wiggles=stack, flatten="".join(horizon))
    measure(window, "The same, flat, wiggles", 100, lambda _: section.step_line(1))
    section.change(direction="arbitrary", wiggles="", flatten="")
    inlines, xlines = session.survey.inlines, session.survey.xlines

    def bend(count):
        end = inlines.last, xlines.last - count * xlines.step
        session.set("route", Route(((inlines.first, xlines.first), end)))

    measure(window, "Diagonal arbitrary line", 1000, bend, 5)
    section.change(direction="inline")
    plan.change(mode="slice", zones=False)
    measure(window, "Horizon slice", 1000, lambda count: plan.change(top_offset=4.0 * count), 5)


def tying(window):
    session = window.view.session
    window.view.open_stage("Tie")
    tie = session.items.get(Tie, session.well.name)
    measure(
        window, "Drag a tie's shift", 50, lambda n: session.set("draft", replace(tie, shift_ms=n))
    )
    panel = window.view.panel(TiePanel)
    measure(window, "Rotate phase", 50, lambda count: panel.edited("phase", (5.0 * count, False)))
    session.set("draft", None)


def substituting(window):
    window.view.open_stage("Substitution")
    settle(window)
    sheet = window.view.properties.sheet
    for name, text in (("water", "Slide the saturation"), ("co2", "Slide the CO2 fraction")):
        measure(window, text, 50, lambda n, name=name: sheet.edited(name, (n / 20, False)))
    window.view.session.set("draft", None)


def modelling(window):
    session = window.view.session
    window.view.open_stage("AVO model")
    settle(window)
    sheet = window.view.properties.sheet
    measure(
        window, "Saturation, on AVO model", 50, lambda n: sheet.edited("water", (n / 21, False))
    )
    session.set("draft", None)


def shaping_pores(window):
    window.view.open_stage("Pore types")
    settle(window)
    sheet = window.view.properties.sheet
    measure(
        window,
        "Slide an aspect ratio",
        50,
        lambda n: sheet.edited("reference", (0.1 + n / 190, False)),
    )
    window.view.session.set("draft", None)


def turning_chi(window):
    window.view.open_stage("EEI logs")
    settle(window)
    sheet = window.view.properties.sheet
    measure(window, "Slide chi", 50, lambda n: sheet.edited("chi", (3 * n, False)))


def previewing(window):
    window.view.open_stage("Invert")
    settle(window)
    sheet, stack = window.view.properties.sheet, window.view.session.items.angle_stacks()[0].name
    section, times = window.view.panel(SectionPanel), []
    for count in range(1, 10):
        start, old = time.perf_counter(), section.picture
        sheet.edited(f"weight {stack}", 1 + count / 10)
        while section.picture is old:
            time.sleep(0.001)
            QApplication.processEvents()
        section.canvas.viewport().repaint()
        times.append(1000 * (time.perf_counter() - start))
        settle(window)
    print(f"Preview, the section       median {statistics.median(times):4.0f} ms, limit 300")
    measure(window, "Preview, every panel", 1000, lambda n: sheet.edited(f"weight {stack}", n / 10))


def main():
    with tempfile.TemporaryDirectory() as home:
        os.environ["LAMURHO_HOME"] = home
        project = Project.open(sys.argv[1] if sys.argv[1:] else make_demo(home), read_only=True)
        project.settings.pop("window", None)
        application = QApplication([])
        gc.disable()
        window = MainWindow()
        window.resize(1920, 1050)
        window.show()
        window.show_project(project)
        print("{} x {} traces".format(*window.view.session.survey.shape))
        sliders = substituting, modelling, shaping_pores, turning_chi
        for part in (interpreting, tying, *sliders, previewing):
            part(window)
        window.close()
        application.quit()


if __name__ == "__main__":
    main()
