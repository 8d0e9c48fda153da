"""On PYTHONPATH, this stops every Python process from listening, connecting or looking up a name
anywhere but on loopback, and notes each attempt in the file $TRAWL_TEST_STRAYS."""

import gc
import os
import sys


def watch(event, arguments):
    if event in ("socket.bind", "socket.connect", "socket.sendto"):
        host = arguments[1][0] if isinstance(arguments[1], tuple) else "127.0.0.1"
    elif event in ("socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr"):
        host = arguments[0]
    else:
        return
    if host not in ("127.0.0.1", "::1"):
        with open(os.environ["TRAWL_TEST_STRAYS"], "a") as strays:
            print(event, repr(host), file=strays)
        raise PermissionError(f"{event} beyond loopback: {host!r}")


sys.addaudithook(watch)

# Dask imports these only to compare their versions, which takes a third of a short run.
sys.modules.update(numpy=None, pandas=None)

# Collections during Dask's import free nothing, and take a third of what is left.
gc.set_threshold(100_000)
