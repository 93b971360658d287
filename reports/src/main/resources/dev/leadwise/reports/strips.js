// The strips of one segment: a row for each channel, in the band and at the gain that the reader set.
/* global BLUE, INK, SEGMENT_S, addCalipers, amplitudeText, beatCount, beatLegend, beatsOn, byId, clockOf, decibels, drawStrip, drawTimeAxis, element, extentOf, unpack */
/* exported decodeWaveforms, createStrips */

// What SegmentWaveforms.java wrote, with the values of each series.
async function decodeWaveforms({candidates, sensors, heart, samples}) {
  const next = await unpack(samples);
  const decoded = row => ({...row, series: row.series.map(series => ({...series, values: next(series.count, series.step)}))});
  const all = {candidates: candidates.map(decoded), sensors: sensors.map(decoded), heart};
  const leads = all.candidates.map(row => row.series[0]).filter(series => series.band === 'recorded');
  all.candidates.forEach((row, c) => {
    const sources = c < leads.length ? [leads[c]] : leads;
    for (const series of row.series.filter(({band}) => band !== 'recorded')) blankGaps(series, sources);
  });
  return all;
}

// The filters bridge missing samples with a line, which would look like a pause of the heart.
function blankGaps({values, first_s: firstS, rate_hz: rateHz}, leads) {
  const isMissing = (lead, seconds) => !Number.isFinite(lead.values[Math.max(0, Math.floor((seconds - lead.first_s) * lead.rate_hz))]);
  for (let i = 0; i < values.length; i++) {
    if (leads.every(lead => isMissing(lead, firstS + i / rateHz))) values[i] = NaN;
  }
}

// onPick gets the position of the candidate that was clicked.
function createStrips(onPick) {
  const BANDS = {recorded: 'as recorded', wide: 'wide, 0.67-40 Hz', analysis: 'analysis, 3-25 Hz'};
  // Amplitudes of a large box. They hold the standard 500 µV, its halves and its doubles.
  const LADDER = Array.from({length: 24}, (_, n) => [1, 2.5, 5].map(m => m * 10 ** (n - 12))).flat();
  const STANDARD_UV = 500, MOST_GAIN_STEPS = 9, LEAST_MOTION_G = 0.1, SMALL_BOXES = 5, SENSOR_BOXES = 4;
  let view = null, band = 'recorded', gainSteps = 0, withSensors = false;

  // The finest at which a size fills no more than that many boxes.
  const rung = (size, boxes) => Math.max(0, LADDER.findIndex(perBox => perBox * boxes >= size));
  const amplified = n => LADDER[Math.max(0, Math.min(LADDER.length - 1, n - gainSteps))];
  const leadBoxes = () => ({1: 16, 2: 12, 3: 10})[view.recording.settings.ecg.length] ?? 8;

  // One gain for all leads and the whole recording, and the standard one where the ECG is legible at it.
  function usualRung() {
    const size = view.usualSize || STANDARD_UV * 2, fitted = rung(size, 0.6 * leadBoxes()), standard = LADDER.indexOf(STANDARD_UV);
    const legible = view.recording.settings.in_microvolts && size >= 1.5 * STANDARD_UV && fitted < standard;
    return legible ? standard : fitted;
  }

  function candidateStrip(row, c) {
    const inBand = name => row.series.find(series => series.band === name), series = inBand(band) ?? inBand('wide');
    const strip = {series, beats: beatsOn(view, c), unit: row.unit, colour: c === view.verdict.selected ? BLUE : INK};
    const {low, high} = extentOf(series);
    if (!inBand('recorded')) {
      return {...strip, boxes: SMALL_BOXES, perBox: (Math.max(1.5 * row.size, high - low) || 1) / SMALL_BOXES / 2 ** gainSteps};
    }
    // Wander or noise that would leave the strip lowers the gain of that strip alone.
    const own = Math.max(usualRung(), rung(high - low, leadBoxes()));
    return {...strip, boxes: leadBoxes(), perBox: amplified(own), lowered: own > usualRung()};
  }

  function sensorStrip({series, unit, size}) {
    const perBox = LADDER[rung(Math.max(2 * size, unit === 'g' ? LEAST_MOTION_G : 1e-9), SENSOR_BOXES)];
    return {series: series[0], beats: [], unit, boxes: SENSOR_BOXES, perBox, colour: INK};
  }

  function scaleText(anyLowered) {
    const perBox = amplified(usualRung());
    if (!view.recording.settings.in_microvolts) return 'The lines are 0.2 s apart. This recording has no unit, so no amplitude scale is drawn.';
    return `A large box is 0.2 s by ${amplitudeText(perBox, 'µV')}, which is ${perBox === STANDARD_UV ? '' : `${+(STANDARD_UV / perBox).toPrecision(3)} times `}the standard gain`
        + (anyLowered ? ', except where the gain is lowered.' : '.');
  }

  function row(className, title, notes, withCanvas) {
    const own = element('div', className), facts = element('div', 'facts'), paper = element('div', 'paper');
    facts.append(element('strong', '', title), ...notes.filter(Boolean).map(note => element('span', 'note', note)));
    if (withCanvas) paper.append(Object.assign(element('canvas', ''), {role: 'img', ariaLabel: 'The waveform of ' + title}));
    own.append(facts, paper);
    return own;
  }

  function candidateRow(candidate, c) {
    const {graded, settings} = view.recording;
    const own = row('candidate', candidate.label + (c === view.verdict.selected ? ' (selected)' : ''), [
      (candidate.reason || 'usable') + (graded ? `, grade ${candidate.grade}` : ''),
      `p_clean ${candidate.pClean.toFixed(3)}` + (candidate.snrDb === null ? '' : `, SNR ${decibels(candidate.snrDb)}`),
      candidate.hiddenBeats > 0 && `hides ${beatCount(candidate.hiddenBeats)}`,
      !settings.ecg.includes(candidate.label) && (band === 'recorded' ? 'synthesized, wide band' : 'synthesized'),
    ], Boolean(view.waveforms));
    own.firstChild.append(element('span', 'mark'));
    own.onclick = () => onPick(c);
    return own;
  }

  function draw(scale) {
    const {waveforms, verdict} = view, sensors = withSensors && waveforms ? waveforms.sensors : [];
    const rows = [...verdict.candidates.map(candidateRow), ...sensors.map(s => row('sensor', s.label, [!s.unit && 'no unit'], true))];
    byId('waveforms').replaceChildren(...rows);
    byId('time-axis').hidden = !waveforms;
    byId('band-name').textContent = BANDS[band];
    byId('sensors').hidden = !view.recording.settings.emg.length && !view.recording.settings.acc.length;
    byId('sensors').ariaPressed = withSensors;
    byId('scale').textContent = '';
    byId('beat-legend').textContent = beatLegend(view);
    if (!waveforms) return;
    const strips = [...waveforms.candidates.map(candidateStrip), ...sensors.map(sensorStrip)];
    byId('scale').textContent = scaleText(strips.some(strip => strip.lowered));
    drawTimeAxis(byId('time-axis'), clockOf(view.recording), view.segment * SEGMENT_S);
    strips.forEach((strip, n) => {
      const canvas = rows[n].querySelector('canvas');
      if (strip.lowered) rows[n].querySelector('.mark').before(element('span', 'note lowered', 'gain lowered to fit'));
      drawStrip(canvas, strip, scale);
      addCalipers(canvas, strip);
    });
  }

  return {
    // A screen's own resolution is much quicker to paint than the one that paper needs.
    show(shown, forPrint) { view = shown; draw(Math.max(forPrint ? 2 : 1, devicePixelRatio)); },
    nextBand() {
      const names = Object.keys(BANDS);
      band = names[(names.indexOf(band) + 1) % names.length];
    },
    changeGain(steps) { gainSteps = Math.max(-MOST_GAIN_STEPS, Math.min(MOST_GAIN_STEPS, gainSteps + steps)); },
    resetGain() { gainSteps = 0; },
    toggleSensors() { withSensors = !withSensors; },
  };
}
