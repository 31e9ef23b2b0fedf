"""A pool of processes that can be killed, and its twin on a Dask cluster."""
