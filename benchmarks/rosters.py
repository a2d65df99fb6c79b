"""How long a 20,000-row roster takes to preview, and in how much memory, in each format.

The baseline is the same roster as xlsx, read by the last release that used openpyxl for it. That
is taken from git, and run in turn with the rest.
"""

import argparse
import io
import json
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.roster_files import FORMATS, Cell, Rows, as_csv, as_xlsx
from benchmarks.server import MANAGE

BASELINE = "5f2af69"
# Run in a process of its own, in either checkout, so that its peak memory is its own.
PREVIEW = """
import json, sys, time
from benchmarks.scratch import scratch_site

def kilobytes(name):
    return next(int(line.split()[1]) for line in open("/proc/self/status") if name in line)

with scratch_site():
    from django.core.files.uploadedfile import SimpleUploadedFile
    from django.test import Client
    from trainer.accounts.models import Person
    from trainer.database import migrate

    migrate()
    client = Client(headers={"Host": "localhost"})
    client.force_login(Person.objects.create(username="manager", is_manager=True))
    client.post("/people/import/", {"file": SimpleUploadedFile("a", b"ID,Name\\n1,Test")})
    file = SimpleUploadedFile("roster", open(sys.argv[1], "rb").read())
    open("/proc/self/clear_refs", "w").write("5")
    start = time.perf_counter()
    page = client.post("/people/import/", {"file": file}).text
    seconds = time.perf_counter() - start
    assert sys.argv[2] in page
    print(json.dumps([seconds, kilobytes("VmHWM") / 1024]))
"""


def roster(people: int) -> Rows:
    rows: list[list[str | Cell]] = [["Employee ID", "First name", "Last name", "Email", "Class"]]
    for n in range(1, people + 1):
        number = Cell(f"{n:06}", n, "000000")
        rows.append([number, "Tést", f"Trainee {n}", f"t{n}@example.com", "Days"])
    return rows


def as_western(rows: Rows) -> bytes:
    return as_csv(rows).decode().encode("cp1252")


def preview(checkout: Path, file: Path, expected: str) -> list[float]:
    command = [sys.executable, "-c", PREVIEW, str(file), expected]
    figures: list[float] = json.loads(subprocess.check_output(command, cwd=checkout))
    return figures


def checked_out(commit: str, folder: Path) -> Path:
    packed = subprocess.check_output(["git", "archive", commit], cwd=MANAGE.parent)
    with tarfile.open(fileobj=io.BytesIO(packed)) as archive:
        archive.extractall(folder, filter="data")
    # It only words one refusal, and is no longer installed.
    (folder / "charset_normalizer.py").write_text("from_bytes = None")
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    runs = parser.parse_args().runs
    with tempfile.TemporaryDirectory() as name:
        folder, whole, too_long = Path(name), roster(20_000), roster(45_000)
        (folder / "baseline.xlsx").write_bytes(as_xlsx(whole))
        cases = {"baseline": (checked_out(BASELINE, folder), folder / "baseline.xlsx", "<b>20000<")}
        for kind, write in (FORMATS | {"CSV, Western": as_western}).items():
            for case, rows, expected in (
                (kind, whole, "<b>20000<"),
                (f"{kind}, refused", too_long, "That file cannot be read"),
            ):
                (folder / case).write_bytes(write(rows))
                cases[case] = MANAGE.parent, folder / case, expected
        taken = [{case: preview(*each) for case, each in cases.items()} for _ in range(runs)]
    for case in cases:
        seconds, memory = (median(run[case][at] for run in taken) for at in (0, 1))
        times = [median(run[case][at] / run["baseline"][at] for run in taken) for at in (0, 1)]
        print(f"{case:26}{seconds:5.2f} s {times[0]:5.2f} x {memory:6.0f} MB {times[1]:5.2f} x")


if __name__ == "__main__":
    main()
