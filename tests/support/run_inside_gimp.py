"""Runs pytest in GIMP's Python interpreter, where the tests can call its procedures."""

import os

import pytest

arguments = os.environ["SELFSAME_PYTEST"].splitlines()
pytest.main(["-q", "--capture=sys", f"--junitxml={os.environ['SELFSAME_REPORT']}", *arguments])
