"""A market's landed extracts, as input files."""

from collections import Counter
from collections.abc import Sequence

from liquida.inputs.discovery import Claims
from liquida.inputs.extracts.store import Extract
from liquida.inputs.market_file import MARKET_FILE
from liquida.inputs.sources import Fault, InputFile


def landed_files(
    extracts: Sequence[Extract], faults: list[Fault]
) -> dict[Extract, list[InputFile]]:
    """The files of each span of these sources that has landed.

    A remote file goes by its address, and a query's rows as `database/readings/2025-01.parquet`.
    """
    claims, queries = Claims(MARKET_FILE, faults), Counter[str]()
    found: dict[Extract, list[InputFile]] = {}
    for whole in extracts:
        source = whole.source
        queries[source.table] += bool(source.query)
        nth = f"-{queries[source.table]}" * (queries[source.table] > 1)
        for extract in whole.of_every_span():
            rows = f"database/{source.table}{nth}{f'/{extract.span}' * source.is_bounded}.parquet"
            for address, file in (extract.landed().files or {}).items():
                files = found.setdefault(extract, [])
                if claims.allows(source, name := address or rows):
                    files.append(
                        InputFile(extract.folder / file.stored, name, source.table, source)
                    )
    return found
