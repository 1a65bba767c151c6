"""Endpoints to one result: groups, dropout, the ±5 tables and findings."""

from reportgen.study.calculation import calculate

__all__ = ["calculate"]
