"""The release number, which every report prints."""

__version__ = "0.1.0"
