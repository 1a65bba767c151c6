"""The audit trail: the record inside a report, `verify`, `diff` and `validate`."""
