import os
import re
import subprocess
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]


@pytest.fixture
def example():
    """Finds a code block of the manual."""
    def find(page, containing):
        blocks = re.findall(r"```\w*\n(.*?)```", (CHECKOUT / page).read_text(), re.DOTALL)
        return next(block for block in blocks if containing in block)

    return find


@pytest.fixture
def shell(tmp_path):
    """Runs a command in a scratch folder that has this checkout's scripts/, with no display."""
    (tmp_path / "scripts").symlink_to(CHECKOUT / "scripts")
    environment = {k: v for k, v in os.environ.items() if "DISPLAY" not in k}

    def run(*command, succeeds=True):
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True,
                              text=True, timeout=240)
        assert (done.returncode == 0) == succeeds, done.stdout + done.stderr
        return done.stdout + done.stderr

    return run
