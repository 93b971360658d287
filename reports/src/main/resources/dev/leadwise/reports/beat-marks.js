// Chooses the beats to mark on a strip: those that the verdict rests on.
/* exported SURE_P_BEAT, beatLegend, beatsOn */
const SURE_P_BEAT = 0.9;

// Each as {seconds, doubtful}. One of the heart's beats has its pBeat too, and is the same on all strips.
function beatsOn({verdict, waveforms}, candidate) {
  const own = waveforms.candidates[candidate].beats, {grade, reason} = verdict.candidates[candidate];
  const trusted = ['beats', 'waveform'].includes(grade), ofHeart = waveforms.heart !== null && own.length === 0;
  const beats = ofHeart
    ? waveforms.heart.map(({seconds, p_beat: pBeat}) => ({seconds, pBeat, doubtful: pBeat < SURE_P_BEAT || verdict.cause === 'rhythm'}))
    : own.map(seconds => ({seconds, doubtful: !trusted}));
  // A detector picks peaks from any signal. A verdict of no beats has ruled them out.
  const noBeats = verdict.reason === 'no_beats' || (!ofHeart && reason === 'no_beats');
  if (!noBeats) return beats;
  const sure = ofHeart ? beats.filter(beat => !beat.doubtful) : beats;
  return sure.length < 2 ? sure : [];
}

function beatLegend({waveforms}) {
  if (!waveforms?.heart) return '∨ marks a beat on a channel whose beats can all be trusted, and ○ a doubtful one.';
  return `∨ marks a beat of the heart, found from all channels together. ○ marks a doubtful one, and a number beside it is its p_beat.`;
}
