"""Running a function on many items at once."""

import multiprocessing
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import cv2

Item = TypeVar("Item")
Result = TypeVar("Result")

jobs: list[Callable[[int], Any]] = []  # reach the workers through fork, and so are never copied


def run(index: int) -> Any:
    return jobs[-1](index)


def on_all_cores(function: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    cv2.setNumThreads(0)
    jobs[:] = [lambda index: function(items[index])]
    with multiprocessing.get_context("fork").Pool() as pool:
        return list(pool.imap(run, range(len(items)), 1 + len(items) // 200))
