// Draws what IntervalPlots.java packed: the intervals over time, their Poincaré plot and spectrum, and the course of HRV.
/* global BLUE, INK, MUTED, RULE, SEGMENT_S, byId, clock, count, data, keepDrawn, plot, recording, unpack */
(async () => {
  if (!byId('tachogram')) return;
  const {beats, minutes, step_ms: stepMs, packed, bin_hz: binHz, spectrum} = data.intervals;
  const next = await unpack(packed);
  const perSegment = next(count, 1), intervalsMs = next(beats, stepMs);
  const [sdnn, rmssd, lf, hf] = [0, 1, 2, 3].map(() => next(minutes, 0.1));
  const WINDOW_S = 300, ORANGE = '#b35900';

  // The range of all but a few strays, which would flatten the rest.
  function rangeOf(values) {
    const every = Math.ceil(values.length / 50000);
    const sorted = values.filter((v, i) => i % every === 0 && !Number.isNaN(v)).sort();
    const at = share => sorted[Math.round(share * (sorted.length - 1))] ?? 0;
    return [at(0.001), at(0.999)];
  }

  const [shortest, longest] = rangeOf(intervalsMs), room = Math.max(40, 0.1 * (longest - shortest));
  const msRange = [Math.max(0, shortest - room), longest + room];

  function overTime(id, range, title) {
    const canvas = byId(id);
    return plot(canvas, [0, recording.duration_s], range, 'Time', title, clock.ticks(0, recording.duration_s, canvas.clientWidth - 70));
  }

  // Dots are counted in cells, so that a million draw as fast as a few, and a crowd is darker than a stray.
  function scatter(s, forEachPoint) {
    const CELL = 2, across = Math.ceil(s.width / CELL), counts = new Uint32Array(across * Math.ceil(s.height / CELL));
    forEachPoint((x, y) => {
      const column = Math.floor(Math.max(s.left, Math.min(s.right, s.x(x))) / CELL);
      if (!Number.isNaN(x + y)) counts[Math.floor(Math.max(s.top, Math.min(s.bottom, s.y(y))) / CELL) * across + column]++;
    });
    const most = Math.log(counts.reduce((a, b) => Math.max(a, b), 2));
    counts.forEach((n, i) => {
      const opacity = Math.round(175 + 80 * Math.log(n) / most);
      if (n) s.box(BLUE + opacity.toString(16), i % across * CELL, Math.floor(i / across) * CELL, CELL, CELL);
    });
  }

  function drawIntervals() {
    scatter(overTime('tachogram', msRange, 'Interval (ms)'), dot => {
      for (let k = 0, b = 0; k < count; k++) {
        for (let n = 0; n < perSegment[k]; n++) dot((k + (n + 0.5) / perSegment[k]) * SEGMENT_S, intervalsMs[b++]);
      }
    });
    const s = plot(byId('poincare'), msRange, msRange, 'Interval (ms)', 'Next interval (ms)');
    s.line(MUTED, msRange.map(ms => [s.x(ms), s.y(ms)]), 1, [4, 3]);
    scatter(s, dot => intervalsMs.forEach((ms, b) => dot(ms, intervalsMs[b + 1])));
  }

  function drawSpectrum() {
    const s = plot(byId('spectrum'), [0, 0.5], [0, 1.15 * Math.max(1, ...spectrum)], 'Frequency (Hz)', 'Power (ms²/Hz)');
    for (const hz of [0.04, 0.15, 0.4]) s.box(RULE, s.x(hz), s.top, 1, s.bottom - s.top);
    s.text('LF', s.x(0.095), s.top + 8, 'center');
    s.text('HF', s.x(0.275), s.top + 8, 'center');
    s.line(BLUE, spectrum.map((power, bin) => [s.x(bin * binHz), s.y(power)]), 2);
  }

  // Two measures, each as the mean of the windows under a few pixels. The first is solid, and the second dashed.
  function drawCourse(id, title, measures) {
    const each = Math.ceil(minutes / (byId(id).clientWidth / 3));
    const means = measures.map(values => Array.from({length: Math.ceil(minutes / each)}, (_, n) => {
      const own = values.subarray(n * each, (n + 1) * each).filter(Number.isFinite);
      return own.reduce((a, b) => a + b, 0) / own.length;
    }));
    const s = overTime(id, [0, 1.1 * Math.max(1, ...means.flat().filter(Number.isFinite))], title);
    means.forEach((course, m) => {
      const colour = m ? ORANGE : INK;
      let run = [];
      [...course, NaN].forEach((value, n) => {
        if (!Number.isNaN(value)) {
          run.push([s.x(Math.min(recording.duration_s, (n * each + (each - 1) / 2) * 60 + WINDOW_S / 2)), s.y(value)]);
        } else if (run.length) {
          s.line(colour, run.length > 1 ? run : [-1.5, 1.5].map(dx => [run[0][0] + dx, run[0][1]]), m ? 1.3 : 2, m ? [3, 2] : []);
          run = [];
        }
      });
    });
  }

  keepDrawn(() => {
    drawIntervals();
    if (byId('spectrum')) drawSpectrum();
    if (byId('hrv-time')) drawCourse('hrv-time', 'SDNN, solid, and RMSSD, dashed (ms)', [sdnn, rmssd]);
    if (byId('hrv-power')) drawCourse('hrv-power', 'LF, solid, and HF, dashed (ms²)', [lf, hf]);
  });
})();
