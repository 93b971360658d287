// Draws one channel on ECG paper, and the time axis above such strips.
/* global INK, MUTED, PALE, SEGMENT_S, SURE_P_BEAT, surface */
/* exported amplitudeText, boxPixels, drawStrip, drawTimeAxis, extentOf, secondsAt */

// As SegmentWaveforms.MARGIN_SECONDS.
const MARGIN_S = 2, SHOWN_S = SEGMENT_S + 2 * MARGIN_S, BOX_S = 0.2, DOUBT = '#b35900';
const boxPixels = canvas => canvas.clientWidth * BOX_S / SHOWN_S;
const pixelAt = (canvas, seconds) => (seconds + MARGIN_S) / SHOWN_S * canvas.clientWidth;
const secondsAt = (canvas, x) => x / canvas.clientWidth * SHOWN_S - MARGIN_S;

function amplitudeText(value, unit) {
  return unit === 'µV' && value >= 500 ? `${+(value / 1000).toPrecision(3)} mV` : `${+value.toPrecision(3)} ${unit}`;
}

// Without a unit there are no level lines, since they would pass for a scale.
function drawPaper(s, box, withLevels, scale) {
  const hair = 1 / scale, rule = (step, colour) => {
    const each = (length, draw) => {
      for (let place = 0; place <= length + 0.5; place += step) draw(Math.min(length - hair, Math.round(place * scale) / scale));
    };
    each(s.width, x => s.box(colour, x, 0, hair, s.height));
    if (withLevels) each(s.height, y => s.box(colour, 0, y, s.width, hair));
  };
  // Small boxes that are closer would only tint the paper.
  if (withLevels && box * scale >= 28) rule(box / 5, '#fae8e8');
  rule(box, scale < 2 ? '#f0c8c8' : '#e5a5a5');
}

// Of the segment itself, and without its few most extreme samples. NaN where it has none.
function extentOf({values, first_s: firstS, rate_hz: rateHz}) {
  const sorted = values.subarray(Math.max(0, -firstS * rateHz), (SEGMENT_S - firstS) * rateHz).filter(Number.isFinite).sort();
  const at = share => sorted[Math.floor(share * (sorted.length - 1))] ?? NaN;
  return {low: at(0.005), median: at(0.5), high: at(0.995)};
}

function drawScaleBar(s, box, perBox, unit) {
  const label = amplitudeText(2 * perBox, unit), top = box / 2;
  s.box('#ffffffd0', 0, top - 3, 16 + 8 * label.length, 18);
  s.line(INK, [[9, top], [4, top], [4, top + 2 * box], [9, top + 2 * box]], 2);
  s.text(label, 13, top + 6);
}

// room is the pixels up to the next mark.
function drawBeatMark(s, x, room, {doubtful, pBeat}) {
  const ring = Array.from({length: 13}, (_, n) => [x + 3 * Math.cos(n * Math.PI / 6), 5 + 3 * Math.sin(n * Math.PI / 6)]);
  if (doubtful) s.line(DOUBT, ring, 1.5);
  else s.line(INK, [[x - 3, 1], [x, 7], [x + 3, 1]], 1.5);
  if (pBeat < SURE_P_BEAT && room >= 28) s.text(pBeat.toFixed(2).slice(1), x + 5, 7);
}

// perBox is the amplitude of a large box, and boxes the strip's height in them. scale is the canvas's pixels for one of the page.
function drawStrip(canvas, {series, beats, unit, perBox, boxes, colour}, scale) {
  const box = boxPixels(canvas), s = surface(canvas, Math.round(boxes * box), scale);
  const x = seconds => (seconds + MARGIN_S) / BOX_S * box;
  for (const start of [-MARGIN_S, SEGMENT_S]) s.box('#e9ecf0', x(start), 0, x(0), s.height);
  drawPaper(s, box, unit !== '', scale);
  const {low, median, high} = extentOf(series), reach = 0.3 * perBox * boxes;
  // The middle of the signal's range, unless that hides its baseline.
  const middle = Math.max(median - reach, Math.min(median + reach, (low + high) / 2));
  // The heart's beats run through all strips, behind the signal.
  for (const {seconds, doubtful} of beats.filter(beat => 'pBeat' in beat)) {
    s.line(doubtful ? DOUBT : PALE, [[x(seconds), 9], [x(seconds), s.height]], 1, doubtful ? [2, 4] : []);
  }
  let points = [];
  series.values.forEach((value, i) => {
    if (Number.isNaN(value)) {
      if (points.length) s.line(colour, points);
      points = [];
    } else {
      points.push([x(series.first_s + i / series.rate_hz), s.height / 2 - (value - middle) / perBox * box]);
    }
  });
  s.line(colour, points);
  for (const edge of [0, SEGMENT_S]) s.box(MUTED, x(edge) - 0.5, 0, 1, s.height);
  beats.forEach((beat, n) => drawBeatMark(s, x(beat.seconds), x(beats[n + 1]?.seconds ?? Infinity) - x(beat.seconds), beat));
  if (unit) drawScaleBar(s, box, perBox, unit);
}

function drawTimeAxis(canvas, clock, startS) {
  const s = surface(canvas, 20);
  for (let t = 1 - MARGIN_S; t < SEGMENT_S + MARGIN_S; t++) {
    s.box(MUTED, pixelAt(canvas, t) - 0.5, 15, 1, 5);
    if (t % 2 === 0) s.text(clock.time(startS + t), pixelAt(canvas, t), 7, 'center');
  }
}
