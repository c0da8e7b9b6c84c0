"""The options that several commands share."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from moiff import checks, limits, text_files
from moiff.decomposition.weights_setting import DEFAULT_REACH, KINDS, WeightSetting
from moiff.files.weights_file import read_weights

WeightsOption = Annotated[
    str, typer.Option(help="lattice, even (exactly N), or a file with a vector a row.")
]
FocusOption = Annotated[
    str | None, typer.Option(help="Draw the weights towards a direction, such as 0.6,0.2,0.2.")
]
ReachOption = Annotated[
    float | None,
    typer.Option(
        help=f"How much of their spread focused weights keep; {DEFAULT_REACH} by default."
    ),
]
ArchiveOption = Annotated[
    bool, typer.Option("--archive", help="Pick the result from all that a run evaluated.")
]


def weight_setting(
    n_obj: int, weights: str, focus: str | None = None, reach: float | None = None
) -> WeightSetting:
    """What `--weights`, `--focus` and `--reach` ask for."""
    direction = None if focus is None else checks.listed_numbers("focus", focus)
    if weights.strip().lower() in KINDS:
        return WeightSetting.of(n_obj, weights, direction, reach)
    if not Path(weights).is_file():
        raise ValueError(f"weights must be {', '.join(KINDS)} or a file, not {weights!r}")
    try:
        data = text_files.read_bytes(Path(weights), limits.MAX_FRONT_BYTES)
        vectors, remarks = read_weights(data, n_obj)
        own = WeightSetting.of(n_obj, vectors)
    except ValueError as error:
        raise ValueError(f"{weights}: {error}") from None
    for remark in remarks:
        print(f"{weights}: {remark}", file=sys.stderr)
    return WeightSetting.of(n_obj, own, direction, reach)
