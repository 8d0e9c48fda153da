"""A real Dask scheduler and its workers, as processes of their own on loopback."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SERVER = """
import asyncio, sys
import distributed

async def serve(role, meeting_place, folder):
    where = dict(host="127.0.0.1", dashboard=False, dashboard_address="127.0.0.1:0",
                 scheduler_file=meeting_place)
    server = (distributed.Scheduler(port=0, **where) if role == "scheduler" else
              distributed.Worker(nthreads=1, local_directory=folder, **where))
    async with server:
        print("ready", flush=True)
        await server.finished()

asyncio.run(serve(*sys.argv[1:]))
"""


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (answer := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(condition)
        time.sleep(0.02)
    return answer


class Rig:
    def __init__(self, workers):
        self.scratch = tempfile.TemporaryDirectory()
        self.folder = Path(self.scratch.name)
        self.strays = self.folder / "strays"
        self.strays.touch()
        self.environment = {**os.environ, "TRAWL_TEST_STRAYS": str(self.strays),
                            "PYTHONPATH": str(Path(__file__).resolve().parent / "loopback")}
        self.processes = []
        self.scheduler, = self.start("scheduler", 1)
        self.address = json.loads((self.folder / "scheduler.json").read_text())["address"]
        self.workers = self.start("worker", workers)

    def start(self, role, count):
        homes = [Path(tempfile.mkdtemp(dir=self.folder)) for _ in range(count)]
        started = [subprocess.Popen(
            [sys.executable, "-c", SERVER, role, self.folder / "scheduler.json", home],
            cwd=home, env=self.environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
            for home in homes]
        self.processes += started
        for process, home in zip(started, homes):
            process.home = home
            with process.stdout:
                if process.stdout.readline() != b"ready\n":
                    self.close()
                    raise RuntimeError(f"the {role} did not start")
        return started

    def job_files(self, worker):
        """What jobs have put on the worker's disk."""
        return [Path(folder, name) for folder, _, names in os.walk(worker.home)
                for name in names if Path(folder).name.startswith("trawl-")]

    def close(self):
        for process in self.processes:
            process.kill()
            process.wait()
        self.scratch.cleanup()
