// What a picture is made for. Sizes are in points, `weight` is the width of a plain line, and
// `density` is a PNG's pixels to a point. Without a height, the content decides it.

const PRINT = { size: 8, weight: 1, density: 600 / 72 };

export const USES = [
  { key: "slide", label: "Slide", width: 960, height: 540, size: 16, weight: 2.5, density: 2 },
  { key: "column", label: "One column", width: 252, ...PRINT },
  { key: "columns", label: "Two columns", width: 516, ...PRINT },
];
export const SMALLEST_TYPE = 7;
export const WHITE = { ink: "#1f2430", paper: "#ffffff" };
// Fonts that any slide program and any publisher has.
export const FONT = "Helvetica, Arial, sans-serif";
