"""All that touches Dask: reaching a cluster, running shards as tasks, and fetching their output."""

import concurrent.futures
import importlib
import logging
import shutil
import subprocess
import uuid
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, Optional

from . import worker
from .console import Failure

# Dask's annotations differ from release to release, and many of its calls have none.
distributed: Any = importlib.import_module("distributed")
dask: Any = importlib.import_module("dask")
cloudpickle: Any = importlib.import_module("cloudpickle")

LOOPBACK = "127.0.0.1"
TASKS_A_THREAD = 4  # sent and not yet written out; this bounds the output that waits on workers
RERUNS = 3  # of a shard whose output was lost on the way
CONNECT_SECONDS = 10


# Dask's servers also answer plain HTTP, which TLS does not cover, so they are given no pages.
NO_PAGES: dict[str, list[str]] = {"distributed.scheduler.http.routes": [],
                                  "distributed.worker.http.routes": []}


def temporary_credentials(folder: Path) -> Any:
    """A key and a certificate for this run alone. Only this user can read the folder."""
    with suppress(ImportError):  # of cryptography, which Dask does not bring with it
        return distributed.Security.temporary()
    if not shutil.which("openssl"):
        raise Failure("--local needs a key to keep other users out; install openssl, or run "
                      "'apt install python3-cryptography' or 'pip install cryptography'")
    key, certificate = str(folder / "key.pem"), str(folder / "certificate.pem")
    done = subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days",
                           "365", "-subj", "/CN=trawl", "-keyout", key, "-out", certificate],
                          stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if done.returncode != 0:
        raise Failure(f"openssl cannot make a key for --local: {done.stderr.strip()}")
    files = {f"tls_{role}_{kind}": path for role in ("client", "scheduler", "worker")
             for kind, path in (("key", key), ("cert", certificate))}
    return distributed.Security(require_encryption=True, tls_ca_file=certificate, **files)


def local_cluster(workers: int, folder: Path) -> Any:
    """LocalCluster would leave an HTTP port open on every interface, dashboard or none."""
    security = temporary_credentials(folder)
    shared: dict[str, object] = {"host": LOOPBACK, "protocol": "tls", "security": security,
                                 "dashboard": False, "dashboard_address": f"{LOOPBACK}:0"}
    scheduler: dict[str, object] = {**shared, "port": 0}
    each = {**shared, "nthreads": 1, "memory_limit": 0, "local_directory": str(folder),
            "silence_logs": logging.CRITICAL}
    return distributed.SpecCluster(
        scheduler={"cls": distributed.Scheduler, "options": scheduler},
        workers={name: {"cls": distributed.Nanny, "options": each} for name in range(workers)},
        security=security, silence_logs=logging.CRITICAL)


@contextmanager
def connect(scheduler: Optional[str], workers: int, folder: Path) -> Iterator[Any]:
    """Gives a client. Whatever Dask raises meanwhile becomes a Failure."""
    logging.disable(logging.CRITICAL)
    with ExitStack() as stack:
        stack.enter_context(dask.config.set(NO_PAGES))
        try:
            cluster = scheduler or stack.enter_context(local_cluster(workers, folder))
            client = stack.enter_context(distributed.Client(cluster, timeout=CONNECT_SECONDS))
        except (OSError, ValueError, RuntimeError) as error:
            task = f"reach the scheduler at {scheduler}" if scheduler else "start the workers"
            raise Failure(f"cannot {task}: {error}") from error
        try:
            yield client
        except distributed.KilledWorker as error:
            raise Failure("workers keep dying on one shard; results are incomplete") from error
        except (concurrent.futures.CancelledError, distributed.CancelledError, OSError) as error:
            raise Failure("lost the scheduler; results are incomplete") from error


class Shards:
    """One job on a cluster. Leaving it stops the shards that are left, and removes their files."""

    def __init__(self, client: Any, job: worker.Job, on_wait: Callable[[], None]) -> None:
        self.client = client
        self.job = job
        self.on_wait = on_wait
        self.name = f"trawl-{uuid.uuid4().hex}"

    def __enter__(self) -> "Shards":
        cloudpickle.register_pickle_by_value(worker)
        # Dask has had register_plugin since 2023.9, and takes only its own subclasses there.
        plugin = type("Plugin", (worker.Runner, distributed.WorkerPlugin), {})(self.job)
        if hasattr(self.client, "register_plugin"):
            self.client.register_plugin(plugin, name=self.name)
        else:
            self.client.register_worker_plugin(plugin, name=self.name)
        return self

    def __exit__(self, *details: object) -> None:
        if self.client.status == "running":
            with suppress(OSError):
                self.client.unregister_worker_plugin(self.name)

    def threads(self) -> int:
        return sum(self.client.nthreads().values())

    def submit(self, extra: list[str]) -> Any:
        name = self.name

        def shard(words: list[str]) -> Any:  # a local function always travels by value
            return distributed.get_worker().plugins[name].run(words)

        return self.client.submit(shard, extra, pure=False)

    def wait(self, task: Any) -> worker.Result:
        while not task.done():
            self.on_wait()
            with suppress(distributed.TimeoutError):
                distributed.wait(task, timeout=0.5)
        result: worker.Result = task.result()
        if result["problem"]:
            raise Failure(f"the worker at {result['worker']} {result['problem']}")
        return result

    def in_order(self, shards: Iterable[list[str]]) -> Iterator[tuple[list[str], worker.Result]]:
        """Runs the command once with each list of options, a few ahead of those that are taken."""
        sent: deque[tuple[list[str], Any]] = deque()
        window = 0
        for number, extra in enumerate(shards):
            if number % 16 == 0:  # workers come and go
                window = TASKS_A_THREAD * max(1, self.threads())
            sent.append((extra, self.submit(extra)))
            while len(sent) >= window:
                yield sent[0][0], self.wait(sent.popleft()[1])
        while sent:
            yield sent[0][0], self.wait(sent.popleft()[1])

    def fetch(self, result: worker.Result, offset: int) -> bytes:
        """A piece of the output, or none if its worker is gone."""
        address = result["worker"]
        with suppress(OSError):
            if address in self.client.nthreads():
                pieces = self.client.run(worker.read_piece, result["spool"], offset,
                                         workers=[address])
                return bytes(pieces[address])
        return b""

    def output(self, extra: list[str], result: worker.Result) -> Iterator[bytes]:
        """A shard's output. It is the same every time, so after a loss it goes on where it was."""
        yield result["first_piece"]
        offset, size, reruns = len(result["first_piece"]), result["size"], 0
        while offset < size:
            piece = self.fetch(result, offset)
            offset += len(piece)
            yield piece
            if piece:
                continue
            reruns += 1
            result = self.wait(self.submit(extra))
            if reruns > RERUNS or result["size"] != size:
                raise Failure(f"cannot fetch the output of {extra[0]}; results are incomplete")
