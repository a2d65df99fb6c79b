"""How long a table waits, and what memory is taken, while a stranger uploads 11 MB."""

import asyncio
import subprocess
import sys
import time
from pathlib import Path

from benchmarks.scratch import scratch_site, serving
from benchmarks.server import Server
from benchmarks.trainees import BareServer, Trainee

UPLOADS = 5
# From a process of its own, so that sending it holds up no simulated trainee.
SEND = """
import sys
from http.client import HTTPConnection

part = b'--x\\r\\nContent-Disposition: form-data; name="file"; filename="a"\\r\\n\\r\\n'
body = part + b"a\\r\\n" * 3_666_000 + b"\\r\\n--x--\\r\\n"
headers = {"Content-Type": "multipart/form-data; boundary=x", "Cookie": sys.argv[2]}
for _ in range(int(sys.argv[3])):
    connection = HTTPConnection("127.0.0.1", int(sys.argv[1]), timeout=60)
    connection.request("POST", "/variants/import/", body, headers)
    assert connection.getresponse().status >= 400
"""


def most_memory(server: Server) -> float:
    """In megabytes, since it started."""
    status = Path(f"/proc/{server.process.pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) / 1024 for line in status if line.startswith("VmHWM"))


async def measure(server: Server, trainee: Trainee) -> None:
    await trainee.connect(server)

    async def slowest_while(cookie: str, uploads: int) -> float:
        command = [sys.executable, "-c", SEND, str(server.port), cookie, str(uploads)]
        times, until = [], time.monotonic() + 2
        with subprocess.Popen(command) as sender:
            while sender.poll() is None or time.monotonic() < until:
                times.append(await trainee.time("action"))
                await asyncio.sleep(0.005)
        assert sender.returncode == 0
        return max(times)

    await slowest_while("", 1)  # the first page loads the templates
    idle = await slowest_while("", 0)
    print(f"{'Idle':22}{idle:6.0f} ms {1:5.1f} x {most_memory(server):5.0f} MB")
    for case, cookie in {"No cookie": "", "A made-up cookie": "sessionid=of-nobody"}.items():
        slowest = await slowest_while(cookie, UPLOADS)
        print(f"{case:22}{slowest:6.0f} ms {slowest / idle:5.1f} x {most_memory(server):5.0f} MB")


if __name__ == "__main__":
    with scratch_site(), serving(BareServer) as started:
        asyncio.run(measure(started, Trainee.seated("trainee", 7, 3000)))
