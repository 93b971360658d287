// The training report's curves, and the waveforms of its mistakes.
const {curves, mistakes} = JSON.parse(byId('data').textContent);
const STYLES = [[BLUE, [], '──'], ['#d55e00', [7, 4], '╌╌'], ['#009e73', [2, 3], '┈┈']];
legend(curves.map(curve => curve.title), STYLES);

function drawCurves(kind, xTitle, yTitle) {
  const lowest = Math.min(...curves.flatMap(c => c[kind].map(([, y]) => y)));
  const s = plot(byId(kind), [0, 100], [kind === 'precision' ? Math.max(0, Math.floor(lowest) - 1) : 0, 100], xTitle, yTitle);
  if (kind !== 'precision') s.line(RULE, [[s.x(0), s.y(0)], [s.x(100), s.y(100)]]);
  for (const n of [2, 1, 0]) {
    const points = curves[n][kind].map(([x, y]) => [s.x(x), s.y(y)]);
    s.line(STYLES[n][0], points, 2, STYLES[n][1]);
    if (kind === 'calibration') points.forEach(([x, y]) => s.box(STYLES[n][0], x - 3, y - 3, 6, 6));
  }
}

for (const {where, what} of mistakes) {
  const row = element('div', 'candidate'), facts = element('div', 'facts');
  facts.append(element('strong', '', where), element('span', 'note', what));
  row.append(facts, element('canvas', ''));
  byId('mistakes').append(row);
}
if (!mistakes.length) byId('mistakes').append('There are none.');

function drawMistake(canvas, {waveform, reference}) {
  drawWaveform(canvas, waveform, INK);
  const pen = canvas.getContext('2d'), width = canvas.clientWidth, bottom = canvas.clientHeight - 1;
  pen.strokeStyle = BLUE;
  pen.lineWidth = 1.5;
  pen.beginPath();
  for (const x of reference.map(t => t * width / 10)) {
    pen.moveTo(x - 3, bottom);
    pen.lineTo(x, bottom - 6);
    pen.lineTo(x + 3, bottom);
  }
  pen.stroke();
}

keepDrawn(() => {
  drawCurves('roc', 'Artifacts kept (%)', 'Clean examples kept (%)');
  drawCurves('precision', 'Coverage: all examples kept (%)', 'Precision: clean among the kept (%)');
  drawCurves('calibration', 'Mean p_clean (%), in bins of five examples or more', 'Clean (%)');
  byId('mistakes').querySelectorAll('canvas').forEach((canvas, n) => drawMistake(canvas, mistakes[n]));
});
