"""Exit codes other than 0. A command ends with one by `raise SystemExit(code)`."""

CHECK_FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130
