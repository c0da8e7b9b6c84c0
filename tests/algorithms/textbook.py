"""Each algorithm's selection by its paper's rule, slowly, from nothing but a step's record.

Each function returns the rows of the record's pool that make the next population. Where the rule
leaves a choice to chance, the record's choice is checked to be one of those allowed.
"""

import numpy as np
import pytest

from moiff.algorithms.record import NOBODY


def stage_of(record, title):
    [stage] = [each for each in record.stages if each.title == title]
    return stage


def values(stage, name):
    return dict(zip(stage.rows.tolist(), stage.scores[name].values, strict=True))


def least_violating(record, n):
    violation = record.pool.violation
    ranked = sorted(range(len(violation)), key=lambda row: violation[row])
    return sorted(ranked[: max(n, np.count_nonzero(violation == 0))])


def fronts_needed(record, rows, n):
    """The fronts that it takes to reach n, best first."""
    F, left, fronts = record.pool.F, list(rows), []
    while sum(map(len, fronts)) < n:
        dominated = [((F[left] <= F[i]).all(1) & (F[left] < F[i]).any(1)).any() for i in left]
        fronts.append([i for i, out in zip(left, dominated, strict=True) if not out])
        left = [i for i in left if i not in fronts[-1]]
    told = values(stage_of(record, "Fronts"), "front")
    assert all(told[i] == number + 1 for number, front in enumerate(fronts) for i in front)
    return fronts


def distances(geometry, f):
    """d1 and d2 of one point on every ray."""
    unit = geometry.vectors / np.linalg.norm(geometry.vectors, axis=1, keepdims=True)
    point = (f - geometry.origin) / geometry.span
    d1 = unit @ point
    return d1, np.linalg.norm(point - d1[:, None] * unit, axis=1)


def on_rays(record, stage):
    """Each row's nearest ray, with d1 and d2 there."""
    placed = {}
    for row, vector in zip(stage.rows.tolist(), stage.vector.tolist(), strict=True):
        d1, d2 = distances(stage.geometry, record.pool.F[row])
        assert d2[vector] <= d2.min() + 1e-7
        placed[row] = vector, d1[vector], d2[vector]
    return placed


def nsga3(record, algorithm, rows, n):
    *safe, waiting = fronts_needed(record, rows, n)
    stage, chosen = stage_of(record, "Niches"), [row for front in safe for row in front]
    placed, told = on_rays(record, stage), values(stage, "count")
    picks = (stage.turn != NOBODY) & np.isin(stage.rows, stage.survivors)
    for pick in stage.rows[picks][stage.turn[picks].argsort()].tolist():
        count = {i: sum(placed[j][0] == placed[i][0] for j in chosen) for i in waiting}
        assert told[pick] == count[pick] == min(count.values())
        if count[pick] == 0:
            assert placed[pick][2] == min(
                placed[i][2] for i in waiting if placed[i][0] == placed[pick][0]
            )
        chosen.append(pick)
        waiting.remove(pick)
    assert len(chosen) == n
    return chosen


def tdea(record, algorithm, rows, n):
    rows = sorted(row for front in fronts_needed(record, rows, n) for row in front)
    stage = stage_of(record, "Rays")
    placed, on_axis = on_rays(record, stage), (stage.geometry.vectors > 1e-4).sum(axis=1) == 1
    pbi = {
        i: d1 + (1e6 if on_axis[j] else algorithm.theta) * d2 for i, (j, d1, d2) in placed.items()
    }
    assert values(stage, "PBI") == pytest.approx(pbi, abs=1e-8)
    lot, queue = values(stage_of(record, "Rounds"), "lot"), sorted(rows, key=pbi.get)
    place = {i: sum(placed[j][0] == placed[i][0] for j in queue[:k]) for k, i in enumerate(queue)}
    return sorted(rows, key=lambda i: (place[i], np.nan_to_num(lot[i])))[:n]


def nsga2(record, algorithm, rows, n):
    *safe, last = fronts_needed(record, rows, n)
    crowding = dict.fromkeys(last, 0.0)
    for f in record.pool.F.T:
        line = sorted(last, key=lambda i: f[i])
        for below, i, above in zip(line, line[1:], line[2:], strict=False):
            crowding[i] += (f[above] - f[below]) / (f[line[-1]] - f[line[0]])
        crowding[line[0]] = crowding[line[-1]] = np.inf
    told = values(stage_of(record, "Crowding"), "crowding")
    assert {i: told[i] for i in last} == pytest.approx(crowding)
    return [*(row for front in safe for row in front), *sorted(last, key=lambda i: -crowding[i])][
        :n
    ]


def winners(record, placed, score):
    """Each ray's least violating member, and of those the one with the least score."""
    best = {}
    for row in sorted(placed, key=lambda i: (record.pool.violation[i], score[i])):
        best.setdefault(placed[row][0], row)
    return best


def rvea(record, algorithm, rows, n):
    stage = stage_of(record, "Winners")
    assert stage.rows.tolist() == rows
    assert (stage.geometry.origin == record.pool.F[rows].min(axis=0)).all()
    placed, unit = on_rays(record, stage), stage.geometry.vectors
    gamma = np.arccos((unit @ unit.T - np.eye(len(unit))).max(axis=1))
    penalty = stage.scores["penalty"].values[0]
    apd = {
        row: (1 + penalty * np.arctan2(d2, d1) / gamma[j]) * np.hypot(d1, d2)
        for row, (j, d1, d2) in placed.items()
    }
    assert values(stage, "APD") == pytest.approx(apd)
    return list(winners(record, placed, apd).values())


def decal(record, algorithm, rows, n):
    coin, n_obj = record.stages[-1], record.pool.F.shape[1]
    assert coin.rows.tolist() == rows
    placed, points = on_rays(record, coin), coin.geometry.scaled(record.pool.F)
    vol = {i: d1 * d2 ** (n_obj - 1) for i, (_, d1, d2) in placed.items()}
    knee = {i: (points[i].sum() - 1) / np.sqrt(n_obj) + d2 for i, (_, _, d2) in placed.items()}
    by_vol, by_knee = winners(record, placed, vol), winners(record, placed, knee)
    labels = np.array([fate.label for fate in coin.fates])[coin.fate]
    tossed_vol = set(coin.vector[labels == "VOL winner kept"])
    return [by_vol[j] if j in tossed_vol else by_knee[j] for j in by_vol]


def armoea(record, algorithm, rows, n):
    *safe, last = fronts_needed(record, rows, n)
    chosen, stage = [row for front in safe for row in front], stage_of(record, "Removals")
    points = stage.geometry.scaled(record.pool.F).clip(min=1e-6)
    unit = stage.geometry.vectors / np.linalg.norm(stage.geometry.vectors, axis=1, keepdims=True)
    along = points[last] @ unit.T
    across = np.linalg.norm(points[last][:, None] - along[..., None] * unit, axis=2)
    references = along[across.argmin(axis=0), np.arange(len(unit)), None] * unit
    np.testing.assert_allclose(stage.geometry.scaled(stage.landmarks[0].F), references, atol=1e-9)
    table = np.linalg.norm(points[:, None] - references, axis=2)

    def igd_ns(members):
        idle = np.setdiff1d(np.arange(len(members)), table[members].argmin(axis=0))
        return table[members].min(axis=0).sum() + table[members][idle].min(axis=1).sum()

    told = values(stage, "cost")
    removed = np.flatnonzero(~np.isin(stage.rows, stage.survivors))
    turn = {stage.turn[entry]: stage.rows[entry] for entry in removed}
    for number in range(len(chosen) + len(last) - n):
        cost = {i: igd_ns([j for j in last if j != i]) - igd_ns(last) for i in last}
        assert told[turn[number]] == pytest.approx(cost[turn[number]], abs=1e-6)
        assert cost[turn[number]] <= min(cost.values()) + 1e-6  # equal costs may go either way
        last.remove(turn[number])
    return chosen + last


def scalarised(algorithm, geometry, f, j):
    point, w = geometry.scaled(f), np.abs(geometry.vectors[j])
    if algorithm.scalarising == "inverted_pbi":
        point = geometry.apex - point
    d1 = point @ w / np.linalg.norm(w)
    d2 = np.linalg.norm(point - d1 * w / np.linalg.norm(w))
    return {
        "pbi": d1 + algorithm.theta * d2,
        "weighted_sum": w @ point,
        "tchebycheff": max(point / w),
        "tchebycheff_classic": max(point * w),
        "inverted_pbi": algorithm.theta * d2 - d1,
    }[algorithm.scalarising]


def moead(record, algorithm, n):
    F, violation, held = record.pool.F, record.pool.violation, list(range(n))
    assert [stage.title for stage in record.stages] == ["Subproblems"] * n
    for i, stage in enumerate(record.stages):
        child, room, met = n + i, algorithm.max_replacements or n, stage.vector[:-1].tolist()
        assert set(stage.parents[-1]) <= set(held) and stage.rows[-1] == child
        assert violation[child] > 0 or (stage.geometry.origin <= F[child]).all()
        for entry, j in enumerate(met):
            assert stage.rows[entry] == held[j] and room > 0
            own, other = violation[child], violation[held[j]]
            if own == other == 0:
                own, other = (
                    scalarised(algorithm, stage.geometry, F[k], j) for k in (child, held[j])
                )
                told = [stage.scores[name].values[entry] for name in ("child's g", "g")]
                assert told == pytest.approx([own, other], rel=1e-6, abs=1e-6)
            assert (stage.fates[stage.fate[entry]].label == "replaced") == (own <= other)
            if own <= other:
                held[j], room = child, room - 1
        assert len(stage.neighbours) in (algorithm.T, n if algorithm.max_replacements else None)
        assert room == 0 or violation[child] == np.inf or sorted(met) == sorted(stage.neighbours)
    return held
