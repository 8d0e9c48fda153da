"""Usage: newer_dask.py LAUNCHER ARGUMENT...

Runs trawl-cluster on a Dask that has register_plugin, with its rule on types, and no longer has
register_worker_plugin.
"""

import sys
from pathlib import Path

import distributed
from trawl_cluster.main import main

older = getattr(distributed.Client, "register_worker_plugin", None)


def register_plugin(client, plugin, name=None):
    if not isinstance(plugin, distributed.WorkerPlugin):
        raise TypeError("a plugin must inherit from WorkerPlugin")
    return older(client, plugin, name=name)


if not hasattr(distributed.Client, "register_plugin"):
    distributed.Client.register_plugin = register_plugin
if older:
    del distributed.Client.register_worker_plugin
sys.exit(main(Path(sys.argv.pop(1))))
