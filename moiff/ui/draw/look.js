// A look is { ink, paper, font, size, weight }: the theme's colours, the type, and a factor for
// the width of lines.

import { clamp } from "./scales.js";

// For what belongs to no algorithm. Unlike the ink, it stays quiet where many lines overlap.
export const GREY = "#8690a2";
// The middle of Viridis, whose ends vanish on white or on black.
const RAMP = ["#54439b", "#31688e", "#21918c", "#35b779", "#90d743", "#e5c81c"];

/** The look that CSS gives an element, which needs a colour and a background. */
export function lookOf(node) {
  const style = getComputedStyle(node);
  return {
    ink: style.color,
    paper: style.backgroundColor,
    font: style.fontFamily,
    size: Math.round(parseFloat(style.fontSize) * 0.82),
    weight: Number(style.getPropertyValue("--line-weight")) || 1,
  };
}

/** Call `restyle(look)` now and whenever the element's theme, font or size changes. */
export function watchLook(node, restyle) {
  const report = () => node.isConnected && restyle(lookOf(node));
  // A change of theme has no event, but the end of a colour's transition has.
  node.style.transition = "color 1ms";
  node.addEventListener("transitionend", report);
  document.fonts.ready.then(report);
  new ResizeObserver(report).observe(node);
}

/** "#rrggbb" or "rgb(r, g, b)" as three numbers. */
export function channels(color) {
  if (color.startsWith("#")) return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return color
    .match(/[\d.]+/g)
    .slice(0, 3)
    .map(Number);
}

/** The colour a `share` of the way from one to another. */
export function mix(from, to, share) {
  const target = channels(to);
  const mixed = channels(from).map((value, at) => Math.round(value + share * (target[at] - value)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** A colour from faint at 0 to strong at 1: it stands out ever more from the paper. */
export function shade({ ink, paper }, color, strength) {
  return strength < 0.4 ? mix(paper, color, 0.6 + strength) : mix(color, ink, strength - 0.4);
}

/** A colour for a share from 0 to 1. Its lightness only rises, so it needs no colour vision. */
export function ramp(share) {
  const along = clamp(share) * (RAMP.length - 1);
  const before = Math.min(Math.floor(along), RAMP.length - 2);
  return mix(RAMP[before], RAMP[before + 1], along - before);
}
