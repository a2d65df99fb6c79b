"""Find Chromium for the browser tests. Run as a module, install it if it is missing."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

ADVICE = (
    "The browser tests need Chromium. Install it with your system's package manager, "
    "or set TRAINER_CHROMIUM to the path of Chromium or Chrome."
)
# The shell builds no toolbar for each new window, which makes a short test a third quicker.
SHELL = "chromium-headless-shell"
NAMES = (SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


def find(playwright):
    if named := os.environ.get("TRAINER_CHROMIUM"):
        return shutil.which(named)
    downloaded = playwright.chromium.executable_path
    on_path = next(filter(None, map(shutil.which, NAMES)), None)
    return on_path or (downloaded if Path(downloaded).exists() else None)


def installers():
    if shutil.which("apt-get") and os.geteuid() == 0:
        for browser in (SHELL, "chromium"):
            packages = [browser, "fonts-liberation"]
            yield [["apt-get", "update", "-qq"], ["apt-get", "install", "-y", "-qq", *packages]]
    yield [[sys.executable, "-m", "playwright", "install", "chromium"]]


def main():
    with sync_playwright() as playwright:
        for commands in [] if os.environ.get("TRAINER_CHROMIUM") else installers():
            if find(playwright):
                break
            for command in commands:
                subprocess.run(command, env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"})
        if not find(playwright):
            sys.exit(ADVICE)


if __name__ == "__main__":
    main()
