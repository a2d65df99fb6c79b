"""Make .venv and install the pinned dependencies. Does nothing when they are already there."""

import hashlib
import os
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def has_pip() -> bool:
    probe = [str(PYTHON), "-c", "import pip"]
    return PYTHON.exists() and subprocess.run(probe, capture_output=True).returncode == 0


def install(extras: list[str]) -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    wanted = project["dependencies"] + [
        name for extra in extras for name in project["optional-dependencies"][extra]
    ]
    pins = ROOT / "constraints.txt"
    digest = hashlib.sha256(pins.read_bytes() + " ".join(wanted).encode()).hexdigest()
    stamp = VENV / "-".join(["installed", *extras])
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print("Installing into .venv. This takes a minute, once.", flush=True)
    if not has_pip():
        venv.create(VENV, clear=True, symlinks=os.name != "nt", with_pip=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.run([*pip, "--constraint", str(pins), *wanted]).returncode:
        sys.exit("The install failed. The cause is shown above. The first run needs the internet.")
    stamp.write_text(digest)


if __name__ == "__main__":
    install(sys.argv[1:])
