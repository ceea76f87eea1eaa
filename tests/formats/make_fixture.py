"""Archives a small market with its warehouse, in the format that this version writes.

    python -m tests.formats.make_fixture

Run it for a format's first release, and never after: later versions must open the archive as it is.
"""

import tarfile
import tempfile
from pathlib import Path

from liquida.warehouse.records import FORMAT_VERSION
from tests.commands import liquida
from tests.small_market import write_market

CORRECTION = "meter,interval_end,mwh,version\nM-CITY,2025-02-01 01:00,49,1\n"


def without_owner(member):
    return member.replace(uid=0, gid=0, uname="", gname="", mtime=0, deep=False)


def without_derived_files(member):
    parts = member.name.split("/")[1:]
    is_derived = parts[:1] == ["warehouse"] and parts[1:2] not in (
        [],
        ["revisions"],
        ["runs"],
        ["ledger"],
    )
    return None if is_derived else without_owner(member)


def settle(market, month, status):
    done = liquida("settle", market, month)
    assert done.status == status, done


def main():
    """February has two revisions, and March is blocked for want of readings."""
    with tempfile.TemporaryDirectory() as scratch:
        market = write_market(Path(scratch), ["2025-02"])
        settle(market, "2025-02", 0)
        (market / "readings" / "correction.csv").write_text(CORRECTION)
        settle(market, "2025-02", 0)
        settle(market, "2025-03", 3)
        target = Path(__file__).with_name(f"format-{FORMAT_VERSION}.tar.xz")
        with tarfile.open(target, "w:xz") as archive:
            archive.add(market, "market", filter=without_derived_files)
    print(f"{target}: {target.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
