// The two plots with numeric axes: coverage by threshold, and Bland-Altman.
function drawThresholds() {
  const {threshold, threshold_in_motion: inMotion} = recording.settings;
  const passing = [];
  for (let k = 0; k < count; k++) {
    const reason = reasonOf(k), p = bestClean(k);
    if (!reason || reason === 'artifact' || (reason === 'motion' && p < inMotion)) {
      if (!isMoving(columns.motion[k] / 1e6, recording.settings) || p >= inMotion) passing.push(p);
    }
  }
  const share = least => 100 * passing.filter(p => p >= least).length / recording.segments;
  const s = plot(byId('thresholds'), [0, 1], [0, 100], 'Least p_clean', 'Every beat trusted (%)');
  s.line(BLUE, Array.from({length: 101}, (_, i) => [s.x(i / 100), s.y(share(i / 100))]), 2);
  s.line(MUTED, [[s.x(threshold), s.y(0)], [s.x(threshold), s.y(100)]], 1, [4, 3]);
  s.text('in use', s.x(threshold) + (threshold > 0.8 ? -5 : 5), s.y(8), threshold > 0.8 ? 'right' : 'left');
}

function drawAgreement() {
  const {bias_bpm: bias, sd_bpm: sd} = data.agreement;
  const points = columns.rates.map((own, k) => [own, columns.reference_rates[k]]).filter(([a, b]) => a >= 0 && b >= 0)
      .map(([a, b]) => [(a + b) / 20, (a - b) / 10]);
  if (bias === null) return byId('agreement').hidden = true;
  const most = pick => points.reduce((m, p) => Math.max(m, pick(p)), -Infinity);
  const reach = 1.15 * Math.max(1, Math.abs(bias) + 2 * sd, most(p => Math.abs(p[1])));
  const s = plot(byId('agreement'), [-most(p => -p[0]) - 3, most(p => p[0]) + 3], [-reach, reach], 'Mean of the two heart rates (bpm)',
      `Device less reference (bpm): bias ${+bias.toFixed(2)}, limits ${(bias - 1.96 * sd).toFixed(2)} to ${(bias + 1.96 * sd).toFixed(2)}`);
  for (const [mean, difference] of points) s.box(BLUE + '90', s.x(mean) - 2, s.y(difference) - 2, 4, 4);
  for (const n of [-1.96, 0, 1.96]) s.line(INK, [[s.left, s.y(bias + n * sd)], [s.right, s.y(bias + n * sd)]], 1, n ? [4, 3] : []);
}

if (byId('thresholds')) keepDrawn(drawThresholds);
if (byId('agreement')) keepDrawn(drawAgreement);
