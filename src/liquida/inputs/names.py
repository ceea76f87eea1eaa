"""The normal form in which headers, file names and choices are compared."""

import re
import unicodedata

_SEPARATORS = re.compile(r"[\W_]+")


def fold(text: str) -> str:
    """Drop case and accents, and join the words with `_`.

    >>> fold(" Capacity (MW) "), fold("Fecha-Hora"), fold("Inyección")
    ('capacity_mw', 'fecha_hora', 'inyeccion')
    """
    letters = unicodedata.normalize("NFKD", text).casefold()
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _SEPARATORS.sub("_", bare).strip("_")
