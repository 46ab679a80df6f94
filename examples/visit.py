#!/usr/bin/env python3
"""Sends the robot to each named place in turn, and then rests it.

Usage: visit.py PLACE...
NAO_NAV_URL names the service, and NAO_NAV_HTTP_TOKEN holds its token if it has one.
"""
import json
import os
import sys
import urllib.error
import urllib.request

URL = os.environ.get("NAO_NAV_URL", "http://127.0.0.1:8559").rstrip("/")
TOKEN = os.environ.get("NAO_NAV_HTTP_TOKEN")


def call(method, path, body=None):
    data = None if body is None else json.dumps(body).encode()
    request = urllib.request.Request(URL + path, data, method=method)
    request.add_header("Content-Type", "application/json")
    if TOKEN:
        request.add_header("Authorization", f"Bearer {TOKEN}")
    try:
        with urllib.request.urlopen(request, timeout=60) as reply:
            return json.load(reply)
    except urllib.error.HTTPError as refusal:
        sys.exit(json.load(refusal)["error"])
    except OSError as failure:
        sys.exit(f"{URL} does not answer: {failure}")


def walk(goal):
    """Gives a goal, and returns its state once it has ended. Ctrl-C stops the robot."""
    state = call("POST", "/api/goal", goal)
    try:
        while "outcome" not in state:
            state = call("GET", f"/api/goals/{state['id']}?wait=30")
    except KeyboardInterrupt:
        call("POST", "/api/stop")
        sys.exit("Stopped.")
    return state


def main(places):
    if not places:
        sys.exit(__doc__)
    for place in places:
        end = walk({"place": place})
        print(f"{place}: {end['outcome']}. {end['detail']}")
        if end["outcome"] != "reached":
            sys.exit(1)
    call("POST", "/api/rest")


if __name__ == "__main__":
    main(sys.argv[1:])
