"""Many cases at once, on dask.distributed."""
