// Reads what SegmentColumns.java wrote.
/* exported isQueued, verdictAt */

// In the order of ReviewQueue.java.
const QUEUE_BITS = {heart: 1, threshold: 2, reference: 4};
const isQueued = (columns, i, queue) => (columns.queues[i] & QUEUE_BITS[queue]) !== 0;

// The verdict at a position in the columns. A missing number is null.
function verdictAt(columns, words, i) {
  const number = (values, per, offset = 0) => values[i] >= 0 ? (values[i] - offset) / per : null;
  const quality = of => ({
    reason: words.reasons[of.reasons[i]],
    grade: words.grades[of.grades[i]],
    snrDb: number(of.snr, 10, words.snr_offset),
  });
  return {
    ...quality(columns),
    cause: words.causes[columns.causes[i]],
    advice: words.advice[columns.causes[i]],
    mayBeHeart: isQueued(columns, i, 'heart'),
    selected: columns.selected[i],
    selectedBy: words.selected_by[parseInt(columns.selected_by[i], 36)],
    judged: columns.judged[i],
    bpm: number(columns.rates, 10),
    referenceBpm: number(columns.reference_rates, 10),
    motionG2: number(columns.motion, 1e6),
    candidates: columns.candidates.map(c => ({...quality(c), label: c.label, hiddenBeats: parseInt(c.hidden[i], 36), pClean: number(c.clean, 1000)})),
  };
}
