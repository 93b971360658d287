// Draws the last half minute of a stream: its leads, the selected channel and the verdicts.
function monitor(stream) {
  const SPAN = 30, LEFT = 70, ROW = 78, SELECTED_RATE = 256;
  const leads = stream.shown.slice(0, 12).map(label => {
    const index = stream.channels.findIndex(c => c.label === label);
    return {label, index, rate: stream.channels[index].rate_hz, chunks: []};
  });
  let segments = [], now = 0;
  const mayBeHeart = segment => segment.cause === 'rhythm' || segment.reason === 'no_beats';

  // A trace in its row, scaled so that a burst of noise does not flatten the rest.
  function trace(s, x, pieces, top, colourOf) {
    const sorted = pieces.flatMap(p => p.samples.filter((v, i) => i % 3 === 0 && Number.isFinite(v))).sort((a, b) => a - b);
    const at = share => sorted[Math.floor(share * (sorted.length - 1))];
    const middle = at(0.5), reach = 1.3 * Math.max(at(0.99) - middle, middle - at(0.01)) || 1;
    const y = v => top + ROW / 2 - (ROW / 2 - 4) * Math.max(-1, Math.min(1, (v - middle) / reach));
    let points = [], reached = null;
    for (const piece of pieces) {
      if (piece.start - reached > 0.05) points = [];
      points = points.slice(-1);
      piece.samples.forEach((v, i) => {
        const place = x(piece.start + i / piece.rate);
        if (Number.isFinite(v) && place >= LEFT) return points.push([place, y(v)]);
        if (points.length) s.line(colourOf(piece), points);
        points = [];
      });
      s.line(colourOf(piece), points);
      reached = piece.start + piece.samples.length / piece.rate;
    }
  }

  function draw() {
    const top = ROW * leads.length + 24, s = surface(byId('monitor'), top + ROW + 26);
    const x = t => LEFT + (t - now + SPAN) / SPAN * (s.width - LEFT);
    for (let t = Math.max(0, Math.ceil((now - SPAN) / 10) * 10); t <= now; t += 10) {
      s.box(RULE, x(t), 0, 1, s.height - 18);
      s.text(t + ' s', x(t), s.height - 8, 'center');
    }
    leads.forEach((lead, row) => {
      s.text(lead.label, 0, ROW * (row + 0.5), 'left', LEFT - 6);
      trace(s, x, lead.chunks, ROW * row, () => INK);
    });
    s.text('Selected', 0, top + ROW / 2);
    for (const segment of segments) {
      const from = Math.max(LEFT, x(segment.start_s)), width = x(segment.end_s) - from;
      if (width <= 1) continue;
      s.box(colourOf(mayBeHeart(segment) ? 'heart' : segment.reason), from, top - 22, width - 1, 4);
      if (width > 150) s.text(segment.usable ? `${segment.channel}, ${Math.round(segment.heart_rate_bpm)} bpm` : mayBeHeart(segment) ? 'may be the heart' : segment.reason, from + 4, top - 9, 'left', width - 8);
      trace(s, x, [{...segment, start: segment.start_s, rate: SELECTED_RATE}], top + 6, piece => piece.usable ? BLUE : mayBeHeart(piece) ? INK : '#b8bec6');
      for (const t of segment.beats_s) if (x(t) > LEFT) s.line('#d55e00', [[x(t) - 3, top], [x(t), top + 6], [x(t) + 3, top]], 1.5);
    }
  }

  let asked = false;
  function drawSoon() {
    if (!asked) requestAnimationFrame(() => { asked = false; draw(); });
    asked = true;
  }

  onresize = drawSoon;
  drawSoon();
  return {
    chunks(chunks) {
      for (const lead of leads) {
        for (const {position, samples} of chunks.filter(c => c.channel === lead.index)) {
          lead.chunks.push({start: position / lead.rate, rate: lead.rate, samples});
          now = Math.max(now, (position + samples.length) / lead.rate);
        }
        lead.chunks = lead.chunks.filter(c => c.start + c.samples.length / c.rate > now - SPAN).sort((a, b) => a.start - b.start);
      }
      drawSoon();
    },
    verdict(segment) {
      segments = [...segments, segment].filter(s => s.end_s > now - SPAN);
      drawSoon();
    },
  };
}
