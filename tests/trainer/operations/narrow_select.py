"""manage.py, with only a select() that stops at 512 sockets, as Python has on Windows."""

import select
import selectors

from trainer.cli import main


def narrow(readers, writers, failures, timeout=None):
    if max(len(readers), len(writers)) > 512:
        raise ValueError("too many file descriptors in select()")
    if not readers and not writers:
        raise OSError(10022, "An invalid argument was supplied")
    return select.select(readers, writers, failures, timeout)


if __name__ == "__main__":
    selectors.SelectSelector._select = staticmethod(narrow)
    selectors.DefaultSelector = selectors.SelectSelector
    main()
