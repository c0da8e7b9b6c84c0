"""θ-DEA is NSGA-III's loop with another choice among the best fronts."""

from dataclasses import dataclass

from moiff.algorithms.nsga3 import NSGA3
from moiff.algorithms.nsga3.selection import Contenders
from moiff.algorithms.parameters import parameter
from moiff.algorithms.search import Search
from moiff.algorithms.story import Story
from moiff.algorithms.tdea import explanation
from moiff.algorithms.tdea.selection import take_rounds
from moiff.arrays import Ints


@dataclass(frozen=True)
class TDEA(NSGA3):
    name = "tdea"
    title = "θ-DEA"
    summary = "Keeps the best fronts, then every weight vector's best by PBI, then every second."
    citation = (
        "Yuan, Xu, Wang and Yao (2016). A new dominance relation-based evolutionary algorithm for "
        "many-objective optimization. IEEE Transactions on Evolutionary Computation 20(1), 16–37."
    )

    theta: float = parameter(
        5.0,
        "How hard PBI punishes a distance from the weight vector. On the axes it is always 10⁶.",
        symbol="θ",
        short="penalty",
        equation=r"g = d_1 + \theta\, d_2",
        high=50,
        step=0.1,
        log=True,
        tuning=(0.1, 15),
    )

    def choose(self, search: Search, contenders: Contenders) -> Ints:
        return take_rounds(search, contenders, self.theta).chosen

    def explain_choice(self, search: Search, story: Story, contenders: Contenders) -> None:
        explanation.tell(search, story, contenders, take_rounds(search, contenders, self.theta))
