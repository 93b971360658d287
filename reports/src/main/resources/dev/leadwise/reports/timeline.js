// The zoomable timeline. Each reason has a lane of its own, so that nothing rests on colour.
const timeline = (() => {
  const canvas = byId('timeline'), LEFT = 84, LEAST_SHOWN = 6;
  const TICKS = [10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 10800, 21600, 43200, 86400, 172800, 604800];
  const reasons = data.reason_names.filter((reason, digit) => !reason || data.reasons.includes(digit));
  const known = values => values.filter(v => v >= 0);
  const rates = known(data.rates), hasMotion = known(data.motion).length > 0;
  const lowBpm = 20 * Math.floor(rates.reduce((a, b) => Math.min(a, b), 600) / 200);
  const highBpm = 20 * Math.ceil(rates.reduce((a, b) => Math.max(a, b), 800) / 200);
  let from = 0, to = count, current = 0, pressedAt = null, draggedTo = null, onPick = () => {};

  const segmentAt = x => from + Math.max(0, Math.min(0.99999, (x - LEFT) / (canvas.clientWidth - LEFT))) * (to - from);
  const xOf = k => LEFT + (k - from) / (to - from) * (canvas.clientWidth - LEFT);

  // Each lane draws the segments of one column into a box.
  const mean = (ks, value) => ks.reduce((sum, k) => sum + value(k), 0) / ks.length;
  const bar = (s, colour, share, x, y, w, h) => share > 0 && s.box(colour, x, y + h - Math.max(2, share * h), w, Math.max(2, share * h));
  const range = (values, scale) => (s, ks, x, y, w, h) => {
    const v = known(ks.map(k => values[k])).map(scale).map(share => y + (h - 2) * (1 - Math.max(0, Math.min(1, share))));
    if (v.length) s.box(INK, x, Math.min(...v), w, Math.max(...v) - Math.min(...v) + 2);
  };
  const motionShare = g2 => (Math.log10(Math.max(g2, 1e-9)) + 5) / 5;
  const lanes = [
    ...reasons.map(reason => ({label: reason || 'usable', height: reason ? 12 : 26, colour: colourOf(reason),
      draw(s, ks, ...at) { bar(s, this.colour, mean(ks, k => reasonOf(data.reasons, k) === reason), ...at); }})),
    {label: '', height: 8, bare: true, draw: (s, ks, x, y, w) => ks.some(k => k in data.waveforms) && s.box(MUTED, x + w / 2 - 1, y + 1, 2, 2)},
    ...candidates.map((candidate, c) => ({label: candidate.label, height: 16, draw: (s, ks, ...at) => {
      bar(s, PALE, mean(ks, k => candidate.clean[k] / 1000), ...at);
      bar(s, INK, mean(ks, k => data.selected[k] === c ? candidate.clean[k] / 1000 : 0), ...at);
    }})),
    {label: 'Heart rate', height: 100, gap: 8, ends: [lowBpm + ' bpm', highBpm], draw: range(data.rates, v => (v / 10 - lowBpm) / (highBpm - lowBpm))},
    ...hasMotion ? [{label: 'Motion', height: 56, gap: 8, ends: ['10⁻⁵ g²', '1'], mark: summary.settings.acc_threshold_g2,
      draw: range(data.motion, v => motionShare(v / 1e6))}] : [],
  ];

  function drawPeriods(s) {
    for (const {period, start_s: start, end_s: end} of summary.periods) {
      const a = Math.max(LEFT, xOf(start / 10)), b = Math.min(s.width, xOf(end / 10));
      if (b <= a) continue;
      s.box(RULE, a, 0, b - a - 1, 16);
      if (b - a > 24) s.text(period, a + 4, 8, 'left', b - a - 8);
    }
  }

  function drawAxis(s, y) {
    const step = TICKS.find(t => t >= (to - from) * 10 * 80 / (s.width - LEFT)) ?? TICKS.at(-1);
    const offset = (startMs ?? 0) / 1000;
    for (let t = Math.ceil((from * 10 + offset) / step) * step - offset; xOf(t / 10) < s.width - 45; t += step) {
      s.box(MUTED, xOf(t / 10), y, 1, 14);
      const midnight = startMs !== null && (t + offset) % 86400 === 0 && moment(t).length > 8;
      s.text(midnight ? moment(t).slice(5, 10) : clock(t, step < 60 || startMs === null), xOf(t / 10) + 4, y + 9);
    }
  }

  function draw() {
    const top = summary.periods.length ? 20 : 0;
    const s = surface(canvas, lanes.reduce((sum, lane) => sum + lane.height + (lane.gap ?? 0) + 2, top + 18));
    const per = Math.ceil((to - from) / (s.width - LEFT) * 2);
    drawPeriods(s);
    let y = top;
    for (const lane of lanes) {
      y += lane.gap ?? 0;
      if (!lane.bare) s.box('#f4f6f8', LEFT, y, s.width - LEFT, lane.height);
      s.text(lane.label, LEFT - 6, y + lane.height / 2, 'right', LEFT - 8);
      lane.ends?.forEach((end, i) => s.text(end, LEFT - 6, i ? y + 6 : y + lane.height - 6, 'right'));
      if (lane.mark) s.line(MUTED, [LEFT, s.width].map(x => [x, y + lane.height * (1 - motionShare(lane.mark))]), 1, [4, 3]);
      for (let k = from; k < to; k += per) {
        const ks = Array.from({length: Math.min(per, to - k)}, (_, i) => k + i), x = Math.round(xOf(k));
        lane.draw(s, ks, x, y, Math.round(xOf(k + ks.length)) - x, lane.height);
      }
      y += lane.height + 2;
    }
    drawAxis(s, y);
    const shade = (colour, a, b) => s.box(colour, Math.min(a, b), top, Math.max(2, Math.abs(b - a)), y - top);
    if (current >= from && current < to) shade('#d55e0070', xOf(current), xOf(current + 1));
    if (draggedTo !== null) shade('#0072b240', pressedAt, draggedTo);
    byId('range').textContent = `Showing ${moment(from * 10)} to ${moment(Math.min(to * 10, summary.duration_s))}.`;
  }

  function show(middle, span) {
    const shown = Math.round(Math.min(count, Math.max(LEAST_SHOWN, span)));
    from = Math.max(0, Math.min(count - shown, Math.round(middle - shown / 2)));
    to = from + shown;
    draw();
  }

  canvas.onpointerdown = event => { pressedAt = event.offsetX; canvas.setPointerCapture(event.pointerId); };
  canvas.onpointermove = event => {
    if (pressedAt !== null && Math.abs(event.offsetX - pressedAt) > 5) { draggedTo = event.offsetX; draw(); }
  };
  canvas.onpointercancel = () => { pressedAt = draggedTo = null; draw(); };
  canvas.onpointerup = event => {
    if (pressedAt === null) return;
    const a = segmentAt(pressedAt), b = segmentAt(event.offsetX), dragged = draggedTo !== null;
    pressedAt = draggedTo = null;
    if (dragged) return show((a + b) / 2, Math.abs(b - a));
    // Where a pixel holds many segments, one with a waveform is the better pick.
    const reach = served ? 0 : Math.floor(3 * (to - from) / canvas.clientWidth), k = Math.floor(b);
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
      if (k < from || k >= to) show(k, to - from); else draw();
    },
  };
})();
