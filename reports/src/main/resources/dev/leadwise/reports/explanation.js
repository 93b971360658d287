// Says why a segment got its verdict, and why its channel was selected, from its own figures alone.
/* exported decibels, explainSelection, explainVerdict, isMoving */
const decibels = db => `${db.toFixed(1)} dB`;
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
  if (verdict.grade === 'beats') return 'There is too much noise at 0.67-40 Hz to read the P and T waves.';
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
  if (verdict.grade === 'rate') return `The rate comes from all ${kind}s together, and ${own.label} is handed on as the signal.`;
  const name = (settings.ecg.includes(own.label) ? 'Lead ' : '') + own.label;
  const peers = allowed.filter(c => c.grade === own.grade);
  const better = allowed.find(c => c.grade === 'waveform' && own.grade === 'beats');
  const passedOver = isMoving(verdict.motionG2, settings) ? 'did not pass the motion gate, or its beats are not those of the other leads' : 'its beats are not those of the other leads';
  if (better) return `${name} is selected. ${better.label} has a higher grade, but ${passedOver}.`;
  if (peers.length === 1) return `${name} is selected as the only ${kind} graded ${own.grade}.`;
  const among = `the ${peers.length} ${kind}s graded ${own.grade}`;
  if (own.snrDb === null) {
    const top = highestBy(peers, 'pClean');
    return top.pClean > own.pClean
      ? `${name} is selected. ${top.label} has a higher p_clean, but ${passedOver}.`
      : `${name} is selected: it has the highest p_clean of ${among}.`;
  }
  const top = highestBy(peers, 'snrDb');
  if (top.snrDb <= own.snrDb) return `${name} is selected: it has the highest SNR of ${among}.`;
  const ahead = `${name} is selected, though the SNR of ${top.label} is ${decibels(top.snrDb - own.snrDb)} higher`;
  if (isMoving(verdict.motionG2, settings) && top.pClean < settings.threshold_in_motion) {
    return `${ahead}: its p_clean is under the ${settings.threshold_in_motion} that is asked during motion.`;
  }
  const amongLeads = settings.ecg.includes(top.label) ? 'the lead with the larger beats keeps the selection steady' : 'a recorded lead is preferred';
  return `${ahead}. Where a difference is small or both are good enough, ${settings.ecg.includes(own.label) ? amongLeads : 'a fixed order keeps the selection steady'}.`;
}
