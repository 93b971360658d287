// Says why a segment got its verdict, and why its channel was selected, from what the results record.
/* exported beatCount, decibels, explainSelection, explainVerdict, isMoving */
const decibels = db => `${db.toFixed(1)} dB`;
const beatCount = count => `${count} beat${count === 1 ? '' : 's'}`;
const isMoving = (motionG2, settings) => settings.acc_threshold_g2 !== null && motionG2 > settings.acc_threshold_g2;
const highestBy = (candidates, figure) => candidates.reduce((best, c) => c[figure] > best[figure] ? c : best);

// Those that the selection could take.
const eligible = (verdict, settings) =>
  verdict.candidates.filter(c => settings.select !== 'recorded' || settings.ecg.includes(c.label));

function explainVerdict(verdict, settings) {
  const figures = [
    verdict.bpm !== null && `Heart rate ${verdict.bpm} bpm.`,
    verdict.referenceBpm !== null && `The reference has ${verdict.referenceBpm} bpm.`,
  ];
  const served = {
    waveform: 'Every beat can be trusted, and the P and T waves can be read.',
    beats: 'Every beat can be trusted.',
    rate: 'The heart rate can be trusted within 10%, though some beats cannot.',
  }[verdict.grade];
  const sentences = verdict.reason ? [rejection(verdict, settings), served, likelyCause(verdict)] : [served];
  return [...sentences, ...figures].filter(Boolean).join(' ');
}

function rejection(verdict, settings) {
  const other = verdict.candidates.some(c => settings.ecg.includes(c.label) && c.reason !== verdict.reason);
  const failed = text => other ? `On one lead, ${text}, and no other can stand in.` : `On every lead, ${text}.`;
  switch (verdict.reason) {
    case 'short': return 'The recording ends within this segment, so it is not judged.';
    case 'missing': return failed('samples are missing');
    case 'flat': return failed('the signal holds one value for a while');
    case 'clipped': return failed('the signal reaches the end of the device\'s range');
    case 'no_beats': return 'Under two beats were found, and noise does not explain it. This may be a pause of the heart.';
    default: break;
  }
  if (verdict.cause === 'rhythm') return 'No beats could be trusted, but the signal looks more like an abnormal rhythm than like noise.';
  if (verdict.grade === 'beats') return 'The P and T waves cannot be read: there is too much noise at 0.67-40 Hz, or the device does not pass them.';
  const best = highestBy(eligible(verdict, settings), 'pClean');
  const score = `The highest p_clean is ${best.pClean.toFixed(3)}, on ${best.label}`;
  const moved = verdict.reason === 'motion' ? `The wearer moved (${+verdict.motionG2?.toPrecision(2)} g²). ` : '';
  if (best.pClean < settings.threshold) return `${moved}${score}, under the threshold of ${settings.threshold}.`;
  if (!moved) return `${score}, but the beats failed a further check.`;
  if (settings.threshold_in_motion >= 1) return `${moved}This model rejects every segment with so much motion.`;
  return best.pClean < settings.threshold_in_motion
    ? `${moved}${score}, under the ${settings.threshold_in_motion} that is asked during motion.`
    : `${moved}${score}, but the beats keep time with the steps or failed another check.`;
}

function likelyCause({cause, advice}) {
  const name = {muscle: 'muscle noise', electrode: 'the contact of an electrode', mains: 'mains hum'}[cause];
  return name ? `The likely cause is ${name}. ${advice}` : advice;
}

// Empty where there was nothing to select.
function explainSelection(verdict, settings) {
  const own = verdict.candidates[verdict.selected], allowed = eligible(verdict, settings);
  if (!own || verdict.candidates.length < 2) return '';
  const kind = allowed.length < verdict.candidates.length ? 'lead' : 'candidate';
  const name = (settings.ecg.includes(own.label) ? 'Lead ' : '') + own.label;
  const peers = allowed.filter(c => c.grade === own.grade);
  const among = peers.length > 1 ? ` of the ${peers.length} ${kind}s graded ${own.grade}` : '';
  const why = verdict.selectedBy ? recordedReason(verdict.selectedBy, {own, allowed, peers, kind, among}) : comparison(own, peers, kind, among);
  return `${verdict.grade === 'rate' ? `The rate comes from all ${kind}s together. ` : ''}${name} is selected${why}`;
}

// By the words of SelectedBy.java.
function recordedReason(selectedBy, {own, allowed, peers, kind, among}) {
  const quietest = highestBy(peers, 'snrDb');
  // The figures are rounded, so a small lead may not show.
  const though = quietest.snrDb > own.snrDb ? `, though the SNR of ${quietest.label} is ${decibels(quietest.snrDb - own.snrDb)} higher` : '';
  switch (selectedBy) {
    case 'best_grade': return ` as the only ${kind} graded ${own.grade}.`;
    case 'highest_p_clean': return `: it has the highest p_clean${among}.`;
    case 'highest_snr': return `: it has the highest SNR${among}.`;
    case 'recorded_lead': return `${though}: a recorded lead is preferred where it is nearly as good, or good enough.`;
    case 'largest_beats': return `${though}: of the best leads it has the largest beats, which keeps the selection steady.`;
    case 'preferred_channel': return `${though}: where a difference is small or both are good enough, a fixed order keeps the selection steady.`;
    case 'shows_all_beats': {
      const [hiding] = allowed.filter(c => c.hiddenBeats > 0).sort((a, b) => b.snrDb - a.snrDb);
      return `: it shows every beat.${hiding ? ` ${hiding.label} has a higher SNR, but hides ${beatCount(hiding.hiddenBeats)}.` : ''}`;
    }
    case 'hides_fewest_beats': return `, though it hides ${beatCount(own.hiddenBeats)}: no ${kind} that is clean enough hides fewer.`;
    case 'passes_motion_gate': return ': the first choice did not pass the motion gate.';
    case 'same_heart': return ': the first choice shows another heart than the other leads.';
    default: return '.';
  }
}

// Results of versions 1 and 2 record no reason, so this says only what their figures show.
function comparison(own, peers, kind, among) {
  if (peers.length === 1) return `. It is the only ${kind} graded ${own.grade}.`;
  const [figure, name] = own.snrDb === null ? ['pClean', 'p_clean'] : ['snrDb', 'SNR'], top = highestBy(peers, figure);
  return top[figure] > own[figure]
    ? `, though ${top.label} has a higher ${name}. Analyze the recording again to see why.`
    : `. It has the highest ${name}${among}.`;
}
