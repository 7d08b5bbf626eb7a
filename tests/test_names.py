import ast
from collections import defaultdict
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parent.parent
SOURCE_FOLDERS = ("kenndaten", "expectations", "flows", "schemas", "tasks", "warehouse")


def test_no_two_classes_share_a_name():
    # The symlinks in kenndaten/ show some files a second time.
    paths = {path.resolve() for name in SOURCE_FOLDERS for path in (ROOT / name).rglob("*.py")}
    files_of_name = defaultdict(list)
    for path in sorted(paths):
        for node in ast.parse(path.read_bytes()).body:
            if isinstance(node, ast.ClassDef):
                files_of_name[node.name].append(str(path))
    assert "Release" in files_of_name
    assert {name: files for name, files in files_of_name.items() if len(files) > 1} == {}
