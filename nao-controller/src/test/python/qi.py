"""Stands in for the vendor's `qi` module where that is not installed, as in CI.

It speaks the real protocol, and has only what the examples and the manual use: a session, calls,
futures that can be cancelled, and signals. It runs on Python 2.7 and 3.
"""
import itertools
import socket
import struct
import sys
import threading
import time

if sys.version_info[0] >= 3:
    from typing import Any, Callable, Dict, List, Optional, Tuple  # noqa: F401

_CALL, _REPLY, _ERROR, _EVENT, _CANCEL, _CANCELED = 1, 2, 3, 5, 7, 8
_HEADER = struct.Struct("<4sIIHBBIII")
_NUMBERS = {"b": "<?", "i": "<i", "I": "<I", "l": "<q", "L": "<Q", "f": "<f", "d": "<d"}
_META = "({I(Issss[(ss)]s)}{I(Iss)}{I(Iss)}s)"


def _members(signature):
    # type: (str) -> List[str]
    """The signatures inside a pair of brackets, without the names of their fields."""
    members, depth, named = [], 0, 0  # type: Tuple[List[str], int, int]
    for letter in signature:
        named += letter == "<"
        if not named:
            depth -= letter in ")]}"
            if depth == 1 and letter not in ")]}":
                members.append("")
            if depth >= 1:
                members[-1] += letter
            depth += letter in "([{"
        named -= letter == ">"
    return members


def _encode(signature, value):
    # type: (str, Any) -> bytes
    kind = signature[0]
    if kind in _NUMBERS:
        return struct.pack(_NUMBERS[kind], value)
    if kind == "s":
        raw = value if isinstance(value, bytes) else value.encode("utf-8")
        return struct.pack("<I", len(raw)) + bytes(raw)
    if kind == "m":
        inner = {bool: "b", int: "i", float: "f", list: "[m]"}.get(type(value), "s")
        return _encode("s", inner) + _encode(inner, value)
    if kind == "(":
        return b"".join(_encode(*pair) for pair in zip(_members(signature), value))
    item = "(%s)" % signature[1:-1] if kind == "{" else signature[1:-1]
    items = list(value.items() if kind == "{" else value)
    return struct.pack("<I", len(items)) + b"".join(_encode(item, each) for each in items)


class _Reader(object):
    def __init__(self, link, data):
        # type: (_Link, bytes) -> None
        self.link, self.data, self.at = link, data, 0

    def take(self, size):
        # type: (int) -> bytes
        self.at += size
        return self.data[self.at - size:self.at]

    def read(self, signature):
        # type: (str) -> Any
        kind = signature[:1]
        if kind in _NUMBERS:
            return struct.unpack(_NUMBERS[kind], self.take(struct.calcsize(_NUMBERS[kind])))[0]
        if kind == "s":
            raw = self.take(self.read("I"))
            return raw if isinstance(raw, str) else raw.decode("utf-8")
        if kind == "m":
            return self.read(self.read("s"))
        if kind == "o":
            return _Proxy(self.link, self.read(_META), self.read("I"), self.read("I"))
        if kind in ("v", ""):
            return None
        members = _members(signature)
        if kind == "(":
            return [self.read(member) for member in members]
        items = [[self.read(member) for member in members] for _ in range(self.read("I"))]
        return dict((item[0], item[1]) for item in items) if kind == "{" else [i[0] for i in items]


class Future(object):
    def __init__(self, returns, cancel):
        # type: (str, Callable[[], None]) -> None
        self.returns, self.cancel = returns, cancel
        self._outcome = (0, None)  # type: Tuple[int, Any]
        self._done = threading.Event()

    def finish(self, kind, value):
        # type: (int, Any) -> None
        self._outcome = (kind, value)
        self._done.set()

    def isFinished(self):
        # type: () -> bool
        return self._done.is_set()

    def isCanceled(self):
        # type: () -> bool
        return self._outcome[0] == _CANCELED

    def wait(self):
        # type: () -> None
        self._done.wait()

    def value(self):
        # type: () -> Any
        self.wait()
        if self._outcome[0] != _REPLY:
            raise RuntimeError(self._outcome[1] or "Future canceled.")
        return self._outcome[1]


class _Link(object):
    """One connection, with a thread that reads it."""

    def __init__(self, url):
        # type: (str) -> None
        host, port = url.split("//")[-1].rsplit(":", 1)
        try:
            self.socket = socket.create_connection((host.lower(), int(port)))
        except socket.error as failure:
            raise RuntimeError("%s: %s" % (url, failure))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.ids = itertools.count(1)
        self.pending = {}  # type: Dict[int, Future]
        self.listeners = {}  # type: Dict[Tuple[int, ...], Tuple[str, Callable[..., Any]]]
        self.reader = threading.Thread(target=self.listen)
        self.reader.daemon = True
        self.reader.start()
        # 2.1 answers this with an error, and goes on.
        self.call((0, 0, 8), "{sm}", {"RemoteCancelableCalls": True}, "{sm}").wait()

    def send(self, kind, number, to, payload):
        # type: (int, int, Tuple[int, int, int], bytes) -> None
        self.socket.sendall(_HEADER.pack(b"B\xde\xadB", number, len(payload), 0, kind, 0, *to) + payload)

    def call(self, to, parameters, arguments, returns):
        # type: (Tuple[int, int, int], str, Any, str) -> Future
        number = next(self.ids)
        future = Future(returns, lambda: self.send(_CANCEL, next(self.ids), to, _encode("I", number)))
        self.pending[number] = future
        try:
            self.send(_CALL, number, to, _encode(parameters, arguments))
        except (socket.error, struct.error) as failure:
            future.finish(_ERROR, str(failure))
        return future

    def listen(self):
        # type: () -> None
        stream = self.socket.makefile("rb")
        try:
            while True:
                fields = _HEADER.unpack(stream.read(_HEADER.size))
                number, kind, payload = fields[1], fields[4], _Reader(self, stream.read(fields[2]))
                if kind == _EVENT:
                    signature, listener = self.listeners[fields[6:]]
                    listener(*payload.read(signature))
                elif kind in (_REPLY, _ERROR, _CANCELED):
                    future = self.pending.pop(number)
                    future.finish(kind, payload.read({_REPLY: future.returns, _ERROR: "m"}.get(kind, "v")))
        except (socket.error, struct.error):
            self.socket.close()
            for future in list(self.pending.values()):
                future.finish(_ERROR, "Socket disconnected")


class _Signal(object):
    def __init__(self, link, address, signature):
        # type: (_Link, Tuple[int, int, int], str) -> None
        self.link, self.address, self.signature = link, address, signature

    def connect(self, listener):
        # type: (Callable[..., Any]) -> None
        service, target, signal = self.address
        self.link.listeners[self.address] = (self.signature, listener)
        self.link.call((service, target, 0), "(IIL)", (service, signal, 1), "L").value()


class _Proxy(object):
    def __init__(self, link, meta, service, target):
        # type: (_Link, Any, int, int) -> None
        self._link, self._meta, self._object = link, meta, (service, target)

    def __getattr__(self, name):
        # type: (str) -> Any
        for number, signal, signature in self._meta[1].values():
            if signal == name:
                return _Signal(self._link, self._object + (number,), signature)

        def call(*arguments, **options):
            # type: (*Any, **Any) -> Any
            for method in self._meta[0].values():
                if method[2] == name and len(_members(method[3])) == len(arguments):
                    future = self._link.call(self._object + (method[0],), method[3], arguments, method[1])
                    return future if options.get("_async") else future.value()
            raise RuntimeError("Can't find method: " + name)

        return call


class Session(object):
    def __init__(self):
        # type: () -> None
        self._links = {}  # type: Dict[str, _Link]

    def connect(self, url):
        # type: (str) -> None
        self._directory = self._reach(url, 1)

    def service(self, name):
        # type: (str) -> Any
        info = self._directory.service(name)
        if not info[4]:
            raise RuntimeError("No endpoint available for " + name)
        return self._reach(info[4][0], info[1])

    def waitForService(self, name):
        # type: (str) -> None
        while name not in [info[0] for info in self._directory.services()]:
            time.sleep(0.1)

    def close(self):
        # type: () -> None
        for link in self._links.values():
            if link.reader.is_alive():
                link.socket.shutdown(socket.SHUT_RDWR)
                link.reader.join()

    def _reach(self, url, service):
        # type: (str, int) -> Any
        if url not in self._links:
            self._links[url] = _Link(url)
        link = self._links[url]
        return _Proxy(link, link.call((service, 1, 2), "(I)", (0,), _META).value(), service, 1)
