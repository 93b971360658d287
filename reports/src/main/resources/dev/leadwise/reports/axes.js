// A canvas with two numeric axes.
function ticks([low, high]) {
  const rough = (high - low) / 6, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(n => n * power >= rough);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({length: Math.floor(high / step + 1e-9) - first + 1}, (_, i) => +((first + i) * step).toPrecision(6));
}

// xTicks are pairs of a value and its label.
function plot(canvas, xRange, yRange, xTitle, yTitle, xTicks = ticks(xRange).map(v => [v, v])) {
  const s = surface(canvas, 250), left = Math.max(40, 10 + 7.5 * String(ticks(yRange).at(-1)).length), right = s.width - 12, top = 26, bottom = s.height - 38;
  const x = v => left + (v - xRange[0]) / (xRange[1] - xRange[0]) * (right - left);
  const y = v => bottom - (v - yRange[0]) / (yRange[1] - yRange[0]) * (bottom - top);
  for (const v of ticks(yRange)) {
    s.box(RULE, left, y(v), right - left, 1);
    s.text(v, left - 6, y(v), 'right');
  }
  for (const [v, label] of xTicks) s.text(label, Math.min(x(v), s.width - 4 * String(label).length), bottom + 12, 'center');
  s.text(xTitle, (left + right) / 2, s.height - 8, 'center');
  s.text(yTitle, 0, 8);
  return {...s, x, y, left, right, top, bottom};
}

// Names each line in the element "legend". A style is a colour, dashes, and a text that looks like them.
function legend(titles, styles) {
  titles.forEach((title, n) => {
    const key = element('strong', '', styles[n][2] + ' ');
    key.style.color = styles[n][0];
    byId('legend').append(key, title + '\u2003');
  });
}
