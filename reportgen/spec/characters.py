"""The characters that keyboards, input methods and Word put where plain ones are meant."""

import re

from reportgen.text import with_newlines

INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff\x1a"
IDEOGRAPHIC_SPACE = "\u3000"
SPACES = " \t\v\f\xa0\u2002\u2003\u2007\u2009\u200a\u202f" + IDEOGRAPHIC_SPACE + INVISIBLE

_PLAIN = str.maketrans(
    {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
    | dict.fromkeys(SPACES + "\n", " ")
    | dict.fromkeys(INVISIBLE + "\xad", "")
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2212\ufe63", "-")
    | {"。": ".", "·": ".", "∶": ":", "﹪": "%"}
)
_UNPRINTABLE = re.compile("[\0-\t\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]")
_WORD_HYPHEN = "\x1e"


def plain(text: str) -> str:
    """A number or a name with ASCII for its look-alikes, and without spaces or curly quotes around it.

    Unicode's own normalisation would not do: it turns 10² into 102.
    """
    return text.translate(_PLAIN).strip(" “”‘’")


def printable(text: str) -> str:
    """Users' words without control characters. Every kind of line break becomes a newline."""
    # JSON spells an emoji as two halves, which this joins.
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
    text = with_newlines(text).replace("\t", " ").replace(_WORD_HYPHEN, "-")
    return _UNPRINTABLE.sub("", text).strip(" \n")
