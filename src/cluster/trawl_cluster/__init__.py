"""trawl-cluster: runs a trawl command as shards on Dask, and puts their output together."""
