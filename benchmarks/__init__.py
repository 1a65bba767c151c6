"""The speed goals, each as a ratio to a baseline timed in the same run: `python -m benchmarks`."""
