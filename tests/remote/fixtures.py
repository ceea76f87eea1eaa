"""Real PostgreSQL, S3 and SFTP servers on loopback, and markets that read from them."""

import csv
import json
import shutil
import uuid

import pytest

from tests.orchestration.cluster import servers
from tests.programs import need_extra, need_program
from tests.small_market import append

READINGS_QUERY = (
    "select meter, interval_end, mwh from lecturas"
    " where interval_end > :start and interval_end <= :end"
)


def add_source(market, **keys):
    lines = (f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in keys.items())
    append(market / "market.toml", "\n".join(["[[sources]]", *lines]))


class Database:
    """An empty PostgreSQL database. Its `url` is in the variable METERS_DB."""

    def __init__(self, url):
        self.url = url

    def run(self, sql, *values):
        """Commit one statement, and return any rows."""
        import psycopg2

        con = psycopg2.connect(self.url)
        try:
            con.autocommit = True
            cursor = con.cursor()
            cursor.execute(sql, values or None)
            return cursor.fetchall() if cursor.description else None
        finally:
            con.close()

    def take_readings(self, market, **keys):
        """Move the small market's readings to the table `lecturas`, and name it as their source."""
        rows = []
        for path in (market / "readings").glob("*.csv"):
            rows += list(csv.reader(path.read_text(encoding="utf-8").splitlines()))[1:]
        self.run(
            "create table lecturas as select * from unnest(%s::text[], %s::timestamp[],"
            " %s::numeric[]) as given (meter, interval_end, mwh)",
            *map(list, zip(*rows, strict=True)),
        )
        shutil.rmtree(market / "readings")
        add_source(market, table="readings", url="${METERS_DB}", query=READINGS_QUERY, **keys)


@pytest.fixture(scope="session")
def postgres_server(tmp_path_factory):
    need_extra("postgres", "psycopg2")
    initdb = need_program("initdb", "postgresql")
    with servers.postgres(initdb, tmp_path_factory.mktemp("postgres")) as url:
        yield Database(url.replace("+psycopg2", ""))


@pytest.fixture
def postgres(postgres_server, monkeypatch):
    name = f"test_{uuid.uuid4().hex}"
    postgres_server.run(f"create database {name}")
    database = Database(f"{postgres_server.url.rpartition('/')[0]}/{name}")
    monkeypatch.setenv("METERS_DB", database.url)
    return database


@pytest.fixture
def no_own_logins(tmp_path_factory, monkeypatch):
    """Keeps the clients from the user's own keys and profiles, and boto from looking for more."""
    home = tmp_path_factory.mktemp("home")
    variables = {
        "HOME": str(home),
        "USERPROFILE": str(home),
        "no_proxy": servers.LOOPBACK,
        "AWS_ACCESS_KEY_ID": "testing",
        "AWS_SECRET_ACCESS_KEY": "testing-s3cret",
        "AWS_DEFAULT_REGION": "us-east-1",
        "AWS_EC2_METADATA_DISABLED": "true",
    }
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    for name in ("AWS_PROFILE", "AWS_SESSION_TOKEN", "AWS_ENDPOINT_URL_S3", "SSH_AUTH_SOCK"):
        monkeypatch.delenv(name, raising=False)


class Bucket:
    def __init__(self, endpoint):
        import boto3

        self.name = f"test-{uuid.uuid4().hex}"
        self.url, self.client = f"s3://{self.name}", boto3.client("s3", endpoint_url=endpoint)
        self.client.create_bucket(Bucket=self.name)

    def put(self, name, text):
        self.client.put_object(Bucket=self.name, Key=name, Body=text.encode())


@pytest.fixture(scope="session")
def s3_endpoint():
    need_extra("s3", "s3fs", "moto")
    from moto.server import ThreadedMotoServer

    server = ThreadedMotoServer(servers.LOOPBACK, 0, verbose=False)
    server.start()
    yield f"http://{servers.LOOPBACK}:{server.get_host_and_port()[1]}"
    server.stop()


@pytest.fixture
def s3(s3_endpoint, no_own_logins, monkeypatch):
    """An empty bucket."""
    monkeypatch.setenv("AWS_ENDPOINT_URL", s3_endpoint)
    return Bucket(s3_endpoint)


@pytest.fixture
def sftp(no_own_logins, tmp_path_factory, monkeypatch):
    need_extra("sftp", "paramiko")
    from tests.remote.sftp_server import PASSWORD, serving

    monkeypatch.setenv("SFTP_PASSWORD", PASSWORD)
    with serving(tmp_path_factory.mktemp("sftp")) as server:
        yield server
