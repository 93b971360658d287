// Steps the segment panel through a queue, which crosses recordings. The address holds the place.
/* global SEGMENT_S, askViewer, byId, createSegmentPanel, createSegmentSource, element, explainJudging */
(async () => {
  const FETCHED_AHEAD = 3;
  const {queue, words} = JSON.parse(byId('data').textContent);
  const warn = text => byId('faults').append(element('p', 'warning', text));
  const listing = await askViewer('queue', {queue}).catch(error => ({segments: [], faults: [error.message]}));
  const length = listing.segments.length / 2;
  listing.faults.forEach(warn);
  if (length === 0) {
    byId('segment').replaceChildren(element('p', '', 'This queue holds no segment.'));
    return;
  }

  const fetchSegment = createSegmentSource(words);
  const recordingAt = n => ({id: listing.recordings[listing.segments[2 * n]], analysis: listing.analyses[listing.segments[2 * n]]});
  const segmentAt = n => listing.segments[2 * n + 1];
  // offset is how many segments the reviewer has moved in time, away from the queue's own.
  let position = 0, offset = 0, lastSegment = 0, progress = listing, asked = 0;

  async function fetchAhead(from) {
    for (let n = from + 1; n <= from + FETCHED_AHEAD && n < length && position === from; n++) {
      await fetchSegment(recordingAt(n), segmentAt(n)).catch(() => {});
    }
  }

  function showProgress() {
    const finished = progress.marked === length;
    Object.assign(byId('progress'), {textContent: `${progress.marked} marked`, hidden: finished});
    byId('finished').hidden = !finished;
    byId('first-unmarked').hidden = finished || progress.first >= position;
  }

  // Only the latest reply is shown. A failure shows in the panel, whose requests fail alike.
  async function askProgress() {
    const own = ++asked, reply = await askViewer('progress', {queue, analysis: listing.analysis}).catch(() => null);
    if (own !== asked || !reply) return;
    progress = reply;
    showProgress();
  }

  function goTo(n) {
    position = n;
    offset = 0;
    open();
  }

  const panel = createSegmentPanel({
    step(by) {
      const left = length - progress.marked;
      if (position + by === length) {
        byId('mark-status').textContent = `This is the end of the queue${left ? `, and ${left} of its segments ${left === 1 ? 'has' : 'have'} no mark` : ''}.`;
      }
      goTo(Math.max(0, Math.min(length - 1, position + by)));
    },
    shift(by) {
      offset = Math.max(-segmentAt(position), Math.min(lastSegment - segmentAt(position), offset + by));
      open();
    },
    onMarksShown(verdict, markOn) {
      if (queue !== 'random') return;
      byId('judging').textContent = offset === 0 ? explainJudging(verdict, markOn) : 'This is not the segment that was drawn for the sample.';
    },
    onMarksChanged: askProgress,
    fillsPage: true,
  });

  function open() {
    const recording = recordingAt(position), own = segmentAt(position), start = (own + offset) * SEGMENT_S;
    const moved = offset === 0 ? '' : `, ${Math.abs(offset) * SEGMENT_S} s ${offset < 0 ? 'earlier' : 'later'}`;
    byId('position').textContent = `${position + 1} of ${length}${moved}`;
    Object.assign(byId('recording'), {textContent: recording.id, href: `report?${new URLSearchParams({recording: recording.id})}#t=${start},${start + SEGMENT_S}`});
    // By the segment and not by its position, which a new analysis can change.
    history.replaceState(null, '', '#' + new URLSearchParams({recording: recording.id, t: own * SEGMENT_S, ...offset && {at: start}}));
    showProgress();
    panel.open(fetchSegment(recording, own + offset), view => {
      lastSegment = view.recording.segments - 1;
      fetchAhead(position);
    });
  }

  function followAddress() {
    const place = new URLSearchParams(location.hash.slice(1));
    const held = Array.from({length}, (_, n) => n).find(n => segmentAt(n) * SEGMENT_S === Number(place.get('t')) && recordingAt(n).id === place.get('recording'));
    position = held ?? progress.first;
    offset = held !== undefined && /^\d+$/.test(place.get('at')) ? Math.floor(place.get('at') / SEGMENT_S) - segmentAt(held) : 0;
    open();
  }

  byId('first-unmarked').onclick = () => goTo(progress.first);
  addEventListener('hashchange', followAddress);
  followAddress();
})();
