// The one glossary, by the lesson that introduces each term. An entry is the term, its meaning, and
// a pattern for its forms unless an "s" is all that it takes. Longer forms go first in a pattern.

const BY_LESSON = {
  dominance: [
    ["solution", "One possible answer to the problem, such as one design."],
    ["objective", "A number by which solutions are judged, such as cost. There are M of them."],
    [
      "dominance",
      "One solution dominates another if it is no worse in any objective, and better in one.",
      "dominat(?:es?|ed)|dominance",
    ],
    ["non-dominated", "No other solution of the set dominates it."],
  ],
  parallel: [
    [
      "Pareto front",
      "The best trade-offs that the problem allows: no possible solution dominates them.",
      "(?:Pareto|true) front|(?<=\\b(?:the|this|a|broken|whole) )front(?! \\d)",
    ],
    ["parallel coordinates", "An upright axis for each objective, and a line for each solution."],
  ],
  weights: [
    ["weight vector", "A share for each objective: one compromise.", "(?:weight )?vectors?"],
    ["ideal point", "The best value of each objective. As a rule no solution has them all."],
    ["ray", "The line from the ideal point in the direction of a weight vector."],
    ["subproblem", "The search for the best solution along one ray."],
    ["decomposition", "Splitting one problem into N subproblems, one for each weight vector."],
  ],
  scalarising: [
    [
      "scalarising function",
      "Turns a solution's objectives into one score, g, on one ray. Less is better.",
      "scalarising(?: functions?)?",
    ],
    ["weighted sum", "The score Σ w·f: each objective times its weight, added up."],
    ["Tchebycheff", "The score max f/w: only the objective that is worst for its weight counts."],
    ["PBI", "Penalty-based boundary intersection: distance along the ray + θ × distance from it."],
    ["VOL", "A score like the volume of the cone that a solution makes around the ray."],
    ["KNEE", "A score: the height above the plane Σf = 1, plus the distance from the ray."],
  ],
  association: [
    ["nadir", "The worst value of each objective on the front. Algorithms must estimate it."],
    [
      "normalising",
      "Rescaling each objective so that the ideal point is 0 and the nadir 1.",
      "normalis(?:ed?|es|ing|ation)",
    ],
    ["association", "Each solution joins the ray that passes nearest.", "associat(?:ed?|es|ion)"],
    ["neighbourhood", "A ray and the others that are nearest to it, T in all."],
  ],
  spread: [
    ["population", "The N solutions that an algorithm holds at one moment."],
    ["convergence", "How near the solutions are to the front.", "converge(?:nce|s|d)?"],
    ["IGD", "The mean distance from a point of the front to the nearest solution. Less is better."],
  ],
  nsga2: [
    ["variable", "One of the numbers that make up a solution. The objectives follow from them."],
    ["parent", "A solution of the population, from which new ones are made."],
    ["child", "A new solution, made from parents.", "child(?:ren)?"],
    ["crossover", "Making a child by mixing the variables of two parents.", "crossover|SBX"],
    ["mutation", "A small random change to a child's variables.", "mutat(?:ion|ed?)"],
    [
      "generation",
      "One round of making children and choosing who stays. Also called an iteration.",
      "generations?|iterations?",
    ],
    [
      "fronts",
      "Layers by dominance. Nothing dominates front 1; without it, nothing dominates front 2.",
      "(?:first|last) front|front \\d+|fronts",
    ],
    ["crowding distance", "The sides of the box that a solution's neighbours span in its front."],
    ["test problem", "A problem with a known front.", "test problems?|(?:DTLZ|WFG|MaF|ZDT)\\d+"],
  ],
  moead: [["seed", "The number that fixes a run's random draws. The same seed, the same run."]],
  nsga3: [["extreme point", "The non-dominated solution that lies closest along an axis."]],
  rvea: [
    ["budget", "How many solutions a run may evaluate.", "budget|evaluations?"],
    ["APD", "Angle-penalised distance: the distance from the ideal point, raised by the angle."],
  ],
  farmland: [
    ["local memory", "The best few of one part of the population.", "local memor(?:y|ies)"],
    ["global memory", "The best few of the whole population."],
    ["soil optimisation", "The first way to make a child: a step along the line to another."],
    ["soil fusion", "The second way to make a child, from one of the best.", "(?:soil )?fusion"],
  ],
  rank: [["cumulative rank", "The sum of a solution's ranks on all rays. Less is better."]],
  children: [["leader", "The good solution, from a memory, that a parent learns from."]],
  selection: [["DECAL", "An earlier algorithm, whose VOL and KNEE scores MOIFF took over."]],
  modes: [["subspace", "The mode in which MOIFF changes one variable at a time."]],
  indicators: [
    ["HV", "Hypervolume: the share of a box that the solutions dominate. More is better."],
    ["ruler", "The choice of IGD's reference points and HV's box. Scores compare only under one."],
  ],
};

export const TERMS = Object.entries(BY_LESSON).flatMap(([lesson, entries]) =>
  entries.map(([term, meaning, forms = `${term}s?`]) => ({ term, meaning, forms, lesson })),
);

const GROUPS = TERMS.map(({ forms }) => `(${forms})`);
const ANY = new RegExp(`(?<![\\w-])(?:${GROUPS.join("|")})\\b`, "gi");

/** Each use of a term in a text, as { entry, index, words }. */
export function termsIn(text) {
  return [...text.matchAll(ANY)].map(({ 0: words, index, ...groups }) => ({
    entry: TERMS.find((_, at) => groups[at + 1] !== undefined),
    index,
    words,
  }));
}
