"""The tabs of the workspaces, and below them those of the open one's pages."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QTabBar

from lamurho_app.window.layouts import LAYOUTS, PAGES


class WorkspaceTabs(QObject):
    """``chosen`` carries the name of a layout. A workspace comes back on the page it was left."""

    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.workspaces, self.pages = (QTabBar(drawBase=False, expanding=False) for _ in range(2))
        self.last = {workspace: pages[0] for workspace, pages in PAGES.items()}
        self.workspace = ""
        for workspace in PAGES:
            self.workspaces.addTab(workspace)
        for bar, name in ((self.workspaces, "workspaces"), (self.pages, "pages")):
            bar.setObjectName(name)
            bar.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            # A click on the open tab brings its sheet back; the keyboard only changes tabs.
            bar.tabBarClicked.connect(self._asked)
            bar.currentChanged.connect(self._asked)

    @property
    def current(self) -> str:
        return self.last[self.workspace or next(iter(PAGES))]

    def _asked(self, index: int) -> None:
        if index >= 0 and self.sender() is self.pages:
            self.chosen.emit(PAGES[self.workspace][index])
        elif index >= 0:
            self.chosen.emit(self.last[self.workspaces.tabText(index)])

    def show_page(self, name: str) -> None:
        workspace = LAYOUTS[name].within or name
        for bar in (self.workspaces, self.pages):
            bar.blockSignals(True)
        if workspace != self.workspace:
            while self.pages.count():
                self.pages.removeTab(0)
            for page in PAGES[workspace]:
                self.pages.addTab(LAYOUTS[page].tab or page)
        self.workspace, self.last[workspace] = workspace, name
        self.workspaces.setCurrentIndex(list(PAGES).index(workspace))
        self.pages.setCurrentIndex(PAGES[workspace].index(name))
        self.pages.setVisible(self.pages.count() > 1)
        for bar in (self.workspaces, self.pages):
            bar.blockSignals(False)
