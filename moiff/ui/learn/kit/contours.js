// Contours by marching squares. A grid is `values[row][column]`, spread evenly over a pane.

import { range } from "./formulas.js";

function position({ x, y }, cells, column, row) {
  return [x[0] + ((x[1] - x[0]) * column) / cells, y[0] + ((y[1] - y[0]) * row) / cells];
}

export function sample(pane, f, cells = 64) {
  const steps = range(0, cells);
  return steps.map((row) => steps.map((column) => f(position(pane.axes, cells, column, row))));
}

/** The part of a cell that lies below the level, and the points where its sides cross it. */
function cut(grid, level, column, row) {
  const corners = [
    [column, row],
    [column + 1, row],
    [column + 1, row + 1],
    [column, row + 1],
  ];
  const polygon = [];
  const crossings = [];
  corners.forEach((from, i) => {
    const to = corners[(i + 1) % 4];
    const [a, b] = [grid[from[1]][from[0]], grid[to[1]][to[0]]];
    if (a < level) polygon.push(from);
    if (a < level === b < level) return;
    const crossing = from.map(
      (value, axis) => value + ((to[axis] - value) * (level - a)) / (b - a),
    );
    polygon.push(crossing);
    crossings.push(crossing);
  });
  return { polygon, crossings };
}

/** The polygons that cover where the grid is below the level, and the lines around them. */
export function contour(pane, grid, level) {
  const cells = grid.length - 1;
  const [below, edge] = [[], []];
  for (let row = 0; row < cells; row++) {
    const lowCorners = (column) => (grid[row][column] < level) + (grid[row + 1][column] < level);
    let start = 0; // whole cells in a row make one rectangle
    for (let column = 0; column <= cells; column++) {
      const low = column < cells ? lowCorners(column) + lowCorners(column + 1) : 0;
      if (low === 4) continue;
      if (start < column)
        below.push([
          [start, row],
          [column, row],
          [column, row + 1],
          [start, row + 1],
        ]);
      start = column + 1;
      if (low === 0) continue;
      const { polygon, crossings } = cut(grid, level, column, row);
      below.push(polygon);
      edge.push(crossings.slice(0, 2), crossings.slice(2));
    }
  }
  const placed = (points) => points.map((point) => position(pane.axes, cells, ...point));
  return { below: below.map(placed), edge: edge.map(placed) };
}
