#!/usr/bin/env python3
"""tutorial.py PAGE: follows the page in the current folder, with the cslid that is on the PATH.

It saves each ```sl block under the name in its first line, and runs the command of each ```console block,
whose output must be the rest of that block.
"""
import difflib
import re
import shlex
import subprocess
import sys
from pathlib import Path

page = Path(sys.argv[1])
commands = 0
for language, block in re.findall(r"^```(\w+)\n(.*?)^```$", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL):
    first, _, shown = block.partition("\n")
    if language == "sl" and first.startswith("# "):
        Path(first[2:]).write_text(block, encoding="utf-8")
    elif language == "console" and first.startswith("$ "):
        run = subprocess.run(shlex.split(first[2:]), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=120)
        difference = difflib.unified_diff(shown.splitlines(True), run.stdout.splitlines(True), page.name, "cslid")
        if run.returncode != 0 or run.stdout != shown:
            sys.exit(f"FAILED: {first} has status {run.returncode}\n{''.join(difference)}")
        commands += 1
    else:
        sys.exit(f"FAILED: {page.name} has a block that is neither a named file nor a command: {first}")

if commands == 0:
    sys.exit(f"FAILED: {page.name} has no command")
print(f"{commands} commands print what {page.name} shows")
