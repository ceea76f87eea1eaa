"""Lists and downloads a source's files on S3 or SFTP, through fsspec."""

import logging
import re
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self
from urllib.parse import unquote

from liquida.errors import LiquidaError
from liquida.inputs.discovery import is_clutter
from liquida.inputs.extracts.patience import CONNECT_SECONDS, Heard, needing_extra
from liquida.inputs.limits import MAX_FILE_BYTES
from liquida.inputs.patterns import is_match, pattern_parts
from liquida.language import english

# fsspec has no type annotations.
FileSystem = Any

# In a pattern, ? is a wildcard and starts no query, so the usual parsers do not serve.
_ADDRESS = re.compile(
    r"(?P<protocol>s3|sftp)://(?:(?P<user>[^/:]*)(?::(?P<password>[^/]*))?@)?"
    r"(?P<host>[^/:@]+|\[[0-9a-fA-F:]+\])(?::(?P<port>[0-9]{1,5}))?/(?P<pattern>.+)"
)
_WILDCARD = re.compile(r"[*?\[]")
_CHUNK_BYTES = 1 << 20
_SSH_PORT = 22


@dataclass(frozen=True)
class RemoteFile:
    """`stamp` changes when the file does. On SFTP it is only a size and a time, and may not."""

    path: str
    size: int
    stamp: str


@dataclass(frozen=True)
class Server:
    files: FileSystem
    address: re.Match[str]
    heard: Heard

    @classmethod
    @contextmanager
    def at(
        cls, url: str, options: Mapping[str, Any], seconds: float, known_hosts: Path, heard: Heard
    ) -> Iterator[Self]:
        """`options` go to fsspec. `known_hosts` keeps the keys of the SFTP servers met so far."""
        if not (address := _ADDRESS.fullmatch(url)):
            raise LiquidaError(
                english("The address is not like s3://BUCKET/*.csv or sftp://USER@HOST/*.csv.")
            )
        login = {"username": address["user"], "password": address["password"]}
        options = {key: unquote(value) for key, value in login.items() if value} | dict(options)
        if address["protocol"] == "s3":
            yield cls(_s3(options, seconds), address, heard)
            return
        files = _sftp(address, options, seconds, known_hosts)
        with closing(files.client):
            yield cls(files, address, heard)

    @property
    def replaces_whole_files(self) -> bool:
        """S3 shows no file that is half written, and stamps each one by its content."""
        return bool(self.address["protocol"] == "s3")

    def listing(self) -> dict[str, RemoteFile]:
        """The files that match, by their addresses without a login. Any error raises."""
        protocol, host = self.address["protocol"], self.address["host"]
        root = host if protocol == "s3" else ""
        *folders, last = self.address["pattern"].split("/")
        fixed = next((n for n, part in enumerate(folders) if _WILDCARD.search(part)), len(folders))
        start, rest = "/".join([root, *folders[:fixed]]), "/".join([*folders[fixed:], last])
        found = {}
        for file in self._matches(start or "/", pattern_parts(rest)):
            found[f"{protocol}://{host}{file.path.removeprefix(root)}"] = file
        return dict(sorted(found.items()))

    def download(self, file: RemoteFile, target: Path) -> None:
        if file.size > MAX_FILE_BYTES:
            raise LiquidaError(
                english(
                    "{file} is over the limit of {limit:g} GiB. Split it.",
                    file=file.path,
                    limit=MAX_FILE_BYTES / (1 << 30),
                )
            )
        with (
            self.files.open(file.path, block_size=_CHUNK_BYTES) as theirs,
            target.open("wb") as ours,
        ):
            if not self.replaces_whole_files:
                theirs.prefetch(file.size, max_concurrent_requests=64)
            while chunk := theirs.read(_CHUNK_BYTES):
                ours.write(chunk)
                self.heard()

    def wait(self, seconds: float) -> None:
        until = time.monotonic() + seconds
        while (left := until - time.monotonic()) > 0:
            time.sleep(min(left, 0.5))
            self.heard()

    def _matches(self, folder: str, parts: Sequence[str]) -> Iterator[RemoteFile]:
        """fsspec's own glob passes over a folder that it cannot list, as if it were empty."""
        head, *rest = parts
        if head == "**":
            yield from self._matches(folder, rest)
        try:
            children = self.files.ls(folder, detail=True)
        except FileNotFoundError as error:
            cause = english("There is no folder {folder}.", folder=folder)
            raise LiquidaError(cause) from error
        self.heard()
        for child in children:
            path = child["name"]
            name = path.rpartition("/")[2]
            if not name or path == folder or is_clutter(name) or not is_match(name, head):
                continue
            # A link could lead back to a folder above it.
            is_followed = child["type"] == "link" and head != "**"
            info = self.files.info(path) if is_followed else child
            if info["type"] == "directory" and rest:
                yield from self._matches(path, parts if head == "**" else rest)
            elif info["type"] == "file" and not rest:
                stamp = f"{info['size']} {info.get('ETag') or info['mtime']}"
                yield RemoteFile(path, info["size"], stamp)


def _s3(options: Mapping[str, Any], seconds: float) -> FileSystem:
    with needing_extra("s3"):
        from s3fs import S3FileSystem

    # Trying again is left to the caller, which counts the tries.
    config = {"retries": {"total_max_attempts": 1}, **options.get("config_kwargs", {})}
    fresh = {"skip_instance_cache": True, "use_listings_cache": False, "config_kwargs": config}
    files = S3FileSystem(**{**options, **fresh})
    files.connect_timeout, files.read_timeout = min(seconds, CONNECT_SECONDS), seconds
    files.retries = 1
    return files


def _sftp(
    address: re.Match[str], options: Mapping[str, Any], seconds: float, known_hosts: Path
) -> FileSystem:
    with needing_extra("sftp"):
        import paramiko
        from fsspec.implementations.sftp import SFTPFileSystem

    # With no handler, Python would print each of its errors, with a traceback.
    if not (log := logging.getLogger("paramiko")).handlers:
        log.addHandler(logging.NullHandler())
    policy = paramiko.MissingHostKeyPolicy()
    policy.missing_host_key = _trusting_first_use(known_hosts)
    uses_keys = "password" not in options
    usual = {
        "port": int(address["port"] or _SSH_PORT),
        "allow_agent": uses_keys,
        "look_for_keys": uses_keys,
        "host_key_policy": policy,
        **dict.fromkeys(("timeout", "banner_timeout"), min(seconds, CONNECT_SECONDS)),
    }
    files = SFTPFileSystem(
        address["host"].strip("[]"), skip_instance_cache=True, **{**usual, **options}
    )
    files.ftp.get_channel().settimeout(seconds)
    return files


def _trusting_first_use(remembered: Path) -> Callable[..., None]:
    """As OpenSSH's accept-new: a server must show the key that the user, or we, saw before."""
    from paramiko import HostKeys, PKey

    def check(_client: object, host: str, key: PKey) -> None:
        for path in (Path.home() / ".ssh" / "known_hosts", remembered):
            known = HostKeys()
            with suppress(FileNotFoundError):
                known.load(str(path))
            if known.check(host, key):
                return
            if known.lookup(host):
                raise LiquidaError(
                    english(
                        "The server's key is not the one in {path}. If it was changed on purpose,"
                        " remove its line from that file.",
                        path=path,
                    )
                )
        with remembered.open("a", encoding="utf-8") as file:
            file.write(f"{host} {key.get_name()} {key.get_base64()}\n")

    return check
