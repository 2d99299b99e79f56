import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QTextCursor
from PySide6.QtTest import QTest

from desk import LEFT, pixels
from lamurho_app.widgets.theme import THEMES
from lamurho_app.window import manual as viewer
from lamurho_app.window.layouts import LAYOUTS


@pytest.fixture
def manual(new_desk):
    desk = new_desk()
    desk.press(Qt.Key.Key_F1)
    return desk, desk.parent.manual


def follow(manual, words):
    page = manual.page
    page.moveCursor(QTextCursor.MoveOperation.Start)
    while page.find(words) and not page.textCursor().charFormat().isAnchor():
        pass
    cursor = page.textCursor()
    cursor.setPosition(cursor.selectionStart() + 1)
    page.setTextCursor(cursor)
    QTest.mouseClick(page.viewport(), LEFT, pos=page.cursorRect().center())


def test_f1_opens_the_page_about_the_page_in_view(desk):
    for name in ("Gathers", "History match"):
        desk.page(name)
        desk.press(Qt.Key.Key_F1)
        manual = desk.parent.manual
        assert manual.isVisible() and not manual.isModal()
        assert manual.page.path.name == LAYOUTS[name].manual.partition("#")[0]
    assert manual.page.cursorForPosition(manual.page.rect().topLeft()).blockNumber() > 0


def test_the_start_page_opens_the_tutorial_whose_pictures_fit(manual):
    _, manual = manual
    assert manual.page.path.name == "tutorial.md"
    manual.resize(560, 600)
    QTest.qWait(20)
    assert manual.page.horizontalScrollBar().maximum() == 0
    manual.page.show_heading("4-draw-a-zone")
    assert (np.ptp(pixels(manual.page), axis=2) > 60).mean() > 0.01  # text alone has little colour


def test_links_lead_on_and_back_returns(manual):
    desk, manual = manual
    assert not manual.back.isEnabled()
    desk.click("manual_contents")
    follow(manual, "Job file")
    assert manual.windowTitle().startswith("Job file")
    desk.click("manual_back")
    assert manual.page.path.name == "index.md"
    manual.turn_to("lost.md")
    assert manual.page.path.name == "index.md" and "lost.md" in manual.note.text()


def test_find_goes_on_to_other_pages(manual):
    desk, manual = manual
    desk.type("manual_find", "minimum curvature")
    assert manual.page.path.name != "tutorial.md"
    assert manual.page.textCursor().selectedText().lower() == "minimum curvature"
    desk.type("manual_find", "zzyzx")
    assert "does not have" in manual.note.text()


def test_an_open_manual_follows_the_theme(manual):
    desk, manual = manual
    manual.turn_to("architecture.md")
    for name in ("dark", "light"):
        desk.parent.choose("theme", name)
        desk.settle()
        seen = pixels(manual.page)
        for colour in (THEMES[name].surface, THEMES[name].window):  # the page, a table's heading
            assert (seen == QColor(colour).getRgb()[:3]).all(axis=2).mean() > 0.01


def test_an_installed_manual_comes_before_the_checkouts(tmp_path, monkeypatch):
    monkeypatch.setattr(viewer, "resource", lambda name: tmp_path / name)
    assert viewer.manual_folder().name == "docs"
    (tmp_path / "manual").mkdir()
    assert viewer.manual_folder() == tmp_path / "manual"


def test_a_table_after_code_has_headings_of_one_bold_line(manual):
    _, manual = manual
    manual.turn_to("benchmarks.md")
    assert manual.page.find("Traces a second")
    cursor = manual.page.textCursor()
    cell = cursor.currentTable().cellAt(cursor)
    assert cell.firstCursorPosition().block().text() == "Traces a second"
    assert cursor.charFormat().font().bold()
