"""A slow link to a server, as a relay on loopback that lasts as long as this process."""

import asyncio
import math
import time
from contextlib import suppress
from threading import Thread

from benchmarks.server import Server, free_port

PACKET = 1460


class _Direction:
    """One way along the link. Every connection shares its bandwidth."""

    def __init__(self, delay: float, bytes_a_second: float) -> None:
        self.delay, self.bytes_a_second = delay, bytes_a_second
        self.free_at = 0.0
        self.carried = self.requests = 0

    def arrival(self, data: bytes, not_before: float) -> float:
        self.carried += len(data)
        self.requests += data.startswith((b"GET /", b"POST /"))
        now = time.monotonic()
        self.free_at = max(self.free_at, now) + len(data) / self.bytes_a_second
        return max(self.free_at, not_before) + self.delay

    async def carry(
        self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter, not_before: float
    ) -> None:
        held: asyncio.Queue[tuple[float, bytes]] = asyncio.Queue()

        async def deliver() -> None:
            with suppress(OSError):
                while (parcel := await held.get())[1]:
                    await asyncio.sleep(parcel[0] - time.monotonic())
                    writer.write(parcel[1])
            writer.close()

        delivering = asyncio.create_task(deliver())
        most = PACKET if self.bytes_a_second < math.inf else 1 << 16
        with suppress(OSError):
            while data := await reader.read(most):
                held.put_nowait((self.arrival(data, not_before), data))
        held.put_nowait((0, b""))
        await delivering


class Relay:
    """Adds `seconds` to each round trip, and limits the bandwidth in each direction.

    With `handshakes`, a new connection carries nothing for one round trip, as with TCP.
    """

    def __init__(
        self,
        server: Server,
        seconds: float,
        bytes_a_second: float = math.inf,
        *,
        handshakes: bool = False,
    ) -> None:
        self._up, self._down = (_Direction(seconds / 2, bytes_a_second) for _ in range(2))

        async def relay(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
            ready = time.monotonic() + (seconds if handshakes else 0)
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", server.port)
            await asyncio.gather(
                self._up.carry(reader, far_writer, ready),
                self._down.carry(far_reader, writer, ready),
            )

        port, loop = free_port(), asyncio.new_event_loop()
        Thread(target=loop.run_forever, daemon=True).start()
        listening = asyncio.start_server(relay, "127.0.0.1", port)
        asyncio.run_coroutine_threadsafe(listening, loop).result()
        self.url = f"http://127.0.0.1:{port}"

    @property
    def requests(self) -> int:
        """How many requests the browser has made, counting each socket as one."""
        return self._up.requests

    @property
    def received(self) -> int:
        """How many bytes have been sent toward the browser."""
        return self._down.carried
