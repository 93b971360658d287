// The two recordings laid over each other, and what is left between them.
const {traces, unit} = JSON.parse(byId('data').textContent);
const STYLES = [[BLUE, [], '──'], ['#d55e00', [3, 3], '╌╌']];
legend(traces.map(trace => trace.title), STYLES);

function draw(canvas, signals, title) {
  const all = signals.flat(), low = all.reduce((a, b) => Math.min(a, b)), high = all.reduce((a, b) => Math.max(a, b)), room = 0.05 * (high - low) || 1;
  const s = plot(canvas, [0, signals[0].length / traces[0].rate_hz], [low - room, high + room], 'Time (s)', title + (unit ? ' (µV)' : ''));
  signals.forEach((signal, n) => s.line(STYLES[n][0], signal.map((v, i) => [s.x(i / traces[0].rate_hz), s.y(v)]), 1.3, STYLES[n][1]));
}

keepDrawn(() => {
  draw(byId('overlay'), traces.map(trace => trace.samples), 'Signal');
  if (byId('error')) draw(byId('error'), [traces[0].samples.map((v, i) => v - traces[1].samples[i])], 'Device less reference');
});
