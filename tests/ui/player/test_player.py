"""The player's JavaScript in Node: by itself, joined, and reading what Python writes."""

import base64
import csv
import io
import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import moiff
from moiff.files.run_tables import population_csv
from moiff.runs.race import Race
from moiff.ui.components import join_modules
from moiff.ui.player.entrants import Entrant
from moiff.ui.player.live import FOLDER
from moiff.ui.player.packet import Recording, write_packet
from moiff.ui.player.scene import describe_front, describe_scene


def node(*arguments, script=None):
    if not shutil.which("node") and not os.environ.get("CI"):
        pytest.skip("Node is not installed")
    done = subprocess.run(["node", *arguments], input=script, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def evaluate(entry, expression):
    script = f"{join_modules(entry)}\nconsole.log(JSON.stringify({expression}));"
    return json.loads(node("--input-type=module", script=script))


def test_the_javascript_unit_tests_pass():
    files = sorted((Path(__file__).parents[2] / "js").glob("*.test.js"))
    assert files
    node("--test", *files)


def test_joined_modules_keep_their_own_names_and_suit_a_script_tag(tmp_path):
    (tmp_path / "a.js").write_text('const own = 2;\nexport const tag = "</script>" + own;\n')
    (tmp_path / "main.js").write_text(
        'import {\n  tag as text,\n} from "./a.js";\n'
        "const own = 3;\nexport default () => text + own;\n"
    )
    assert evaluate(tmp_path / "main.js", "entry.default()") == "</script>23"
    assert "</script" not in join_modules(tmp_path / "main.js")


@pytest.mark.parametrize("line", ['import * as all from "./b.js";', 'import { a } from "./a.js";'])
def test_what_cannot_be_joined_is_refused(tmp_path, line):
    (tmp_path / "a.js").write_text(line)
    with pytest.raises(ValueError, match=r"a\.js"):
        join_modules(tmp_path / "a.js")


@pytest.fixture(scope="module")
def result():
    return moiff.minimize("dtlz3", max_evals=4000, record=True)


def packet_of(result, **options):
    entrant, problem = Entrant.of(result.settings), result.settings.problem
    scene = describe_scene(Race((result.settings,)), [entrant], None, None)
    recording = Recording(entrant.key, result.trace, [], finished=True)
    packet, _ = write_packet(problem, scene, [recording], **options)
    # One byte in front, as Streamlit may hand over a view that starts at an odd address.
    return f'Buffer.from("{base64.b64encode(b"?" + packet).decode()}", "base64").subarray(1)'


def test_the_player_reads_the_numbers_that_were_recorded(result):
    last = evaluate(
        FOLDER / "packet.js",
        f"""((frame) => Array.from({{ length: frame.size }}, (_, row) => [
          ...frame.low.map((_, axis) => frame.objective(row, axis)),
          ...Array.from({{ length: frame.nVar }}, (_, axis) => frame.variable(row, axis)),
        ]))(entry.readPacket({packet_of(result)}).entrants[0].frames.items.at(-1))""",
    )
    frame, last = result.trace.frames[-1], np.array(last)
    np.testing.assert_allclose(last[:, :3], frame.F, rtol=1e-4, atol=1e-7 * frame.F.max())
    np.testing.assert_allclose(last[:, 3:], frame.X, atol=1e-5)


def test_a_packet_goes_on_from_what_the_player_holds(result):
    holdings = {"entrants": {Entrant.of(result.settings).key: {"frames": 5, "notes": 7}}}
    packet = packet_of(result, holdings=holdings, max_bytes=5000)
    (entrant,) = evaluate(FOLDER / "packet.js", f"entry.readPacket({packet}).entrants")
    assert [frame["iteration"] for frame in entrant["frames"]["items"]] == [5, 6]
    assert [note["variable"] for note in entrant["notes"]["items"]] == result.trace.notes[
        "variable"
    ][7:]


def test_the_envelope_of_a_sphere_dips_between_the_axes():
    upper = describe_front(moiff.get_problem("dtlz2"))["envelope"]["upper"]
    along = np.linspace(0, 1, 9)
    np.testing.assert_allclose(upper[:9], np.hypot(along, 1 - along), atol=1e-3)


def test_pillow_reads_the_frames_that_the_gif_was_given():
    random = np.random.default_rng(1)
    palette = random.permutation(256)[:240].reshape(80, 3)
    # Noise fills the table of codes several times; the second frame keeps half of the first.
    entries = random.integers(80, size=(3, 90, 150))
    entries[1, :45], entries[2] = entries[0, :45], 7
    rgba = np.concatenate([palette[entries], np.full((3, 90, 150, 1), 255)], axis=3)
    written = evaluate(
        FOLDER / "gif.js",
        f"""((gif) => {{
          for (const frame of {rgba.reshape(3, -1).tolist()}) gif.add(Uint8Array.from(frame), 130);
          return [...gif.bytes()];
        }})(new entry.Gif(150, 90, {palette.tolist()}))""",
    )
    gif = Image.open(io.BytesIO(bytes(written)))
    assert (gif.n_frames, gif.info["duration"], gif.info["loop"]) == (3, 130, 0)
    for index, frame in enumerate(rgba):
        gif.seek(index)
        assert np.array_equal(gif.convert("RGBA"), frame)


def test_the_csv_keeps_every_digit_and_no_formula():
    names = ["=1+1", "größe, m"]
    problem = moiff.Problem.from_function(lambda X: X, [0, 0], [1, 1], 2, objective_names=names)
    result = moiff.minimize(problem, max_evals=300)
    lines = population_csv(result).decode("utf-8-sig").splitlines()
    header, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    assert header == ["'=1+1", "größe, m", "x1", "x2"]
    assert np.array_equal(np.array(rows, dtype=float), np.hstack([result.F, result.X]))
