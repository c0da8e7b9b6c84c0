// Animations to save, made in the browser. A film is { frames, seconds, canvasAt(share) }: so many
// frames over so long, each painted for its share of the whole. The last one is held.

import { applyPalette, GIFEncoder, quantize } from "./vendor/gifenc.js";
import { ArrayBufferTarget, Muxer } from "./vendor/mp4-muxer.js";

const HOLD_SECONDS = 2;
// This entry of a GIF's palette lets the frame before show through.
const UNCHANGED = 255;
// H.264 at level 4, which every slide program plays: the High profile, or else the Baseline.
const CODECS = ["avc1.640028", "avc1.420028"];
const BITS_A_SECOND = 10e6;

const breathe = () => new Promise((resolve) => setTimeout(resolve));

export async function asGif({ frames, seconds, canvasAt }) {
  const pixelsAt = (share) => {
    const canvas = canvasAt(share);
    return canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  };
  const samples = [0, 0.3, 1].map(pixelsAt);
  const { width, height } = samples[0];
  const sampled = new Uint8Array(samples.length * samples[0].data.length);
  samples.forEach(({ data }, at) => sampled.set(data, at * data.length));
  // The first pixel is the paper, which must stay exactly as it is.
  const colors = [[...sampled.subarray(0, 3)], ...quantize(sampled, UNCHANGED - 1)];
  const gif = GIFEncoder();
  let shown = null;
  for (let frame = 0; frame < frames; frame++) {
    const entries = applyPalette(pixelsAt(frame / (frames - 1)).data, colors);
    const changes = entries.map((entry, at) => (entry === shown?.[at] ? UNCHANGED : entry));
    gif.writeFrame(changes, width, height, {
      palette: shown ? null : colors,
      delay: 1000 * (frame < frames - 1 ? seconds / frames : HOLD_SECONDS),
      transparent: Boolean(shown),
      transparentIndex: UNCHANGED,
      dispose: 1,
    });
    shown = entries;
    await breathe();
  }
  gif.finish();
  return new Blob([gif.bytes()], { type: "image/gif" });
}

/** The settings with which this browser encodes a video of this size; null if it cannot. */
export async function videoSettings({ width, height }) {
  for (const codec of globalThis.VideoEncoder ? CODECS : []) {
    const settings = { codec, width, height, bitrate: BITS_A_SECOND };
    if ((await VideoEncoder.isConfigSupported(settings)).supported) return settings;
  }
  return null;
}

export async function asMp4({ frames, seconds, canvasAt }) {
  let canvas = canvasAt(0);
  const settings = await videoSettings(canvas);
  if (!settings) throw new Error("This browser cannot encode a video of this size.");
  const frameRate = Math.round(frames / seconds);
  const target = new ArrayBufferTarget();
  const video = { codec: "avc", width: settings.width, height: settings.height, frameRate };
  const muxer = new Muxer({ target, video, fastStart: "in-memory" });
  let failure = null;
  const encoder = new VideoEncoder({
    output: (chunk, about) => muxer.addVideoChunk(chunk, about),
    error: (error) => (failure = error),
  });
  try {
    encoder.configure({ ...settings, framerate: frameRate });
    const duration = 1e6 / frameRate;
    for (let index = 0; index < frames + HOLD_SECONDS * frameRate && !failure; index++) {
      if (index < frames) canvas = canvasAt(index / (frames - 1));
      const frame = new VideoFrame(canvas, { timestamp: index * duration, duration });
      encoder.encode(frame, { keyFrame: index % (2 * frameRate) === 0 });
      frame.close();
      do await breathe();
      while (encoder.encodeQueueSize > 4);
    }
    if (failure) throw failure;
    await encoder.flush();
  } finally {
    if (encoder.state !== "closed") encoder.close();
  }
  muxer.finalize();
  return new Blob([target.buffer], { type: "video/mp4" });
}
