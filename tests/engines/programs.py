"""Find the browsers and their drivers. Run as a module, install those that are missing."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

DEBIAN = {
    "firefox-esr": "firefox-esr",
    "WebKitWebDriver": "webkit2gtk-driver",
    "Xvfb": "xvfb",
    "scrot": "scrot",
}
FONTS = "fonts-liberation"
# Debian does not package geckodriver.
CONDA = Path(sys.prefix) / "geckodriver"
ADVICE = {
    **{name: f"Install Debian's {package}." for name, package in DEBIAN.items()},
    "geckodriver": "Put Mozilla's on PATH, or install micromamba to get it from conda-forge.",
}


def find(program):
    return shutil.which(program) or shutil.which(program, path=CONDA / "bin")


def need(program):
    return find(program) or sys.exit(f"{program} is missing. {ADVICE[program]}")


def install():
    missing = [package for program, package in DEBIAN.items() if not find(program)]
    if missing and shutil.which("apt-get") and os.geteuid() == 0:
        apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
        subprocess.run([*apt, "update"])
        subprocess.run([*apt, "install", "-y", "--no-install-recommends", *missing, FONTS])
    if not find("geckodriver") and shutil.which("micromamba"):
        where = ["--prefix", CONDA, "--override-channels", "--channel", "conda-forge"]
        subprocess.run(["micromamba", "create", "--yes", "--quiet", *where, "geckodriver"])
    for program in ADVICE:
        need(program)


if __name__ == "__main__":
    install()
