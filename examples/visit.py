#!/usr/bin/env python3
"""Sends the robot to each named place in turn, and then rests it.

Usage: visit.py PLACE...
NAO_NAV_URL names the service, and NAO_NAV_HTTP_TOKEN holds its token if it has one.
"""
import sys

from naonav_client import NaoNav, NaoNavError


def main(places: "list[str]") -> None:
    if not places:
        sys.exit(__doc__)
    nav = NaoNav(name="visit.py")
    for place in places:
        result = nav.go_to_place(place)
        print(f"{place}: {result.outcome}. {result.detail}")
        if not result:
            sys.exit(1)
    nav.rest()


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except NaoNavError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("Stopped.")
