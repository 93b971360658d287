// Chooses the beats to mark on a strip: those that the verdict rests on.
/* exported beatLegend, beatsOn */

// Each as {seconds, doubtful}.
function beatsOn({verdict, waveforms}, candidate) {
  const {beats} = waveforms.candidates[candidate], {grade, reason} = verdict.candidates[candidate];
  const trusted = ['beats', 'waveform'].includes(grade);
  // The detector picks peaks from any signal. A verdict of no beats has ruled them out.
  const ruledOut = !trusted && beats.length >= 2 && [reason, verdict.reason].includes('no_beats');
  return ruledOut ? [] : beats.map(seconds => ({seconds, doubtful: !trusted}));
}

function beatLegend() {
  return '∨ marks a beat on a channel whose beats can all be trusted, and ○ a doubtful one.';
}
