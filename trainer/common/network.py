"""Finds the addresses at which a phone can reach this server.

Finding them sends nothing and looks up no name.
"""

import socket
import struct
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from ipaddress import IPv4Address, ip_address

_RUNNING = 0x40  # an interface's flag: a cable is in, or Wi-Fi has joined


def is_loopback(host: str) -> bool:
    """Whether a name or address means "this machine" to whichever machine is asked."""
    name = host.strip("[]").lower()
    try:
        address = ip_address(name)
    except ValueError:
        return name == "localhost" or name.endswith(".localhost")
    return address.is_loopback or address.is_unspecified


def in_a_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def hosts_for_phones(listening_on: str, named: Iterable[str]) -> list[str]:
    """The hosts at which a phone may reach the server, likeliest first.

    There are none if the server is not on a network.

    The site's own names lead, since only they can know of a router or container in between.
    """
    # Only on Windows does a socket on every IPv6 address refuse IPv4.
    if listening_on == "0.0.0.0" or (listening_on == "::" and sys.platform != "win32"):
        own = own_addresses()
    elif listening_on == "::":
        own = []
    elif is_loopback(listening_on):
        return []
    else:
        own = [in_a_url(listening_on)]
    # A phone does not know a PC by its bare name, and ".example.com" is a pattern.
    names = (name for name in named if "." in name and name[0] != "." and not is_loopback(name))
    return list(dict.fromkeys([*names, *own]))


def own_addresses() -> list[str]:
    usable = (
        each for each in interface_addresses() if not (each.is_loopback or each.is_link_local)
    )
    # Wi-Fi routers mostly give out 192.168, while containers and virtual machines take 172.
    order = {192: 0, 10: 1, 172: 3}
    return [str(each) for each in sorted(usable, key=lambda each: order.get(each.packed[0], 2))]


def interface_addresses() -> list[IPv4Address]:
    with suppress(OSError):
        return list(_asked_of_the_system())
    return []


def _asked_of_the_system() -> Iterator[IPv4Address]:
    if sys.platform == "win32":
        # Windows answers the empty name from its own list of adapters.
        for *_, (address, *_) in socket.getaddrinfo("", None, socket.AF_INET, socket.SOCK_STREAM):
            yield IPv4Address(address)
        return
    import fcntl

    # SIOCGIFFLAGS and SIOCGIFADDR: Linux's numbers, or those of macOS and the BSDs.
    flags, address = (0x8913, 0x8915) if sys.platform == "linux" else (0xC0206911, 0xC0206921)
    with socket.socket(type=socket.SOCK_DGRAM) as handle:
        for _, name in socket.if_nameindex():
            request = struct.pack("256s", name.encode())
            with suppress(OSError):  # it has no IPv4 address
                if struct.unpack_from("H", fcntl.ioctl(handle, flags, request), 16)[0] & _RUNNING:
                    yield IPv4Address(fcntl.ioctl(handle, address, request)[20:24])
