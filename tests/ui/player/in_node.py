"""Running the app's JavaScript in Node, on what Python writes."""

import base64
import json
import os
import shutil
import subprocess

import pytest

from moiff.ui.components import join_modules
from moiff.ui.player.entrants import Entrant
from moiff.ui.player.packet import Recording, write_packet
from moiff.ui.player.scene import describe_scene
from moiff.ui.player.standalone import FOLDER
from moiff.workers.race import Race

PLAYER, KIT = FOLDER, FOLDER.parent / "draw"


def node(*arguments, script=None):
    if not shutil.which("node") and not os.environ.get("CI"):
        pytest.skip("Node is not installed")
    done = subprocess.run(["node", *arguments], input=script, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def evaluate(entry, expression):
    script = f"{join_modules(entry)}\nconsole.log(JSON.stringify({expression}));"
    return json.loads(node("--input-type=module", script=script))


def packet_of(result, front=None, **options):
    """An expression for the bytes of a run's packet."""
    entrant, problem = Entrant.of(result.settings), result.settings.problem
    scene = describe_scene(Race((result.settings,)), [entrant], front, None)
    recording = Recording(entrant.key, result.trace, [], finished=True)
    packet, _ = write_packet(problem, scene, [recording], **options)
    # One byte in front, as Streamlit may hand over a view that starts at an odd address.
    return f'Buffer.from("{base64.b64encode(b"?" + packet).decode()}", "base64").subarray(1)'
