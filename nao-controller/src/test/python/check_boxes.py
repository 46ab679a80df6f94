"""Checks the box library's XML, and runs each box's script as Choregraphe would.

Arguments: the library's folder, and the address of a robot with NaoNav and the place "door".
"""
import io
import logging
import os
import sys
import threading
import time
from xml.etree import ElementTree

import qi

if sys.version_info[0] >= 3:
    from typing import Any, Dict, List  # noqa: F401

LIBRARY, URL = sys.argv[1:]
PARAMETER_TYPES = {"0": lambda text: text == "1", "2": float, "3": str}  # type: Dict[str, Any]
session = qi.Session()
session.connect(URL)
nav = session.service("NaoNav")


def load(name, **changed):
    # type: (str, **Any) -> Any
    """A loaded box. What it sends to its outputs is gathered in `sent`."""
    root = ElementTree.parse(os.path.join(LIBRARY, name, "box.xar")).getroot()
    assert (root.tag, root.get("xar_version")) == ("ChoregrapheBox", "3")
    box = root.findall("Box")[0]
    ids = [child.get("id") for child in box if child.get("id")]
    assert len(ids) == len(set(ids)), ids
    parameters = dict(
        (each.attrib["name"], PARAMETER_TYPES[each.attrib["content_type"]](each.attrib["value"]))
        for each in box.findall("Parameter"))
    assert set(changed) <= set(parameters)
    parameters.update(changed)
    outputs = dict((each.attrib["name"], each.attrib["type"]) for each in box.findall("Output"))

    class GeneratedClass(object):
        logger = logging.getLogger(name)

        def __init__(self):
            # type: () -> None
            self.sent = []  # type: List[Any]

        def getParameter(self, key):
            # type: (str) -> Any
            return parameters[key]

        def __getattr__(self, output):
            # type: (str) -> Any
            def send(*values):
                # type: (*Any) -> None
                assert len(values) == (0 if outputs[output] == "1" else 1), (output, values)
                self.sent.append((output,) + values)
            return send

    scope = {"GeneratedClass": GeneratedClass, "ALProxy": session.service}  # type: Dict[str, Any]
    exec(compile(box.findtext("script/content", "").strip(), name, "exec"), scope)
    for each in box.findall("Input"):
        assert each.get("inner") == "1" or "onInput_" + each.attrib["name"] in vars(scope["MyClass"])
    made = scope["MyClass"]()
    made.onLoad()
    return made


def run(name, **changed):
    # type: (str, **Any) -> Any
    box = load(name, **changed)
    box.onInput_onStart()
    assert len(box.sent) == 1, box.sent
    return box.sent[0]


def assert_near(x, y):
    # type: (float, float) -> None
    output, pose = run("Where Am I")
    assert output == "onPose" and len(pose) == 3 and abs(pose[0] - x) + abs(pose[1] - y) < 0.3, pose


def interrupted(how):
    # type: (Any) -> Any
    """What a box sends whose long walk is ended by something else."""
    box = load("Go To Point", **{"X (m)": 90.0})
    thread = threading.Thread(target=box.onInput_onStart)
    before = nav.getLastResult()
    thread.start()
    while nav.getStatus() != "walking":
        time.sleep(0.01)
    how(box)
    thread.join()
    while nav.getLastResult() == before:
        time.sleep(0.01)
    assert nav.getLastResult()[1] == "stopped", nav.getLastResult()
    return box.sent


logging.basicConfig()
with io.open(os.path.join(LIBRARY, ".metadata")) as metadata:
    assert metadata.readline() == "Type: ChoregrapheBoxLibrary\n"
listed = [node.attrib["name"] for node in ElementTree.parse(os.path.join(LIBRARY, "xalinfo")).getroot()]
assert sorted(listed + [".metadata", "xalinfo"]) == sorted(os.listdir(LIBRARY))

assert run("Go To Point") == ("onArrived",)
assert_near(1, 0)
assert run("Go To Point", **{"X (m)": 0.5, "Y (m)": 0.5, "On the map": True}) == ("onArrived",)
assert_near(0.5, 0.5)
assert run("Go To Place") == ("onArrived",)
assert_near(0.9, -0.3)
output, sentence = run("Go To Place", Place="moon")
assert output == "onFailed" and "'door'" in sentence, sentence

assert interrupted(lambda box: box.onUnload()) == []
assert interrupted(lambda box: box.onInput_onStop()) == [("onFailed", "The box was stopped.")]
assert interrupted(lambda box: run("Stop Walking")) == [("onFailed", "The robot was told to stop.")]
session.close()
