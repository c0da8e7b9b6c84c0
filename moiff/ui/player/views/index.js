// The views, by the names that links use.

import { LinkedView } from "./linked.js";
import { ObjectivesView } from "./objectives.js";
import { PlaneView } from "./plane.js";
import { ScatterView } from "./scatter.js";
import { VariablesView } from "./variables.js";
import { WeightsView } from "./weights.js";

export const VIEWS = {
  objectives: ["Objectives", "A line for each solution and an axis for each objective."],
  weights: ["Weights", "A cell for each weight vector, filled if a solution belongs to it."],
  scatter: ["Scatter", "A point for each solution, in any two or three objectives."],
  variables: ["Variables", "The solutions' decision variables, between their bounds."],
};

/** The class that draws a view. A panel that is `alone` has room for lines beside its cells. */
export function viewClass(name, problem, alone) {
  if (name === "weights") return alone ? LinkedView : WeightsView;
  if (name === "variables") return problem.variables.length === 2 ? PlaneView : VariablesView;
  return name === "scatter" ? ScatterView : ObjectivesView;
}
