import os
import sys
from threading import Event

import pytest

from liquida.inputs.extracts import patience
from liquida.inputs.extracts.remote_files import Server
from tests.remote.fixtures import add_source
from tests.remote.landed import everything_in, failure, inputs_of, landed, raw
from tests.small_market import FILES, append

FUELS = FILES["fuels.csv"]
HEADER = FUELS.splitlines()[0]


@pytest.fixture(params=["s3", "sftp"])
def server(request, market):
    """It has the market's fuels, which the market's own folder then lacks."""
    server = request.getfixturevalue(request.param)
    server.put("in/2025/Año 1.CSV", FUELS)
    (market / "fuels.csv").unlink()
    return server


def test_remote_files_are_the_same_inputs_and_go_by_their_address(market, server):
    server.put("in/~$lock.csv", "clutter")
    server.put("in/2025/notes.md", "no table")
    add_source(market, table="fuels", files=f"{server.url}/in/**/a?o*.csv")
    inputs = landed(market)
    host = "s3://" + server.name if server.url.startswith("s3") else "sftp://127.0.0.1"
    assert raw(inputs, "select file, row_number, price from raw.fuels") == [
        (f"{host}/in/2025/Año 1.CSV", 2, 1)
    ]
    assert raw(inputs, "from raw.faults") == []
    assert b"s3cret" not in everything_in(market / "warehouse")


def test_a_file_that_changes_or_comes_is_followed(market, server):
    add_source(market, table="fuels", files=f"{server.url}/in/**")
    first = landed(market).sha256()
    assert landed(market).sha256() == first
    server.put("in/2025/Año 1.CSV", FUELS.replace("gas,1", "gas,2"))
    server.put("in/oil.csv", f"{HEADER}\noil,3,1\n")
    assert inputs_of(market).sha256() == first
    prices = "select fuel, price from raw.fuels order by all"
    assert raw(landed(market), prices) == [("gas", 2), ("oil", 3)]


@pytest.mark.parametrize(
    ("pattern", "cause"), [("in/*.xlsx", "No file matches"), ("out/*.csv", "There is no folder")]
)
def test_no_file_is_a_failure_and_no_empty_table(market, server, pattern, cause):
    add_source(market, table="fuels", files=f"{server.url}/{pattern}")
    assert cause in failure(market)


def test_a_file_past_the_limit_is_not_downloaded(market, server, monkeypatch):
    monkeypatch.setattr("liquida.inputs.extracts.remote_files.MAX_FILE_BYTES", 10)
    add_source(market, table="fuels", files=f"{server.url}/in/**")
    assert "over the limit" in failure(market)


def test_s3_downloads_only_what_has_changed_and_forgets_what_is_gone(market, s3, monkeypatch):
    (market / "fuels.csv").unlink()
    s3.put("gas.csv", FUELS)
    s3.put("oil.csv", f"{HEADER}\noil,3,1\n")
    add_source(market, table="fuels", files=f"{s3.url}/*.csv")
    landed(market)
    s3.client.delete_object(Bucket=s3.name, Key="oil.csv")
    monkeypatch.delattr(Server, "download")
    assert raw(landed(market), "select fuel from raw.fuels") == [("gas",)]


@pytest.mark.parametrize(("port", "cause"), [("dead", "Could not connect"), ("silent", "time")])
def test_a_dead_s3_server(market, s3, request, monkeypatch, port, cause):
    monkeypatch.setenv("ENDPOINT", f"http://{request.getfixturevalue(port)}")
    add_source(market, table="fuels", files=f"{s3.url}/*.csv", timeout_seconds=1, retries=0)
    append(market / "market.toml", 'options = { endpoint_url = "${ENDPOINT}" }')
    assert cause in failure(market)


@pytest.mark.parametrize(("port", "cause"), [("dead", "Unable to connect"), ("silent", "")])
def test_a_dead_sftp_server(market, sftp, request, port, cause):
    files = f"sftp://operador:s3cret@{request.getfixturevalue(port)}/*.csv"
    add_source(market, table="fuels", files=files, timeout_seconds=1, retries=0)
    message = failure(market)
    assert f"cannot be read: {cause}" in message
    assert "s3cret" not in message


@pytest.fixture
def on_sftp(market, sftp):
    sftp.put("in/a/fuels.csv", FUELS)
    (market / "fuels.csv").unlink()
    add_source(market, table="fuels", files=f"{sftp.url}/in/*/*.csv")
    return market


def test_a_wrong_password_is_tried_once(on_sftp, sftp, monkeypatch):
    monkeypatch.setenv("SFTP_PASSWORD", "wrong")
    assert "Authentication failed" in failure(on_sftp)
    assert sftp.logins == 1


def test_a_server_with_another_key_gets_no_password(on_sftp, sftp):
    landed(on_sftp)
    sftp.key = type(sftp.key).generate()
    assert "key is not the one in" in failure(on_sftp)
    assert sftp.logins == 1


def test_a_folder_that_cannot_be_listed_is_not_passed_over(on_sftp, sftp):
    sftp.put("in/b/fuels.csv", FUELS)
    sftp.forbidden.add("/in/b")
    assert "Permission denied" in failure(on_sftp)


def test_a_file_that_is_being_uploaded_is_not_landed(on_sftp, sftp):
    sftp.on_open = lambda path: append(path, "oil,3,1")
    assert "still being written" in failure(on_sftp)
    assert sftp.logins == 3


def test_a_run_sees_an_edit_that_keeps_the_size_and_the_time(on_sftp, sftp):
    landed(on_sftp)
    before = (path := sftp.folder / "in/a/fuels.csv").stat()
    path.write_text(FUELS.replace("gas,1", "gas,2"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert raw(landed(on_sftp), "select price from raw.fuels") == [(2,)]


@pytest.mark.parametrize(("module", "extra"), [("s3fs", "s3"), ("paramiko", "sftp")])
def test_a_missing_extra_is_named(market, no_own_logins, dead, monkeypatch, module, extra):
    monkeypatch.setitem(sys.modules, module, None)
    monkeypatch.setenv("AWS_ENDPOINT_URL", f"http://{dead}")
    add_source(market, table="fuels", files=f"{extra}://{dead}/*.csv")
    assert f'pip install "liquida[{extra}]"' in failure(market)


def test_a_driver_without_a_timeout_is_left_behind(monkeypatch):
    monkeypatch.setattr(patience, "_GRACE_SECONDS", 0)
    release = Event()
    with pytest.raises(patience.PassingError, match="timed out"):
        patience.unless_silent(lambda heard: release.wait(), 0.01)
    release.set()
