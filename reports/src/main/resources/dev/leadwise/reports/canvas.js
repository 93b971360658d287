// Elements and canvases, for every page that draws.
'use strict';
const byId = id => document.getElementById(id);
const INK = '#1c2530', MUTED = '#56616e', RULE = '#e1e5ea', BLUE = '#0072b2', PALE = '#a9cde4';
const colourOf = reason => getComputedStyle(document.documentElement).getPropertyValue('--' + (reason || 'usable'));

function element(tag, className, text = '') {
  return Object.assign(document.createElement(tag), {className, textContent: text});
}

// Sizes a canvas to its place on the page, at twice the resolution so that it prints well.
function surface(canvas, height, scale = Math.max(2, devicePixelRatio)) {
  const width = canvas.clientWidth;
  Object.assign(canvas, {width: width * scale, height: height * scale});
  canvas.style.height = height + 'px';
  const g = canvas.getContext('2d');
  g.scale(scale, scale);
  g.font = '12px system-ui, sans-serif';
  g.textBaseline = 'middle';
  const box = (colour, x, y, w, h) => { g.fillStyle = colour; g.fillRect(x, y, w, h); };
  const text = (words, x, y, align = 'left', most) => { g.fillStyle = MUTED; g.textAlign = align; g.fillText(words, x, y, most); };
  const line = (colour, points, thickness = 1, dashes = []) => {
    Object.assign(g, {strokeStyle: colour, lineWidth: thickness, lineJoin: 'round'});
    g.setLineDash(dashes);
    g.beginPath();
    points.forEach(([x, y]) => g.lineTo(x, y));
    g.stroke();
  };
  return {width, height, box, text, line};
}

// Draws now, and again when the page's width changes.
function keepDrawn(draw) {
  draw();
  addEventListener('resize', draw);
}

// Ten seconds of a candidate, with its beats.
function drawWaveform(canvas, {samples, beats}, colour) {
  const s = surface(canvas, 74), bytes = Int8Array.from(atob(samples), c => c.charCodeAt(0));
  for (let second = 0; second <= 10; second++) s.box(RULE, Math.min(s.width - 1, second * s.width / 10), 0, 1, s.height);
  s.line(colour, Array.from(bytes, (value, i) => [i * s.width / bytes.length, 41 - value / 4]), 1.1);
  for (const t of beats) s.line('#d55e00', [[t * s.width / 10 - 3, 1], [t * s.width / 10, 7], [t * s.width / 10 + 3, 1]], 1.5);
}
