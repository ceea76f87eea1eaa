"""Archives a small market with its ledger, in the format that this version writes.

    python -m tests.formats.make_ledger_fixture

Run it for a format's first release, and never after: later versions must open the archive as it is.
"""

import tarfile
import tempfile
from pathlib import Path
from unittest.mock import patch

from liquida.warehouse.records import FORMAT_VERSION
from tests.commands import liquida
from tests.formats.make_fixture import CORRECTION, settle, without_derived_files
from tests.small_market import append, write_market

TERMS = '[settings]\ncurrency = "BOB"\ntax_rate = 0.13\ntax_included = true'
BILLED_BEFORE = """month,agent,concept,amount_usd
2025-02,MINE,energy_withdrawal,-400000
2025-02,GEN,energy_injection,400000
"""


def main():
    """Part of February was billed outside Liquida. It is issued, corrected and issued again."""
    with (
        tempfile.TemporaryDirectory() as scratch,
        patch("getpass.getuser", return_value="ana"),
        patch("platform.node", return_value="office"),
    ):
        market = write_market(Path(scratch), ["2025-02"])
        append(market / "market.toml", TERMS)
        (market / "exchange_rates.csv").write_text("valid_from,per_usd\n2025-01-01,6.96\n")
        (market / "billed_before.csv").write_text(BILLED_BEFORE)
        for day, reason in (("2025-03-05", "Adopted"), ("2025-03-20", "M-CITY was misread")):
            settle(market, "2025-02", 0)
            signed = ("--by", "Ana", "--date", day, "--reason", reason, "--accept-warnings")
            assert liquida("issue", market, "2025-02", *signed).status == 0
            (market / "readings" / "correction.csv").write_text(CORRECTION)
        target = Path(__file__).with_name(f"ledger-{FORMAT_VERSION}.tar.xz")
        with tarfile.open(target, "w:xz") as archive:
            archive.add(market, "market", filter=without_derived_files)
    print(f"{target}: {target.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
