"""A read-only SFTP server on loopback, for one folder and one user."""

import os
import socket
from contextlib import contextmanager, suppress
from functools import partial
from threading import Thread

import paramiko

from tests.orchestration.cluster.servers import LOOPBACK

USER, PASSWORD = "operador", "p@ss/w0rd-s3cret"


class _Door(paramiko.ServerInterface):
    def __init__(self, server):
        self.server = server

    def check_auth_password(self, username, password):
        self.server.logins += 1
        is_right = (username, password) == (USER, PASSWORD)
        return paramiko.AUTH_SUCCESSFUL if is_right else paramiko.AUTH_FAILED

    def check_channel_request(self, kind, chanid):
        return paramiko.OPEN_SUCCEEDED


class _Folder(paramiko.SFTPServerInterface):
    def __init__(self, door):
        self.server = door.server

    def list_folder(self, path):
        if path in self.server.forbidden:
            return paramiko.SFTP_PERMISSION_DENIED
        if not (folder := self._local(path)).is_dir():
            return paramiko.SFTP_NO_SUCH_FILE
        return [paramiko.SFTPAttributes.from_stat(p.lstat(), p.name) for p in folder.iterdir()]

    def stat(self, path):
        return paramiko.SFTPAttributes.from_stat(self._local(path).stat())

    def open(self, path, flags, attr):
        self.server.on_open(self._local(path))
        handle = paramiko.SFTPHandle(os.O_RDONLY)
        handle.readfile = self._local(path).open("rb")
        return handle

    def _local(self, path):
        return self.server.folder / path.lstrip("/")


class SftpServer:
    """`url` names the password as ${SFTP_PASSWORD}. `forbidden` folders cannot be listed."""

    def __init__(self, folder, port):
        self.folder, self.key = folder, paramiko.ECDSAKey.generate()
        self.url = f"sftp://{USER}:${{SFTP_PASSWORD}}@{LOOPBACK}:{port}"
        self.logins, self.forbidden, self.on_open = 0, set(), lambda path: None

    def put(self, name, text):
        (path := self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")

    def _serve(self, listener, sessions):
        with suppress(OSError):
            while True:
                sessions.append(session := paramiko.Transport(listener.accept()[0]))
                session.add_server_key(self.key)
                session.set_subsystem_handler("sftp", paramiko.SFTPServer, _Folder)
                with suppress(paramiko.SSHException, EOFError):
                    session.start_server(server=_Door(self))


@contextmanager
def serving(folder):
    sessions = []
    with socket.create_server((LOOPBACK, 0)) as listener:
        server = SftpServer(folder, listener.getsockname()[1])
        Thread(target=partial(server._serve, listener, sessions), daemon=True).start()
        try:
            yield server
        finally:
            with suppress(OSError):
                listener.shutdown(socket.SHUT_RDWR)
            for session in sessions:
                session.close()
