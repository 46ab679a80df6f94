"""A client of nao-nav's HTTP API, in one file, for Python 2.7 and 3. Copy it beside your script.

    from naonav_client import NaoNav

    nav = NaoNav()
    result = nav.go_to_place("door")
    print("Here we are" if result else result.detail)

Lengths are metres and angles radians, in the map's frame.
"""
import json
import math
import os
import sys
import uuid
from itertools import count

if sys.version_info[0] >= 3:
    from http.client import HTTPException
    from typing import Any, Dict, Optional, Tuple  # noqa: F401 (used in type comments)
    from urllib.error import HTTPError
    from urllib.parse import quote
    from urllib.request import ProxyHandler, Request, build_opener
else:
    from httplib import HTTPException
    from urllib import quote
    from urllib2 import HTTPError, ProxyHandler, Request, build_opener

_WAIT_SECONDS = 20


class NaoNavError(Exception):
    """The service refused a request, or did not answer. `status` is the HTTP status, or None."""

    def __init__(self, message, status=None):
        # type: (Any, Optional[int]) -> None
        Exception.__init__(self, message if isinstance(message, str) else message.encode("utf-8"))
        self.status = status


class Result(object):
    """How a goal ended. It is true if the robot arrived."""

    def __init__(self, state):
        # type: (Dict[str, Any]) -> None
        self.id = state["id"]  # type: int
        self.outcome = state["outcome"]  # type: str
        self.reason = state["reason"]  # type: str
        self.detail = state["detail"]  # type: str

    def __bool__(self):
        # type: () -> bool
        return self.outcome == "reached"

    __nonzero__ = __bool__

    def __repr__(self):
        # type: () -> str
        return "<goal %d %s: %r>" % (self.id, self.outcome, self.detail)


class NaoNav(object):
    """One service. Without arguments, NAO_NAV_URL and NAO_NAV_HTTP_TOKEN say which.

    `name` is what the live view shows as the giver of this client's goals.
    """

    def __init__(self, url=None, token=None, name="Python"):
        # type: (Optional[str], Optional[str], str) -> None
        self.url = (url or os.environ.get("NAO_NAV_URL") or "http://127.0.0.1:8559").rstrip("/")
        self._token = token or os.environ.get("NAO_NAV_HTTP_TOKEN")
        self._name = name
        self._client = uuid.uuid4().hex
        self._orders = count(1)
        # A robot is on the lab's own network, and its token is no proxy's business.
        self._opener = build_opener(ProxyHandler({}))

    def go_to_place(self, name):
        # type: (str) -> Result
        return self.go({"place": name})

    def go_to(self, x, y, theta=None):
        # type: (float, float, Optional[float]) -> Result
        return self.go({"x": x, "y": y, "theta": theta})

    def go_by(self, forward, left):
        # type: (float, float) -> Result
        """Walks to a point that is given in the robot's own frame."""
        x, y, theta = self.pose()
        cos, sin = math.cos(theta), math.sin(theta)
        return self.go_to(x + forward * cos - left * sin, y + forward * sin + left * cos)

    def explore(self):
        # type: () -> Result
        return self.go({"explore": True})

    def go(self, goal):
        # type: (Dict[str, Any]) -> Result
        """Gives any goal that the API takes, and waits for its end. Ctrl-C stops the robot."""
        try:
            return self.wait(self.start(goal))
        except KeyboardInterrupt:
            self.stop()
            raise

    def start(self, goal):
        # type: (Dict[str, Any]) -> int
        """Gives a goal, and returns its id at once."""
        return int(self._order("goal", goal)["id"])

    def wait(self, goal_id):
        # type: (int) -> Result
        while True:
            state = self.request("GET", "goals/%d?wait=%d" % (goal_id, _WAIT_SECONDS))
            if state["state"] == "ended":
                return Result(state)

    def stop(self):
        # type: () -> None
        self._order("stop")

    def pause(self):
        # type: () -> None
        self._order("pause")

    def resume(self):
        # type: () -> None
        self._order("resume")

    def rest(self):
        # type: () -> None
        self._order("rest")

    def status(self):
        # type: () -> Any
        return self.request("GET", "status")

    def pose(self):
        # type: () -> Tuple[float, float, float]
        status = self.status()
        if status["needs_pose"]:
            raise NaoNavError(status["explanation"])
        return status["pose"]["x"], status["pose"]["y"], status["pose"]["theta"]

    def set_pose(self, x, y, theta):
        # type: (float, float, float) -> None
        self.request("POST", "pose", {"x": x, "y": y, "theta": theta})

    def places(self):
        # type: () -> Any
        """Each place's x, y and theta, by its name."""
        return self.request("GET", "places")

    def save_place(self, name):
        # type: (str) -> None
        """Names the spot where the robot stands."""
        self.request("PUT", "places/" + _escaped(name), {})

    def request(self, method, path, body=None):
        # type: (str, str, Any) -> Any
        """Sends any request to a path under /api/, and returns the JSON of its reply."""
        data = None if body is None else json.dumps(body).encode("ascii")
        request = Request(self.url + "/api/" + path, data)  # type: Any
        request.get_method = lambda: method
        if self._token:
            request.add_header("Authorization", "Bearer " + self._token)
        try:
            return _json(self._opener.open(request, timeout=2 * _WAIT_SECONDS))
        except HTTPError as refusal:
            try:
                cause = _json(refusal)["error"]
            except (ValueError, KeyError, TypeError):
                cause = "%s is not nao-nav: it answers with status %d" % (self.url, refusal.code)
            raise NaoNavError(cause, refusal.code)
        except (EnvironmentError, HTTPException, ValueError) as failure:
            raise NaoNavError("nao-nav does not answer at %s: %s" % (self.url, failure))

    def _order(self, path, body=None):
        # type: (str, Any) -> Any
        """Orders are numbered, so that no delayed goal can move the robot after our stop."""
        query = "?order=%s.%d&by=%s" % (self._client, next(self._orders), _escaped(self._name))
        return self.request("POST", path + query, body or {})


def _escaped(text):
    # type: (Any) -> str
    return quote(text if isinstance(text, bytes) else text.encode("utf-8"), safe="")


def _json(reply):
    # type: (Any) -> Any
    try:
        return json.loads(reply.read().decode("utf-8"))
    finally:
        reply.close()
