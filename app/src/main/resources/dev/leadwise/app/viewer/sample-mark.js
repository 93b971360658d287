// Says which mark judges a verdict in the random sample, by the rule of JudgedVerdict.java.
/* exported explainJudging */

// markOn gives the label in force on a channel, if there is one.
function explainJudging(verdict, markOn) {
  const trusted = ['beats', 'waveform'].includes(verdict.grade), judged = verdict.candidates[verdict.judged].label;
  const marks = verdict.candidates.map(c => markOn(c.label)).filter(Boolean);
  const deciding = (!trusted && marks.find(mark => mark.clean)) || markOn(judged);
  if (deciding) return `The audit counts this segment as ${deciding.clean ? 'clean' : 'artifact'}.`;
  const wanted = trusted ? `the mark on ${judged}` : `a clean mark on any channel, or else an artifact mark on ${judged}`;
  return marks.length ? `Not counted yet: the audit needs ${wanted}.` : `The audit counts ${wanted}.`;
}
