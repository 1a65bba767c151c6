"""How large a spec may be. Each limit is far above real use."""

MOST_BYTES = 2**20
MOST_DEPTH = 20
MOST_VALUES = 5_000
MOST_ENDPOINTS = 50

TOO_MANY_BYTES = "The file is larger than 1 MB, the limit for a spec. Check that it is the right file."
TOO_DEEP = f"The spec is nested more than {MOST_DEPTH} levels deep. Check its brackets and indentation."
TOO_MUCH = (
    f"The spec holds more than {MOST_VALUES:,} keys and values, or more than 1 MB of text, "
    "counting each repeat of an alias. Shorten it."
)
