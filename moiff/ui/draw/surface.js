// Places in a page to paint on. Each fills its `root`, whose height the page's CSS sets.

import { element, svg } from "./dom.js";
import { Painter } from "./painter.js";
import { SvgContext } from "./svg_context.js";

class Surface {
  width = 0;
  height = 0;

  constructor(node, label, onResize) {
    this.node = node;
    node.setAttribute("role", "img");
    node.setAttribute("aria-label", label);
    node.style.cssText = "position: absolute; width: 100%; height: 100%";
    this.root = element("div", { class: "surface", style: "position: relative" }, node);
    new ResizeObserver(([{ contentRect }]) => {
      this.width = contentRect.width;
      this.height = contentRect.height;
      onResize();
    }).observe(this.root);
  }
}

/** For what moves. */
export class CanvasSurface extends Surface {
  drawn = [];

  constructor(label, onResize) {
    super(element("canvas"), label, onResize);
  }

  /** Clear, and give a Painter; or null, if the picture of these `inputs` is there already. */
  begin(look, inputs = [{}]) {
    const { width, height, node: canvas } = this;
    const density = window.devicePixelRatio || 1;
    const setting = [width, height, density, look];
    const all = [...setting, ...inputs];
    const same = (values) => values.every((value, index) => value === this.drawn[index]);
    if (width === 0 || height === 0 || same(all)) return null;
    const context = canvas.getContext("2d");
    if (!same(setting)) {
      canvas.width = Math.round(width * density);
      canvas.height = Math.round(height * density);
      context.scale(density, density);
      this.painter = new Painter(context, { width, height, look, density });
    }
    this.drawn = all;
    context.clearRect(0, 0, width + 1, height + 1);
    return this.painter;
  }
}

/** For what stands still, and whose words should be text in the page. */
export class SvgSurface extends Surface {
  constructor(label, onResize) {
    super(svg("svg"), label, onResize);
  }

  /** Clear, and give a Painter; or null, while there is no room. */
  begin(look) {
    const { width, height, node } = this;
    node.replaceChildren();
    return width && height ? new Painter(new SvgContext(node), { width, height, look }) : null;
  }
}
