"""Case and result files."""
