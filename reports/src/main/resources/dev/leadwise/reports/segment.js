// Steps the segment panel through one recording, and follows the links to its stretches. The address holds the place.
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
  const panel = createSegmentPanel({step, shift: by => goTo(Math.max(0, Math.min(count - 1, current + by)))});
  let current = 0;

  async function viewOf(k) {
    const own = {recording, segment: k, verdict: verdictAt(columns, words, k), usualSize: data.usual_size};
    if (isServed) return fromViewer(recording, k).catch(error => ({...own, absence: error.message}));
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

  // A page in a frame may have no address of its own to change.
  function setAddress(change, fragment) {
    try {
      history[change](null, '', location.href.split('#')[0] + fragment);
    } catch {
      // The page works without it.
    }
  }

  // A step replaces the place in the address, so that Back leaves the stretch and does not retrace it.
  function goTo(k) {
    const stretch = location.hash.match(/^#t=\d+,\d+/)?.[0];
    setAddress('replaceState', `${stretch ? stretch + '&' : '#'}at=${k * SEGMENT_S}`);
    open(k);
  }

  function step(direction) {
    goTo(neighbour(direction, current));
  }

  // #t=START,END zooms in on that stretch, and opens the segment that most needs a look, or that of at=TIME. All are seconds.
  function follow(fragment) {
    const segmentsOf = pattern => (fragment.match(pattern) ?? []).slice(1).map(t => Math.min(count, Math.floor(t / SEGMENT_S)));
    const [first, end] = segmentsOf(/^#t=(\d+),(\d+)(?:&|$)/), [at] = segmentsOf(/[#&]at=(\d+)$/);
    const zoomed = first < end, shown = zoomed ? segments.filter(k => k >= first && k < end) : segments, heart = shown.find(mayBeHeart);
    if (stage.hasFocus()) document.activeElement.blur();
    if (zoomed) timeline.zoom(first, end); else timeline.zoom(0, count);
    if (at < count) open(at, stage.enter);
    else if (!zoomed) open(heart ?? shown[0] ?? 0);
    else open(heart ?? shown.find(reasonOf) ?? shown[0] ?? first, heart === undefined && end - first > 1 ? () => byId('timeline-section').scrollIntoView() : stage.enter);
  }

  function visit(fragment) {
    if (fragment !== location.hash) setAddress('pushState', fragment);
    follow(fragment);
  }

  byId('filter').append(...filters.map(({name, members}) => element('option', '', `${name} (${members.length})`)));
  byId('filter').onchange = event => { event.target.blur(); stage.enter(); goTo(neighbour(1, current - 1)); };
  timeline.onPick(k => { stage.enter(); goTo(k); });
  for (const link of document.querySelectorAll('a[href^="#t="]')) link.onclick = () => { visit(link.hash); return false; };
  addEventListener('hashchange', () => follow(location.hash));
  if (data.days) showCoverageMap(data.days, visit);
  follow(location.hash);
})();
