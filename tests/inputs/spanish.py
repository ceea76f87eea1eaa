"""Tells whether a text that should be Spanish has English left in it."""

import re

# No Spanish word, and no name of a table, a column or an option, is one of these.
_ENGLISH = re.compile(
    r"(?<![\w-])(?:the|is|are|it|its|of|in|or|nor|and|not|that|with|for|any|this|more|hidden|week"
    r" \d|column \d|write|must)(?![\w-])",
    re.IGNORECASE,
)


def english_in(text):
    """The English words, each with what surrounds it."""
    return [text[max(word.start() - 30, 0) : word.end() + 30] for word in _ENGLISH.finditer(text)]
