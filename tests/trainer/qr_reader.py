"""Reads a drawn QR code back, by the standard's layout: level M, bytes, versions 3 to 6."""

import re

QUIET = 4
BLOCKS = {29: (1, 44), 33: (2, 32), 37: (2, 43), 41: (4, 27)}  # by width: how many, data bytes each
MASKS = [
    lambda y, x: (y + x) % 2,
    lambda y, x: y % 2,
    lambda y, x: x % 3,
    lambda y, x: (y + x) % 3,
    lambda y, x: (y // 2 + x // 3) % 2,
    lambda y, x: y * x % 2 + y * x % 3,
    lambda y, x: (y * x % 2 + y * x % 3) % 2,
    lambda y, x: ((y + x) % 2 + y * x % 3) % 2,
]


def dark_squares(svg):
    x = y = 0
    for verb, across, down in re.findall(r"([Mmh])(-?\d+) ?(\d*)", re.search(r'stroke="#000" d="([^"]+)', svg)[1]):  # fmt: skip
        if verb == "h":
            yield from ((y - QUIET, x - QUIET + step) for step in range(int(across)))
        x, y = x + int(across), y + int(down or 0)


def data_squares(width):
    """Up and down from the right, two columns at a time, around the fixed patterns."""
    for turn, right in enumerate([*range(width - 1, 6, -2), 5, 3, 1]):
        for y in range(width) if turn % 2 else reversed(range(width)):
            for x in (right, right - 1):
                finder = (y < 9 and (x < 9 or x >= width - 8)) or (x < 9 and y >= width - 8)
                alignment = max(abs(y - width + 7), abs(x - width + 7)) <= 2
                if not (finder or alignment or y == 6):
                    yield y, x


def read_qr(svg):
    width = int(re.search(r'viewBox="0 0 (\d+)', svg)[1]) - 2 * QUIET
    dark = set(dark_squares(svg))
    level, mask = divmod(int("".join("01"[(8, x) in dark] for x in range(5)), 2) ^ 0b10101, 8)
    assert level == 0
    bits = "".join("01"[(at in dark) == bool(MASKS[mask](*at))] for at in data_squares(width))
    blocks, size = BLOCKS[width]
    octets = re.findall(".{8}", bits)[: blocks * size]
    data = "".join("".join(octets[block::blocks]) for block in range(blocks))
    assert data[:4] == "0100"
    text = re.findall(".{8}", data[12:])[: int(data[4:12], 2)]
    return bytes(int(octet, 2) for octet in text).decode()
