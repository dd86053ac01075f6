// Whatever changes state calls redraw(), and the whole screen is described again.

let draw = () => {};
let pending = false;

/** @param {() => void} drawScreen */
export function drawWith(drawScreen) {
  draw = drawScreen;
}

/** It is drawn before the next event is handled, so a handler never acts on an older screen. */
export function redraw() {
  if (pending) return;
  pending = true;
  queueMicrotask(() => {
    pending = false;
    draw();
  });
}
