// The survey's plots: intervals, polar maps, the torso and the averaged beats.
const {leads, squares, unit} = JSON.parse(byId('data').textContent);

function drawIntervals() {
  const shown = leads.slice(0, 24), ROW = 18, LEFT = 90, s = surface(byId('intervals'), ROW * shown.length + 30);
  const ends = shown.flatMap(({snr_db: e}) => [e.low ?? e.value, e.high ?? e.value]), range = [Math.min(...ends) - 1, Math.max(...ends) + 1];
  const x = v => LEFT + (v - range[0]) / (range[1] - range[0]) * (s.width - LEFT - 24);
  for (const v of ticks(range)) {
    s.box(RULE, x(v), 0, 1, s.height - 26);
    s.text(v + ' dB', x(v), s.height - 16, 'center');
  }
  shown.forEach(({name, snr_db: e}, row) => {
    const y = ROW * (row + 0.5);
    s.text(name, LEFT - 8, y, 'right', LEFT - 8);
    s.box(PALE, x(e.low ?? e.value), y - 3, x(e.high ?? e.value) - x(e.low ?? e.value), 6);
    s.box(BLUE, x(e.value) - 2, y - 6, 4, 12);
  });
}

function drawPolar(canvas, wave) {
  const s = surface(canvas, 250), radius = Math.min(s.width / 2 - 40, 88), angled = leads.filter(lead => lead.angle_deg !== null);
  const at = (degrees, r) => [s.width / 2 + r * Math.cos(degrees * Math.PI / 180), 140 - r * Math.sin(degrees * Math.PI / 180)];
  const best = angled.reduce((a, b) => b.waves[wave] > a.waves[wave] ? b : a);
  s.text(`${['QRS', 'P', 'T'][wave]}: best at ${best.angle_deg}°`, s.width / 2, 10, 'center');
  for (const share of [0.5, 1]) s.line(RULE, Array.from({length: 61}, (_, i) => at(6 * i, share * radius)));
  for (const lead of angled) {
    const r = radius * lead.waves[wave] / best.waves[wave];
    s.line(RULE, [at(lead.angle_deg, radius), at(lead.angle_deg + 180, radius)]);
    s.line(lead === best ? BLUE : PALE, [at(lead.angle_deg, r), at(lead.angle_deg + 180, r)], lead === best ? 6 : 4);
    s.text(lead.angle_deg + '°', ...at(lead.angle_deg, radius + 17), 'center');
  }
}

function drawTorso() {
  const side = Math.min(58, (byId('torso').clientWidth - 30) / 10), s = surface(byId('torso'), 6 * side + 34);
  const values = squares.map(q => q.snr_db).filter(v => v !== null), low = Math.min(...values), span = Math.max(...values) - low || 1;
  const corner = q => [4 + q.column * side + (q.back ? 5 * side + 22 : 0), 26 + q.row * side];
  const frame = ([x, y]) => [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]];
  s.text('Front, electrodes 1-42', 4, 10);
  s.text('Back, 43-84', 5 * side + 26, 10);
  for (const q of squares) {
    const [x, y] = corner(q);
    if (q.snr_db !== null) s.box(`rgba(86, 180, 233, ${0.15 + 0.6 * (q.snr_db - low) / span})`, x, y, side, side);
    s.line(RULE, frame([x, y]));
    s.text(q.number, x + 5, y + 10);
    if (q.snr_db !== null) s.text(q.snr_db.toFixed(1), x + side / 2, y + side * 0.65, 'center');
    for (const [ex, ey] of frame([x, y])) s.box(MUTED, ex - 1.5, ey - 1.5, 3, 3);
  }
  for (const q of squares.filter(q => q.role)) s.line(INK, frame(corner(q)), q.role === 'region' ? 4 : 1.5, q.role === 'next' ? [4, 3] : []);
}

function drawBeat(canvas, {name, beat}) {
  const s = surface(canvas, 110), low = Math.min(...beat), span = Math.max(...beat) - low || 1;
  for (const [from, to] of [[20, 60], [100, 197], [203, 360], [400, 700]]) s.box('#f2f5f8', from / 700 * s.width, 18, (to - from) / 700 * s.width, 92);
  s.line(BLUE, beat.map((v, i) => [i * s.width / beat.length, 106 - 84 * (v - low) / span]), 1.5);
  s.text(`${name}, ${+span.toPrecision(3)}${unit}`, 0, 8, 'left', s.width);
}

const tiles = (id, count) => Array.from({length: byId(id) ? count : 0}, () => byId(id).appendChild(element('canvas', '')));
const maps = tiles('polar', 3), beats = tiles('beats', leads.filter(lead => lead.beat.length).length);
keepDrawn(() => {
  drawIntervals();
  maps.forEach(drawPolar);
  if (byId('torso')) drawTorso();
  beats.forEach((canvas, n) => drawBeat(canvas, leads[n]));
});
