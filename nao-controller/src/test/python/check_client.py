# -*- coding: utf-8 -*-
"""Uses the HTTP client as a script would. Arguments: the service's address and its token."""
import sys

from naonav_client import NaoNav, NaoNavError

if sys.version_info[0] >= 3:
    from typing import Any  # noqa: F401

URL, TOKEN = sys.argv[1:]
NAME = u"Büro 2/../50%"


def refusal(call, *arguments):
    # type: (Any, *Any) -> NaoNavError
    try:
        call(*arguments)
    except NaoNavError as error:
        return error
    raise AssertionError("%s was not refused" % call)


nav = NaoNav(URL, TOKEN, name="a study")
assert nav.go_to(0.5, 0, 1.57)
nav.save_place(NAME)
assert list(nav.places()) == [NAME]
assert nav.go_by(0.6, 0)
assert abs(nav.pose()[0] - 0.5) + abs(nav.pose()[1] - 0.6) < 0.35, nav.pose()
assert nav.go_to_place(NAME)

goal = nav.start({"x": 90, "y": 0})
assert nav.request("GET", "goals/%d" % goal)["given_by"] == "a study"
nav.pause()
nav.resume()
nav.stop()
result = nav.wait(goal)
assert not result and (result.outcome, result.id) == ("stopped", goal), result

assert "the places are 'B" in str(refusal(nav.go_to_place, "moon"))
assert refusal(NaoNav(URL, "wrong").status).status == 401
nav.set_pose(3, 2, 0)
assert abs(nav.pose()[0] - 3) < 0.2
nav.rest()
