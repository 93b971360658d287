// Steps the segment panel through one recording, and follows the links to its stretches.
(() => {
  const hasWaveform = k => isServed || k in data.waveforms;
  const segments = Array.from({length: count}, (_, k) => k).filter(hasWaveform);
  const filters = [
    [isServed ? 'Every segment' : 'Every segment with a waveform', () => true],
    ['May be the heart', mayBeHeart],
    ['Near the threshold', k => isQueued(columns, k, 'threshold')],
    ['Disagrees with the reference', k => isQueued(columns, k, 'reference')],
    ...words.reasons.map(reason => ['Only ' + (reason || 'usable'), k => reasonOf(k) === reason]),
    ...words.causes.filter(cause => cause && cause !== 'rhythm').map(cause => ['Cause ' + cause, k => words.causes[columns.causes[k]] === cause]),
  ].map(([name, wanted]) => ({name, members: segments.filter(wanted)})).filter(({members}) => members.length);
  const fromViewer = createSegmentSource(words);
  const panel = createSegmentPanel({step, shift: by => open(Math.max(0, Math.min(count - 1, current + by)))});
  let current = 0;

  async function viewOf(k) {
    const own = {recording, segment: k, verdict: verdictAt(columns, words, k), usualSize: data.usual_size};
    if (isServed) return fromViewer(recording.id, k).catch(error => ({...own, absence: error.message}));
    if (hasWaveform(k)) return {...own, waveforms: await decodeWaveforms(data.waveforms[k])};
    return {...own, absence: 'This segment\'s waveforms are not on this page. Next goes to one whose are, and leadwise view shows all.'};
  }

  function neighbour(direction, from) {
    const members = filters[byId('filter').selectedIndex]?.members ?? [from];
    return direction > 0 ? members.find(k => k > from) ?? members[0] : members.findLast(k => k < from) ?? members.at(-1);
  }

  function open(k, onShown = () => {}) {
    current = k;
    timeline.point(k);
    panel.open(viewOf(k), () => {
      onShown();
      if (isServed) viewOf(neighbour(1, k));
    });
  }

  function step(direction) {
    open(neighbour(direction, current));
  }

  // A link to #t=START,END, in seconds, zooms in on that stretch and opens the segment that most needs a look.
  function follow(fragment) {
    const [first, end] = (fragment.match(/^#t=(\d+),(\d+)$/) ?? []).slice(1).map(t => Math.min(count, Math.floor(t / SEGMENT_S)));
    if (!(first < end)) return false;
    const shown = segments.filter(k => k >= first && k < end), heart = shown.find(mayBeHeart);
    timeline.zoom(first, end);
    open(heart ?? shown.find(reasonOf) ?? shown[0] ?? first, () => byId(heart === undefined ? 'timeline-section' : 'segment').scrollIntoView());
    return true;
  }

  byId('filter').append(...filters.map(({name, members}) => element('option', '', `${name} (${members.length})`)));
  byId('filter').onchange = event => { event.target.blur(); open(neighbour(1, current - 1)); };
  timeline.onPick(k => open(k, () => byId('waveforms').firstChild.scrollIntoView({block: 'nearest'})));
  for (const link of document.querySelectorAll('a[href^="#t="]')) link.onclick = () => { follow(link.hash); return false; };
  addEventListener('hashchange', () => follow(location.hash));
  if (data.days) showCoverageMap(data.days, follow);
  if (!follow(location.hash)) open(segments.find(mayBeHeart) ?? segments[0] ?? 0);
})();
