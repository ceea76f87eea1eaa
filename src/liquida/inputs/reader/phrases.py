"""The phrases with which the reader's findings name a cell, or the columns that a sheet lacks."""

from collections.abc import Sequence

from liquida.language import N_, english

# A header or a column's name is never translated, but a layout may put words of its own in their
# place. Each of these fits such a phrase more closely than the template that made it, and so is
# the one by which it is retold.
_WITH_OWN_WORDS = (
    N_('"{text}" in a value'),
    N_('"{text}" in a value of {subject}'),
    N_("The cell in a value"),
    N_("The cell in a value of {subject}"),
    N_('"{text}" in the header'),
    N_('"{text}" in the label'),
    N_("The cell in the label"),
    N_('"{text}" in the date'),
    N_('"{text}" in the date of {subject}'),
    N_('"{text}" in the file\'s name'),
    N_('"{text}" in column {place}'),
    N_('"{text}" in column {place} of {subject}'),
    N_('"a formula with no result" in {header}'),
    N_('"a formula with no result" in {header} of {subject}'),
    N_('"a formula with no result" in a value of {subject}'),
    N_("for {unit} or {others:t}"),
    N_("for any {subject}"),
    N_("for any interval (00:15, or 1)"),
    N_("for the hours 01:00 to 24:00"),
)


def cell_named(text: str, header: str, subject: str = "") -> str:
    """
    >>> cell_named("12x", "kWh", "M1"), cell_named("", "Medidor")
    ('"12x" in kWh of M1', 'The cell in Medidor')
    """
    if text:
        form = N_('"{text}" in {header} of {subject}') if subject else N_('"{text}" in {header}')
    else:
        form = N_("The cell in {header} of {subject}") if subject else N_("The cell in {header}")
    return english(form, text=text, header=header, subject=subject)


def for_each(columns: Sequence[str]) -> str:
    """
    >>> for_each(["meter", "mwh or kwh"])
    'for meter, nor for mwh or kwh'
    """
    first, *rest = columns
    if not rest:
        return english("for {column}", column=first)
    return english("for {column}, nor {rest:t}", column=first, rest=for_each(rest))
