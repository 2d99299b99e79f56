# PyInstaller's recipe. build_app.py runs it, and gives it the folder of the icons.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

from lamurho import __version__

here, icons = Path(SPECPATH), Path(sys.argv[1])
icon = {"win32": str(icons / "lamurho.ico"), "darwin": str(icons / "lamurho.icns")}.get(
    sys.platform
)

analysis = Analysis(
    [str(here / "start.py")],
    # These are imported by name, where the analysis cannot see it.
    hiddenimports=[*collect_submodules("lamurho_app.cli"), "CoolProp"],
    datas=[
        *collect_data_files("lamurho_resources"),
        (str(here.parents[1] / "docs"), "lamurho_resources/manual"),
        # The libraries' licences, and the versions that some of them look up.
        *copy_metadata("lamurho", recursive=True),
    ],
    # Libraries would pull these in from a developer's environment.
    excludes=[
        *("dask", "distributed", "fsspec", "hypothesis", "IPython", "matplotlib", "mypy"),
        *("pandas", "PIL", "pytest", "rich", "setuptools", "sklearn", "tkinter"),
    ],
)
modules = PYZ(analysis.pure)
# On Windows and macOS a program either has a console or never does, so there is one of each.
programs = [
    EXE(
        modules,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        icon=icon,
        upx=False,
    )
    for name, console in (("lamurho", True), ("lamurho-window", False))
]
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="Lamurho", upx=False)
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="Lamurho.app",
        icon=icon,
        version=__version__,
        info_plist={
            "CFBundleExecutable": "lamurho-window",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
        },
    )
