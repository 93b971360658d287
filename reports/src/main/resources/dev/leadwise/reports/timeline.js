// The zoomable timeline. Each reason has a lane of its own, so that nothing rests on colour.
const timeline = (() => {
  const canvas = byId('timeline'), LEFT = 96, LEAST_SHOWN = 6, FULL_SNR_DB = 30;
  // What may be the heart has its own lane, and is left out of its reason's.
  const outcomes = Array.from({length: count}, (_, k) => mayBeHeart(k) ? 'heart' : reasonOf(k));
  const shownOutcomes = ['', 'heart', ...words.reasons.slice(1)].filter(outcome => !outcome || outcomes.includes(outcome));
  const known = values => values.filter(v => v >= 0);
  const rates = known(columns.rates), hasMotion = known(columns.motion).length > 0;
  const slowest = rates.reduce((a, b) => Math.min(a, b), 600) / 10, fastest = rates.reduce((a, b) => Math.max(a, b), 800) / 10;
  const stepBpm = [10, 20, 25, 50, 100].find(step => 4 * step >= fastest - slowest) ?? 100;
  const lowBpm = stepBpm * Math.floor(slowest / stepBpm), highBpm = stepBpm * Math.ceil(fastest / stepBpm);
  let from = 0, to = count, current = 0, pressedAt = null, draggedTo = null, onPick = () => {};

  const segmentAt = x => from + Math.max(0, Math.min(0.99999, (x - LEFT) / (canvas.clientWidth - LEFT))) * (to - from);
  const xOf = k => LEFT + (k - from) / (to - from) * (canvas.clientWidth - LEFT);

  // Each lane draws the segments of one column into a box.
  const mean = (ks, value) => ks.reduce((sum, k) => sum + value(k), 0) / ks.length;
  const bar = (s, colour, share, x, y, w, h) => share > 0 && s.box(colour, x, y + h - Math.max(2, share * h), w, Math.max(2, share * h));
  const range = (values, scale) => (s, ks, x, y, w, h) => {
    const v = known(ks.map(k => values[k])).map(scale).map(share => y + (h - 2) * (1 - Math.max(0, Math.min(1, share))));
    if (!v.length) return;
    v.sort((a, b) => a - b);
    s.box(PALE, x, v[0], w, v.at(-1) - v[0] + 2);
    s.box(INK, x, v[v.length >> 1], w, 2);
  };
  const motionShare = g2 => (Math.log10(Math.max(g2, 1e-9)) + 5) / 5;
  const rateShare = bpm => (bpm - lowBpm) / (highBpm - lowBpm);
  const quality = (candidate, k) => recording.graded
    ? Math.max(0, Math.min(1, (candidate.snr[k] - words.snr_offset) / 10 / FULL_SNR_DB)) : candidate.clean[k] / 1000;
  const isWaveform = k => words.grades[columns.grades[k]] === 'waveform';
  const lanes = [
    ...shownOutcomes.map(outcome => ({label: outcome === 'heart' ? 'may be heart' : outcome || 'usable', height: outcome ? 12 : 26, colour: colourOf(outcome),
      draw(s, ks, ...at) {
        const share = mean(ks, k => outcomes[k] === outcome);
        bar(s, this.colour, outcome === 'heart' ? Math.ceil(share) : share, ...at);
      }})),
    ...recording.graded ? [{label: 'waveform', height: 12, draw: (s, ks, ...at) => bar(s, BLUE, mean(ks, isWaveform), ...at)}] : [],
    {label: '', height: 8, bare: true, draw: (s, ks, x, y, w) => byId('sampled') && ks.some(k => k in data.waveforms) && s.box(MUTED, x + w / 2 - 1, y + 1, 2, 2)},
    ...candidates.map((candidate, c) => ({label: candidate.label, height: 16, draw: (s, ks, ...at) => {
      bar(s, PALE, mean(ks, k => quality(candidate, k)), ...at);
      bar(s, INK, mean(ks, k => columns.selected[k] === c ? Math.max(0.1, quality(candidate, k)) : 0), ...at);
    }})),
    {label: 'Heart rate', unit: 'bpm', height: 100, gap: 14, draw: range(columns.rates, v => rateShare(v / 10)),
      levels: Array.from({length: (highBpm - lowBpm) / stepBpm + 1}, (_, n) => lowBpm + n * stepBpm).map(bpm => [rateShare(bpm), bpm])},
    ...hasMotion ? [{label: 'Motion', unit: 'g²', height: 72, gap: 20, mark: recording.settings.acc_threshold_g2,
      levels: [[1e-4, '10⁻⁴'], [1e-3, '10⁻³'], [1e-2, '10⁻²'], [0.1, '0.1'], [1, '1']].map(([g2, label]) => [motionShare(g2), label]),
      draw: range(columns.motion, v => motionShare(v / 1e6))}] : [],
  ];

  function drawPeriods(s) {
    for (const {period, start_s: start, end_s: end} of data.periods) {
      const a = Math.max(LEFT, xOf(start / 10)), b = Math.min(s.width, xOf(end / 10));
      if (b <= a) continue;
      s.box(RULE, a, 0, b - a - 1, 16);
      if (b - a > 24) s.text(period, a + 4, 8, 'left', b - a - 8);
    }
  }

  function drawAxis(s, y) {
    for (const [t, label] of clock.ticks(from * 10, to * 10, s.width - LEFT)) {
      if (xOf(t / 10) > s.width - 50) break;
      s.box(MUTED, xOf(t / 10), y, 1, 14);
      s.text(label, xOf(t / 10) + 4, y + 9);
    }
  }

  function drawLabels(s, lane, y) {
    if (!lane.levels) return s.text(lane.label, LEFT - 6, y + lane.height / 2, 'right', LEFT - 8);
    s.text(lane.label, 0, y + lane.height / 2 - 7, 'left', LEFT - 36);
    s.text(`(${lane.unit})`, 0, y + lane.height / 2 + 7);
    for (const [share, label] of lane.levels) {
      s.box(RULE, LEFT, y + (lane.height - 2) * (1 - share), s.width - LEFT, 1);
      s.text(label, LEFT - 4, y + (lane.height - 2) * (1 - share) + 1, 'right');
    }
  }

  // The cursor and the drag lie over the canvas, so that moving them draws no lane again.
  function shade(id, a, b) {
    byId(id).style.cssText = a === null ? '' : `left:${Math.min(a, b)}px;width:${Math.max(2, Math.abs(b - a))}px`;
  }
  const showCursor = () => shade('timeline-cursor', current >= from && current < to ? xOf(current) : null, xOf(current + 1));

  function draw() {
    const top = data.periods.length ? 20 : 0;
    const s = surface(canvas, lanes.reduce((sum, lane) => sum + lane.height + (lane.gap ?? 0) + 2, top + 18));
    const per = Math.ceil((to - from) / Math.max(1, s.width - LEFT) * 2);
    drawPeriods(s);
    let y = top;
    for (const lane of lanes) {
      y += lane.gap ?? 0;
      if (!lane.bare) s.box('#f4f6f8', LEFT, y, s.width - LEFT, lane.height);
      drawLabels(s, lane, y);
      if (lane.mark) s.line(MUTED, [LEFT, s.width].map(x => [x, y + lane.height * (1 - motionShare(lane.mark))]), 1, [4, 3]);
      for (let k = from; k < to; k += per) {
        const ks = Array.from({length: Math.min(per, to - k)}, (_, i) => k + i), x = Math.round(xOf(k));
        lane.draw(s, ks, x, y, Math.round(xOf(k + ks.length)) - x, lane.height);
      }
      y += lane.height + 2;
    }
    drawAxis(s, y);
    showCursor();
    byId('range').textContent = `Showing ${clock.moment(from * 10)} to ${clock.moment(Math.min(to * 10, recording.duration_s))}.`;
  }

  function show(middle, span) {
    const shown = Math.round(Math.min(count, Math.max(LEAST_SHOWN, span)));
    from = Math.max(0, Math.min(count - shown, Math.round(middle - shown / 2)));
    to = from + shown;
    draw();
  }

  canvas.onpointerdown = event => { pressedAt = event.offsetX; canvas.setPointerCapture(event.pointerId); };
  canvas.onpointermove = event => {
    if (pressedAt !== null && Math.abs(event.offsetX - pressedAt) > 5) { draggedTo = event.offsetX; shade('timeline-drag', pressedAt, draggedTo); }
  };
  canvas.onpointercancel = () => { pressedAt = draggedTo = null; shade('timeline-drag', null); };
  canvas.onpointerup = event => {
    if (pressedAt === null) return;
    const a = segmentAt(pressedAt), b = segmentAt(event.offsetX), dragged = draggedTo !== null;
    canvas.onpointercancel();
    if (dragged) return show((a + b) / 2, Math.abs(b - a));
    // Where a pixel holds many segments, one with a waveform is the better pick.
    const reach = isServed ? 0 : Math.floor(3 * (to - from) / canvas.clientWidth), k = Math.floor(b);
    const near = Object.keys(data.waveforms).map(Number).filter(n => Math.abs(n - k) <= reach);
    onPick(near.sort((m, n) => Math.abs(m - k) - Math.abs(n - k))[0] ?? k);
  };
  const middle = () => current >= from && current < to ? current : (from + to) / 2;
  byId('zoom-in').onclick = () => show(middle(), (to - from) / 3);
  byId('zoom-out').onclick = () => show(middle(), (to - from) * 3);
  byId('zoom-all').onclick = () => show(0, count);
  keepDrawn(draw);

  return {
    onPick(listener) { onPick = listener; },
    zoom(first, end) { show((first + end) / 2, end - first); },
    point(k) {
      current = k;
      if (k < from || k >= to) show(k, to - from); else showCursor();
    },
  };
})();
