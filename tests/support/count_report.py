"""Prints the passed and failed cases of a JUnit report. No report, or no case, is one failure."""

import sys
from pathlib import Path
from xml.etree import ElementTree

report = Path(sys.argv[1])
cases = list(ElementTree.parse(report).iter("testcase")) if report.exists() else []
failed = sum(any(part.tag in ("failure", "error") for part in case) for case in cases)
skipped = sum(case.find("skipped") is not None for case in cases)
print(len(cases) - failed - skipped, failed if cases else 1)
