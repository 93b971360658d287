// Measures a time and an amplitude by dragging on a strip.
/* global amplitudeText, boxPixels, element, secondsAt */
/* exported addCalipers */

function addCalipers(canvas, {unit, perBox}) {
  let from = null;
  const clear = () => document.getElementById('calipers')?.remove();
  canvas.onpointerdown = event => {
    clear();
    // A finger scrolls the strips.
    if (event.pointerType === 'touch' || event.button !== 0) return;
    from = {x: event.offsetX, y: event.offsetY};
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointerup = () => { from = null; };
  canvas.onpointercancel = () => {
    from = null;
    clear();
  };
  canvas.onpointermove = ({offsetX: x, offsetY: y}) => {
    if (!from || Math.hypot(x - from.x, y - from.y) < 3) return;
    const seconds = Math.abs(secondsAt(canvas, x) - secondsAt(canvas, from.x)), height = Math.abs(y - from.y);
    const text = `${Math.round(1000 * seconds)} ms${seconds >= 0.15 ? ` (${Math.round(60 / seconds)} bpm)` : ''}`
        + (unit ? ', ' + amplitudeText(height / boxPixels(canvas) * perBox, unit) : '');
    const frame = Object.assign(element('div', from.x > canvas.clientWidth / 2 ? 'leftward' : ''), {id: 'calipers'});
    frame.style.cssText = `left:${Math.min(x, from.x)}px;top:${Math.min(y, from.y)}px;width:${Math.abs(x - from.x)}px;height:${height}px`;
    frame.append(element('output', '', text));
    clear();
    canvas.after(frame);
  };
}
