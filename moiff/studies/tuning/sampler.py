"""Optuna's part of a search. It keeps no state, so a search can go on anywhere, at any time."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any

from moiff.studies.tuning.ranges import Range

FEWEST_FOR_IMPORTANCES = 8

# The trials so far: each one's values by name, and its loss.
History = Sequence[tuple[Mapping[str, float], float]]


def propose(ranges: Sequence[Range], history: History, seed: int) -> dict[str, float]:
    """The next values to try, by TPE. The first are the defaults."""
    if not history:
        return {each.name: each.default for each in ranges}
    study = _optuna_study(ranges, history, (seed * 100_003 + len(history)) % 2**32)
    asked = study.ask(_distributions(ranges)).params
    return {
        each.name: asked[each.name] if each.options else each.snapped(asked[each.name])
        for each in ranges
    }


def importances(ranges: Sequence[Range], history: History) -> dict[str, float]:
    """PED-ANOVA: how much each parameter differs between the best trials and all of them."""
    from optuna.importance import PedAnovaImportanceEvaluator, get_param_importances

    if len(history) < FEWEST_FOR_IMPORTANCES or len({loss for _, loss in history}) == 1:
        return {}
    evaluator = PedAnovaImportanceEvaluator(target_quantile=0.25)
    return get_param_importances(_optuna_study(ranges, history, 0), evaluator=evaluator)


def _optuna_study(ranges: Sequence[Range], history: History, seed: int) -> Any:
    import optuna  # slow to import

    optuna.logging.set_verbosity(optuna.logging.WARNING)
    warnings.filterwarnings("ignore", category=optuna.exceptions.ExperimentalWarning)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed, multivariate=True))
    distributions = _distributions(ranges)
    for values, loss in history:
        # A logarithmic scale starts above 0, which a slider may still reach.
        inside = {
            name: max(x, getattr(distributions[name], "low", x)) for name, x in values.items()
        }
        study.add_trial(optuna.create_trial(params=inside, distributions=distributions, value=loss))
    return study


def _distributions(ranges: Sequence[Range]) -> dict[str, Any]:
    from optuna.distributions import CategoricalDistribution, FloatDistribution, IntDistribution

    found: dict[str, Any] = {}
    for each in ranges:
        low, high, log = (
            min(each.low, each.default),
            max(each.high, each.default),
            each.declared.log,
        )
        if log:
            low = low or each.declared.step
        if each.options:
            found[each.name] = CategoricalDistribution(range(len(each.options)))
        elif each.declared.kind is int:
            found[each.name] = IntDistribution(int(low), int(high), log=log)
        else:
            found[each.name] = FloatDistribution(low, high, log=log)
    return found
