// Requests to leadwise view.
/* global byId, decodeWaveforms, verdictAt */
/* exported askViewer, createSegmentSource, viewerMarks */

// A request with a body is a POST. A refusal becomes an Error with the viewer's own words and its status.
async function askViewer(path, parameters, body) {
  const reply = await fetch(`${path}?${new URLSearchParams(parameters)}`, body && {method: 'POST', body: JSON.stringify(body)})
      .catch(() => { throw new Error('leadwise view no longer answers. Start it again.'); });
  if (reply.ok) return reply.json();
  const refusal = await reply.text(), OUTDATED = 412;
  if (reply.status === OUTDATED) offerReload(refusal);
  throw Object.assign(new Error(refusal), {status: reply.status});
}

function offerReload(cause) {
  byId('outdated').firstChild.textContent = cause;
  byId('outdated').hidden = false;
  byId('reload').onclick = () => location.reload();
}

// Gives a function that fetches a segment by its recording's id and analysis. It keeps the last few, so a page can fetch ahead.
function createSegmentSource(words) {
  const MOST_KEPT = 24, kept = new Map();

  async function fetchSegment({id, analysis}, segment) {
    const {recording, columns, usual_size: usualSize, waveforms} = await askViewer('segment', {recording: id, analysis, segment});
    return {recording, segment, usualSize, verdict: verdictAt(columns, words, 0), waveforms: await decodeWaveforms(waveforms)};
  }

  return (recording, segment) => {
    const key = `${segment} ${recording.id}`, view = kept.get(key) ?? fetchSegment(recording, segment);
    kept.delete(key);
    kept.set(key, view);
    view.catch(() => kept.delete(key));
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value);
    return view;
  };
}

// The marks in labels.csv. Each call gives the recording's labels in force, as in MarkRoutes.java.
const viewerMarks = {
  list: recording => askViewer('marks', {recording: recording.id, analysis: recording.analysis}),
  save: (recording, marks) => askViewer('marks', {recording: recording.id, analysis: recording.analysis}, marks),
  undo: (recording, change) => askViewer('undo', {recording: recording.id, change}, {}),
};
