"""The player's JavaScript in Node: by itself, joined, and reading what Python writes."""

import base64
import csv
import io
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import moiff
from moiff.files.run_tables import population_csv
from moiff.runs.settings import Fork, RunSettings
from moiff.ui.components import join_modules
from moiff.ui.player.backdrop import describe_front
from moiff.ui.player.entrants import Entrant, entrants_of, headings_of
from moiff.ui.player.standalone import result_html
from moiff.ui.state.cue import Cue
from tests.ui.player.in_node import KIT, PLAYER, evaluate, node, packet_of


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


def test_the_player_reads_the_numbers_that_were_recorded(result):
    last = evaluate(
        PLAYER / "packet.js",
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
    (entrant,) = evaluate(PLAYER / "packet.js", f"entry.readPacket({packet}).entrants")
    assert [frame["iteration"] for frame in entrant["frames"]["items"]] == [5, 6]
    assert [note["variable"] for note in entrant["notes"]["items"]] == result.trace.notes[
        "variable"
    ][7:]


def test_two_variables_and_moving_vectors_arrive_finely_enough_to_draw():
    result = moiff.minimize(moiff.get_problem("maf8", 3), "rvea", max_evals=5000, record=True)
    X, vectors = evaluate(
        PLAYER / "packet.js",
        f"""(({{ scene, entrants }}, frame = entrants[0].frames.items.at(-1)) => [
          Array.from({{ length: frame.size }}, (_, row) =>
            [0, 1].map((axis) => frame.variableValue(row, axis, scene.problem))),
          frame.vectors,
        ])(entry.readPacket({packet_of(result)}))""",
    )
    frame = result.trace.frames[-1]
    np.testing.assert_allclose(X, frame.X, atol=1e-4)  # between bounds of ±10,000
    np.testing.assert_allclose(vectors, frame.vectors, atol=1e-4 * frame.vectors.max())


def test_the_envelope_of_a_sphere_dips_between_any_two_axes():
    hull = describe_front(moiff.get_problem("dtlz2", 3))["hull"]
    ranges = evaluate(PLAYER / "views/objectives.js", f"entry.envelopeOf({hull}, [2, 0, 1])")
    along = np.linspace(0, 1, 9)
    np.testing.assert_allclose(np.array(ranges)[:9, 1], np.hypot(along, 1 - along), atol=1e-3)


def test_pillow_reads_the_frames_that_the_gif_was_given():
    colors = np.array([[255, 255, 255, 255], [224, 98, 13, 255], [9, 121, 195, 255]])
    entries = np.random.default_rng(1).integers(3, size=(3, 20, 30))
    # The paper is in the corner, and the second frame keeps half of the first.
    entries[:, 0, 0] = 0
    entries[1, :10] = entries[0, :10]
    written = evaluate(
        KIT / "film.js",
        f"""await (async (frames) => {{
          const pixels = (share) => Uint8Array.from(frames[Math.round(2 * share)]);
          const image = (share) => ({{ width: 30, height: 20, data: pixels(share) }});
          const context = (share) => ({{ getImageData: () => image(share) }});
          const canvasAt = (share) => ({{ getContext: () => context(share) }});
          const blob = await entry.asGif({{ frames: 3, seconds: 0.39, canvasAt }});
          return [...new Uint8Array(await blob.arrayBuffer())];
        }})({colors[entries].reshape(3, -1).tolist()})""",
    )
    gif = Image.open(io.BytesIO(bytes(written)))
    assert (gif.n_frames, gif.info["duration"], gif.info["loop"]) == (3, 130, 0)
    for index, frame in enumerate(colors[entries]):
        gif.seek(index)
        assert np.array_equal(gif.convert("RGBA"), frame)


def test_a_heading_gives_the_values_that_differ_from_its_neighbours():
    first = RunSettings.of("dtlz2", moiff.MOIFF(CR=0.5, k=3))
    pin = replace(first, algorithm=moiff.MOIFF(k=3))
    moead, wider = (RunSettings.of("dtlz2", moiff.get_algorithm("moead", T=T)) for T in (10, 30))
    runs = [first, pin, moead, wider]
    assert headings_of(entrants_of(runs)) == ["CR = 0.5", "CR = 0.8", "T = 10", "MOEA/D, T = 30"]
    forked = replace(first, fork=Fork(4, moiff.MOIFF(CR=0.5)))
    assert headings_of(entrants_of([first, forked, moead])) == ["k = 3", "k = 4 after 4", "T = 10"]


def test_a_view_s_options_are_checked():
    assert Cue().with_option("axes", "1, 4").options == (("axes", "1,4"),)
    for name, value in [("axes", "1"), ("curves", "igd,time"), ("colour", "0"), ("size", "3")]:
        with pytest.raises(ValueError, match=name):
            Cue().with_option(name, value)


def test_a_lambda_s_run_makes_a_page_with_its_curves():
    problem = moiff.Problem.from_function(lambda X: X, [0, 0], [1, 1], 2, name="<corner>")
    result = moiff.minimize(problem, max_evals=500, record=True)
    page = result_html(result)
    assert "<title>&lt;corner&gt;" in page
    packet = base64.b64decode(re.search(r'atob\("([^"]+)"\)', page)[1])
    assert packet.count(b'"igd_plus":') == len(result.trace.frames)


def test_the_csv_keeps_every_digit_and_no_formula():
    names = ["=1+1", "größe, m"]
    problem = moiff.Problem.from_function(lambda X: X, [0, 0], [1, 1], 2, objective_names=names)
    result = moiff.minimize(problem, max_evals=300)
    lines = population_csv(result).decode("utf-8-sig").splitlines()
    header, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    assert header == ["'=1+1", "größe, m", "x1", "x2"]
    assert np.array_equal(np.array(rows, dtype=float), np.hstack([result.F, result.X]))
