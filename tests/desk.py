"""A user's hands on the real window, for tests."""

from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QWidget,
)

from lamurho_app.dialogs.importing import ImportDialog
from lamurho_app.window.layouts import LAYOUTS, PAGES
from lamurho_app.window.main_window import MainWindow

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def pixels(widget):
    """What is on screen, as (row, column, RGB)."""
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    return np.array(image.constBits()).reshape(image.height(), -1, 4)[..., :3].astype(int)


def _row_of(files, name):
    return files.topLevelItem([candidate.path.name for candidate in files.order].index(name))


class Desk:
    """Every gesture waits until the window has settled."""

    def __init__(self, qtbot, project=None):
        self.qtbot, self.parent = qtbot, MainWindow()
        self.workers, self.said, self.dialog = self.parent.workers, [], None
        self.parent.runner.said.connect(self._hear)
        self.parent.resize(1366, 740)
        self.parent.show()
        self.parent.activateWindow()
        if project:
            self.parent.show_project(project)
            self.session.said.connect(self._hear)
        self.settle()

    def _hear(self, text, tone):
        if text:
            self.said.append((text, tone))

    @property
    def view(self):
        return self.parent.view

    @property
    def commands(self):
        return self.view.commands

    @property
    def session(self):
        return self.view.session

    @property
    def project(self):
        return self.session.project

    def settle(self):
        def quiet():
            for _ in range(3):  # one change may take a few turns of the loop to reach a worker
                QApplication.processEvents()
                dialogs = [d for d in self.parent.findChildren(ImportDialog) if d.isVisible()]
                panels = self.view.workspace.panels if self.view else ()
                if any(panel.on_show and panel.loading for panel in panels):
                    return False
                if not self.workers.idle or any(dialog.batch.busy for dialog in dialogs):
                    return False
            return True

        self.qtbot.waitUntil(quiet, timeout=60_000)

    def drop(self, *paths):
        files, copy = QMimeData(), Qt.DropAction.CopyAction
        files.setUrls([QUrl.fromLocalFile(str(Path(path))) for path in paths])
        QApplication.sendEvent(
            self.parent, QDragEnterEvent(QPointF(9, 9), copy, files, LEFT, PLAIN)
        )
        QApplication.sendEvent(self.parent, QDropEvent(QPointF(9, 9), copy, files, LEFT, PLAIN))
        self.settle()
        shown = (dialog for dialog in self.parent.findChildren(ImportDialog) if dialog.isVisible())
        if dialog := next(shown, None):
            self.dialog = dialog
            dialog.resize(1320, 690)
            dialog.activateWindow()
            self.settle()
        return dialog

    def stage(self, name):
        """Click a stage of the workflow list."""
        rows = self.view.workflow
        QTest.mouseClick(rows.viewport(), LEFT, pos=rows.visualItemRect(rows.rows[name]).center())
        self.settle()

    def page(self, name):
        """Click the tabs of a layout: its workspace's, then its own."""
        tabs, layout = self.view.tabs, LAYOUTS[name]
        workspace = layout.within or name
        for bar, names, own in (
            (tabs.workspaces, list(PAGES), workspace),
            (tabs.pages, PAGES[workspace], name),
        ):
            if bar.isVisible():
                QTest.mouseClick(bar, LEFT, pos=bar.tabRect(names.index(own)).center())
            self.settle()

    def pick(self, key):
        """Click an item of the project tree."""
        tree = self.view.tree
        tree.scrollToItem(tree.rows[key])
        QTest.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(tree.rows[key]).center())
        self.settle()

    def press(self, key, modifier=PLAIN):
        if not self.parent.isActiveWindow():
            self.parent.activateWindow()
            self.qtbot.waitUntil(self.parent.isActiveWindow)
        QTest.keyClick(QApplication.focusWidget() or self.parent, key, modifier)
        self.settle()

    def undo(self):
        self.press(Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)

    def on(self, panel, gesture, x, y, button=LEFT, modifier=PLAIN, plot=None):
        """Make a gesture, such as "Click" or "Move", at a point of a panel's plot."""
        pixel = panel.canvas.pixel_of((plot or panel.plot).vb, x, y)
        if gesture == "Move":  # Qt sends nothing if the pointer is there already
            QTest.mouseMove(panel.canvas.viewport(), pixel + QPoint(1, 0))
        held = () if gesture == "Move" else (button, modifier)
        getattr(QTest, f"mouse{gesture}")(panel.canvas.viewport(), *held, pixel)
        self.settle()

    def drag(self, panel, *points, **how):
        self.on(panel, "Press", *points[0], **how)
        for point in points[1:]:
            self.on(panel, "Move", *point, **how)
        self.on(panel, "Release", *points[-1], **how)

    def find(self, name, kind=QWidget, within=None):
        """The one visible widget of a name: in a dialog, else in Properties, else anywhere."""
        for place in [within] if within else self._places():
            if found := [w for w in place.findChildren(kind, name) if w.isVisible()]:
                break
        (widget,) = found
        return widget

    def _places(self):
        dialogs = [dialog for dialog in self.parent.findChildren(QDialog) if dialog.isVisible()]
        return [*dialogs[::-1], *([self.view.properties] if self.view else []), self.parent]

    def click(self, name):
        widget = self.find(name) if isinstance(name, str) else name
        QTest.mouseClick(widget, LEFT, pos=QPoint(8, widget.height() // 2))
        self.settle()

    def row(self, file_name):
        item = _row_of(self.dialog.files, file_name)
        return [item.text(column) for column in (1, 2, 3)]

    def select(self, file_name, x=80):
        files = self.dialog.files
        files.scrollToItem(item := _row_of(files, file_name))
        place = QPoint(x, files.visualItemRect(item).center().y())
        QTest.mouseClick(files.viewport(), LEFT, pos=place)
        self.settle()

    def tick(self, file_name):
        self.select(file_name, x=10)

    def type(self, name, text, enter=True):
        editor = self.find(name)
        editor = editor.findChild(QWidget, "qt_spinbox_lineedit") or editor
        editor = editor.lineEdit() if isinstance(editor, QComboBox) else editor
        editor.setFocus()
        QTest.keyClick(editor, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
        QTest.keyClicks(editor, str(text))
        if enter:
            QTest.keyClick(editor, Qt.Key.Key_Return)
        self.settle()

    def choose(self, name, text):
        box = name if isinstance(name, QComboBox) else self.find(name, QComboBox)
        row = box.findText(text)
        assert row >= 0, [box.itemText(index) for index in range(box.count())]
        box.showPopup()
        QTest.keyClick(box.view(), Qt.Key.Key_Home)
        for _ in range(row):
            QTest.keyClick(box.view(), Qt.Key.Key_Down)
        QTest.keyClick(box.view(), Qt.Key.Key_Return)
        self.settle()

    def drag_angles(self, start, end):
        scale = self.find("angle_scale")
        first, last = (QPoint(round(scale.pixel_of(angle)), 12) for angle in (start, end))
        QTest.mousePress(scale, LEFT, pos=first)
        QTest.mouseMove(scale, last)
        QTest.mouseRelease(scale, LEFT, pos=last)
        self.settle()

    def store(self):
        self.click("import")
        assert [text for text, tone in self.said if tone == "error"] == []
        assert not any(dialog.isVisible() for dialog in self.parent.findChildren(ImportDialog))
        return self.project.items

    def save_to(self, path, file_type=None):
        dialog = self.find("file_dialog", QFileDialog)
        if file_type:
            self.choose(dialog.findChild(QComboBox, "fileTypeCombo"), file_type)
        name = dialog.findChild(QWidget, "fileNameEdit")
        dialog.activateWindow()
        name.setFocus()
        self.qtbot.waitUntil(name.hasFocus)
        name.selectAll()
        QTest.keyClicks(name, str(path))
        buttons = dialog.findChild(QDialogButtonBox)
        accept = QDialogButtonBox.ButtonRole.AcceptRole
        self.click(next(b for b in buttons.buttons() if buttons.buttonRole(b) == accept))

    def close(self):
        self.parent.close()
        self.parent.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
