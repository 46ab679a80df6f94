#!/usr/bin/env python
"""A tour guide: leads visitors from place to place, and talks with gestures on the way and there.

It needs the vendor's `qi` module, and runs on Python 2.7 and 3.
"""
import argparse
import math
import sys
import time

import qi

if sys.version_info[0] >= 3:
    from typing import Any, List  # noqa: F401 (used in type comments)

# The robot sets off before it speaks, since it cannot look at the floor while it gestures.
SET_OFF_METRES = 0.7


def wait_until_under_way(nav, walk):
    # type: (Any, Any) -> None
    start = nav.getRobotPositionInMap()[0]
    while not walk.isFinished():
        x, y, _ = nav.getRobotPositionInMap()[0]
        if math.hypot(x - start[0], y - start[1]) > SET_OFF_METRES:
            return
        time.sleep(0.05)


def show(nav, speech, place):
    # type: (Any, Any, str) -> bool
    """Leads the way to one place, and tells whether the robot got there."""
    walk = nav.goToPlace(place, _async=True)
    wait_until_under_way(nav, walk)
    if not walk.isFinished():
        speech.say("Please follow me. Our next stop is the %s." % place)
    if not walk.value():
        _, outcome, _, sentence = nav.getLastResult()
        print("%s: %s. %s" % (place, outcome, sentence))
        speech.say("I am sorry, I cannot take you to the %s." % place)
        return False
    speech.say("Here we are. This is the %s. Have a good look round." % place)
    print("%s: shown" % place)
    return True


def main():
    # type: () -> int
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--qi-url", default="tcp://127.0.0.1:9559", help="the robot")
    parser.add_argument("places", nargs="*", help="the stops, in order (default: every place)")
    arguments = parser.parse_args()
    session = qi.Session()
    try:
        session.connect(arguments.qi_url)
        nav = session.service("NaoNav")
        speech = session.service("ALAnimatedSpeech")
        places = arguments.places or [name for name, _, _ in nav.getPlaces()]
        return 0 if all(show(nav, speech, place) for place in places) else 1
    except RuntimeError as error:
        sys.stderr.write("%s\n" % error)
        return 2
    except KeyboardInterrupt:
        return 1
    finally:
        # A walk that is under way ends with its caller's connection.
        session.close()


if __name__ == "__main__":
    sys.exit(main())
