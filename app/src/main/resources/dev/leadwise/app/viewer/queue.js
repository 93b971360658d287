// Steps the segment panel through a queue, which crosses recordings.
/* global SEGMENT_S, askViewer, byId, createSegmentPanel, createSegmentSource, element */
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
  const entry = n => [listing.recordings[listing.segments[2 * n]], listing.segments[2 * n + 1]];
  // offset is how many segments the reviewer has moved in time, away from the queue's own.
  let position = listing.first, offset = 0, lastSegment = 0;

  async function fetchAhead(from) {
    for (let n = from + 1; n <= from + FETCHED_AHEAD && n < length && position === from; n++) {
      await fetchSegment(...entry(n)).catch(() => {});
    }
  }

  const panel = createSegmentPanel({
    step(by) {
      if (position + by === length) byId('mark-status').textContent = 'This is the end of the queue.';
      position = Math.max(0, Math.min(length - 1, position + by));
      offset = 0;
      open();
    },
    shift(by) {
      const [, own] = entry(position);
      offset = Math.max(-own, Math.min(lastSegment - own, offset + by));
      open();
    },
  });

  function open() {
    const [id, own] = entry(position), segment = own + offset, start = segment * SEGMENT_S;
    const moved = offset === 0 ? '' : `, ${Math.abs(offset) * SEGMENT_S} s ${offset < 0 ? 'earlier' : 'later'}`;
    byId('position').textContent = `${position + 1} of ${length}${moved}`;
    Object.assign(byId('recording'), {textContent: id, href: `report?${new URLSearchParams({recording: id})}#t=${start},${start + SEGMENT_S}`});
    panel.open(fetchSegment(id, segment), ({recording}) => {
      lastSegment = recording.segments - 1;
      fetchAhead(position);
    });
  }

  open();
})();
