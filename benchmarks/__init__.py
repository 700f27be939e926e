"""xltcc against its peers, on the same work in the same process: `python -m benchmarks`."""
