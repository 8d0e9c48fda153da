"""Starts the servers of --local, with a key from openssl, and asks each who it is: with that key,
with another run's, and without TLS. Then asks their HTTP ports for a page."""

import asyncio
import http.client
import sys
import tempfile
from pathlib import Path

import distributed
from trawl_cluster import engine


async def ask(address, security, seconds):
    arguments = security.get_connection_args("client")
    try:
        async with distributed.rpc(address, timeout=seconds, connection_args=arguments) as server:
            await server.identity()
    except OSError:
        return "refuses"
    return "answers"


async def ask_all(address, ours, other):
    plain = address.replace("tls://", "tcp://")
    return await asyncio.gather(ask(address, ours, 60), ask(address, other, 0.3),
                                ask(plain, distributed.Security(), 0.3))


if __name__ == "__main__":
    sys.modules["cryptography"] = None
    other = engine.temporary_credentials(Path(tempfile.mkdtemp(dir=".")).resolve())
    with engine.connect(None, 1, Path(tempfile.mkdtemp(dir=".")).resolve()) as client:
        ours, scheduler = client.security, client.cluster.scheduler
        worker, = scheduler.workers.values()
        for address in (scheduler.address, worker.address, worker.nanny):
            print(address.partition(":")[0], *asyncio.run(ask_all(address, ours, other)))
        for port in (scheduler.http_server.port, worker.services["dashboard"]):
            connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
            connection.request("GET", "/health")
            print(connection.getresponse().status)
