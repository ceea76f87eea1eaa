"""`python -m translation` adds new messages to the catalogue, and drops those that are gone."""

from translation import catalogue
from translation.messages import messages

known = catalogue.read()
entries = {found.id: known.get(found.id, ()) for found in messages()}
catalogue.write(entries)
print(f"{len(catalogue.misfits(entries, entries))} of {len(entries)} messages need their Spanish.")
