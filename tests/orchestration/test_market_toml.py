import random
import re
from contextlib import suppress
from itertools import islice, product

import pytest
from dagster._utils.schedules import is_valid_cron_string, schedule_execution_time_iterator

from liquida.errors import BlockedError
from liquida.inputs.automation import checked_cron
from liquida.inputs.market import open_market
from tests.commands import liquida


@pytest.mark.parametrize(
    ("section", "line", "cause"),
    [
        ("schedules", 'preliminary = "monthly"', 'like "0 6 5 * *"'),
        ("schedules", "preliminary = true", "or false"),
        ("schedules", 'october = "0 6 15 13 *"', '"13" is no month'),
        ("schedules", 'april = "0 6 31 4 *"', "month 4 has no day 31"),
        ("schedules", 'april = "0 8 31 4,6 *"', "month 4,6 has no day 31"),
        ("schedules", 'april = "0 8 30-31 2-12/11 *"', "has no day 30-31"),
        ("schedules", "octobre = false", "Did you mean october?"),
        ("sensor", "quiet_seconds = -1", "greater than or equal to 0"),
        ("webhook", 'url = "example.invalid/s3cret"', "starts with https://"),
        ("webhook", 'url = "https://me:s3cret@example.invalid"', "user name"),
        ("webhook", 'url = "https://example.invalid:s3cret"', "starts with https://"),
        ("webhook", 'secret = "s3cret"', "in the environment"),
        ("webhook", 'events = ["settled"]', "'published'"),
        ("webhook", 'url = ["s3cret"]', "valid string"),
    ],
)
def test_a_fault_is_named_by_line_and_shows_no_secret(tmp_path, section, line, cause):
    (tmp_path / "market.toml").write_text(f'rules = "bolivia"\n[{section}]\n{line}\n')
    with pytest.raises(BlockedError) as blocked:
        open_market(tmp_path)
    [finding] = blocked.value.findings
    assert finding.row_number == 3
    assert cause in finding.message
    assert "s3cret" not in finding.message


def test_dagster_fires_every_cron_that_is_accepted_on_its_days():
    draw, accepted = random.Random(5), {}
    items = ["*", "*/2", "*/0", "0", "2", "30", "31", "1-5", "5-1", "3-3", "2-6/2", "4,6", "x"]
    for day, month in product(items, repeat=2):
        with suppress(ValueError):
            clock, weekday = " ".join(draw.choices(["0", "7", "3-3"], k=2)), draw.choice("**07")
            accepted[checked_cron(f"{clock} {day} {month} {weekday}")] = (day, weekday)
    assert len(accepted) > 50
    for cron, asked in accepted.items():
        assert is_valid_cron_string(cron)
        ticks = list(islice(schedule_execution_time_iterator(1.7e9, cron, "UTC"), 3))
        assert len({(tick.hour, tick.minute) for tick in ticks}) == 1
        assert asked != ("3-3", "*") or {tick.day for tick in ticks} == {3}


def test_the_template_shows_the_defaults(tmp_path):
    assert liquida("init", tmp_path, "--rules", "bolivia").status == 0
    defaults, path = open_market(tmp_path).automation, tmp_path / "market.toml"
    path.write_text(re.sub(r"(?m)^# (\w+ = .)", r"\1", path.read_text()))
    assert '\npreliminary = "0 6 5 * *"' in path.read_text()
    assert open_market(tmp_path).automation == defaults
