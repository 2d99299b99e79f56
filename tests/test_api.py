import importlib
import pkgutil
import re
from pathlib import Path

import lamurho

PAGE = (Path(__file__).parents[1] / "docs" / "api.md").read_text(encoding="utf-8")
# Its __all__ only gathers names for the rest of lamurho.io.
INTERNAL = {"lamurho.io.segy"}


def listed():
    """The words in code under each module of the page."""
    rows = dict(re.findall(r"^\| `(lamurho[\w.]*)` \|(.*)", PAGE, re.MULTILINE))
    rows["lamurho.workflows"] = PAGE.partition("### `lamurho.workflows`")[2]
    return {module: set(re.findall(r"`(\w+)`", text)) for module, text in rows.items()}


def test_the_manual_lists_every_public_name_under_its_module_and_no_other():
    walked = (module.name for module in pkgutil.walk_packages(lamurho.__path__, "lamurho."))
    modules = {name: importlib.import_module(name) for name in {"lamurho", *walked} - INTERNAL}
    public = {name: set(m.__all__) for name, m in modules.items() if hasattr(m, "__all__")}
    manual = listed()
    assert manual.keys() == public.keys()
    for name, names in public.items():
        assert [each for each in names if not hasattr(modules[name], each)] == []
        if name == "lamurho.workflows":  # its tables also say what each step returns
            assert names - manual[name] == set()
            assert manual[name].difference(*public.values()) == {"with", "intercept", "gradient"}
        else:
            assert manual[name] == names
