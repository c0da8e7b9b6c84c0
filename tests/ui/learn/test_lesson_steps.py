"""Whatever right moves a student makes by hand, they end where the engine could."""

import numpy as np
import pytest

from moiff.ui.learn import moead, nsga3
from tests.ui.learn.in_node import js

# Every way through the choices on the `lines`, and the first right choice on the others.
ENDINGS = """(function explore(moves, asked) {
  const { scene, task } = replay((each) => script(each, data), 0, moves);
  if (!task.choices.length) return [{ scene, asked: [...asked, task] }];
  const right = task.choices.filter(({ wrong }) => !wrong);
  const tried = lines.includes(task.line) ? right : right.slice(0, 1);
  return tried.flatMap(({ name }) => explore([...moves, name], [...asked, task]));
})([], [])"""


def endings(module, data, lines=()):
    return js(ENDINGS, ["kit/tasks.js", module], data=data, lines=lines)


def safe(scene):
    return tuple(row for row, kind in enumerate(scene["kind"]) if kind == "safe")


@pytest.mark.parametrize(
    ("name", "module", "part", "n_lines"),
    [
        ("nsga2", "nsga2.js", "example", 4),
        ("nsga3", "nsga3_steps.js", None, 7),
        ("moead", "moead_steps.js", None, 7),
        ("farmland", "farmland_by_hand.js", "example", 4),
    ],
)
def test_every_line_of_the_pseudocode_asks_for_a_move(content, name, module, part, n_lines):
    data = content(name).data
    *asked, last = endings(module, data[part] if part else data)[0]["asked"]
    assert {task["line"] for task in asked} == set(range(n_lines))
    for task in asked:
        names = [choice["name"] for choice in task["choices"]]
        assert len(set(names)) == len(names)
    assert "undefined" not in str([asked, last]) and "NaN" not in str([asked, last])


@pytest.mark.parametrize("name", ["nsga2", "nsga3"])
def test_the_child_that_is_made_by_hand_is_a_nudged_cross(content, name):
    pool = content(name).data.get("example", content(name).data)
    first, second, child = np.array(pool["F"])[list(pool["family"])]
    nudge = np.abs(child - [first[0], second[1]]) / np.ptp(pool["F"], axis=0)
    assert nudge.min() == 0 < nudge.max() < 0.15


def test_nsga2_by_hand_keeps_the_engines_survivors(content):
    example = content("nsga2").data["example"]
    (ending,) = endings("nsga2.js", example, [3])
    assert list(safe(ending["scene"])) == example["survivors"]


def test_nsga3_by_hand_has_the_endings_of_the_engine_and_no_other(content):
    data = content("nsga3").data
    by_hand = {safe(each["scene"]) for each in endings("nsga3_steps.js", data, [5, 6])}
    assert by_hand == {tuple(nsga3.example(seed).survivors) for seed in range(30)}
    shown = js(
        'replay((scene) => script(scene, data), "last", []).scene',
        ["kit/tasks.js", "nsga3_steps.js"],
        data=data,
    )
    assert safe(shown) == tuple(nsga3.example().survivors)
    assert shown["closed"] and max(shown["count"]) == 2


def test_moead_by_hand_ends_as_the_engine_does_for_every_couple(content):
    found = endings("moead_steps.js", content("moead").data, [2])
    engine = {tuple(moead.example(seed).survivors) for seed in moead.SEEDS}
    assert len(found) == 6 and len(engine) == 3
    assert {tuple(each["scene"]["holders"]) for each in found} == engine


def test_the_shade_of_a_duel_holds_the_child_exactly_if_it_wins(content):
    data = content("moead").data
    outcomes = []
    for example in data["examples"]:
        turn = example["turns"][0]
        for duel in turn["duels"]:
            corner = turn["ideal"] + duel["g"] * np.array(data["vectors"][duel["ray"]])
            assert (example["F"][turn["child"]] <= corner).all() == duel["replaced"]
            outcomes.append(duel["replaced"])
    assert any(outcomes) and not all(outcomes)


def test_the_farmer_sees_a_move_kept_and_one_undone(content):
    *asked, last = endings("farmland_by_hand.js", content("farmland").data["example"])[0]["asked"]
    moves = [task["choices"] for task in asked if task["line"] == 2]
    assert [[not choice["wrong"] for choice in move] for move in moves] == [[0, 1], [1, 0]]
    assert last["ask"][0].isupper()
