import ast
import json
import subprocess
import sys
from pathlib import Path

import lamurho

LOOK = """
import json, sys
from lamurho.workflows import steps
print(json.dumps([[run.__name__ for _, run in steps._STEPS.values()], list(sys.modules)]))
"""


def test_the_workflows_load_every_step_and_nothing_slow():
    """A project that has just been opened can only update what has a registered step."""
    printed = subprocess.run([sys.executable, "-c", LOOK], capture_output=True, check=True).stdout
    registered, loaded = json.loads(printed)
    written = [
        node.name
        for path in (Path(lamurho.__file__).parent / "workflows").rglob("*.py")
        for node in ast.parse(path.read_text("utf-8")).body
        if "step" in map(ast.unparse, getattr(node, "decorator_list", ()))
    ]
    assert "run_flow" in written
    assert sorted(registered) == sorted(written)
    assert not {"CoolProp", "scipy.signal", "resfo", "dask", "distributed"} & set(loaded)
