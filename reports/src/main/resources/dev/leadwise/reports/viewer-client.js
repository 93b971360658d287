// Requests to leadwise view.
/* global decodeWaveforms, verdictAt */
/* exported askViewer, createSegmentSource, viewerMarks */

// A request with a body is a POST. A refusal becomes an Error with the viewer's own words and its status.
async function askViewer(path, parameters, body) {
  const reply = await fetch(`${path}?${new URLSearchParams(parameters)}`, body && {method: 'POST', body: JSON.stringify(body)})
      .catch(() => { throw new Error('leadwise view no longer answers. Start it again.'); });
  if (!reply.ok) throw Object.assign(new Error(await reply.text()), {status: reply.status});
  return reply.json();
}

// Gives a function that fetches a segment by its recording's id. It keeps the last few, so a page can fetch ahead.
function createSegmentSource(words) {
  const MOST_KEPT = 24, kept = new Map();

  async function fetchSegment(id, segment) {
    const {recording, columns, usual_size: usualSize, waveforms} = await askViewer('segment', {recording: id, segment});
    return {recording, segment, usualSize, verdict: verdictAt(columns, words, 0), waveforms: await decodeWaveforms(waveforms)};
  }

  return (id, segment) => {
    const key = `${segment} ${id}`, view = kept.get(key) ?? fetchSegment(id, segment);
    kept.delete(key);
    kept.set(key, view);
    view.catch(() => kept.delete(key));
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value);
    return view;
  };
}

// The marks in labels.csv. Each call gives the recording's labels in force, as in MarkRoutes.java.
const viewerMarks = {
  list: recording => askViewer('marks', {recording: recording.id}),
  save: (recording, marks) => askViewer('marks', {recording: recording.id}, marks),
  undo: (recording, change) => askViewer('undo', {recording: recording.id, change}, {}),
};
