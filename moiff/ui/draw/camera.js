// The direction from which three objectives are seen.

import { clamp } from "./scales.js";

const RADIANS_A_PIXEL = 0.01;

export class Camera {
  constructor(yaw = Math.PI / 4 - 0.18, pitch = 0.42) {
    Object.assign(this, { yaw, pitch });
  }

  turn(right, down) {
    this.yaw -= right * RADIANS_A_PIXEL;
    this.pitch = clamp(this.pitch + down * RADIANS_A_PIXEL, -1.5, 1.5);
  }

  /** The handler of a drag that turns it, for `onDrag`. */
  beginTurn(start, turned) {
    let last = start;
    return (point) => {
      this.turn(point.x - last.x, point.y - last.y);
      last = point;
      turned?.();
    };
  }

  /** A point as [right, up, towards the viewer]. */
  see([x, y, z]) {
    const right = y * Math.cos(this.yaw) - x * Math.sin(this.yaw);
    const forward = x * Math.cos(this.yaw) + y * Math.sin(this.yaw);
    const [cos, sin] = [Math.cos(this.pitch), Math.sin(this.pitch)];
    return [right, z * cos - forward * sin, forward * cos + z * sin];
  }
}
