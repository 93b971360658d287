// One segment: why it got its verdict, its strips, and the keys and buttons that step and mark.
/* global SEGMENT_S, byId, clockOf, createMarking, createStrips, decibels, explainSelection, explainVerdict, likeliest */
/* exported createSegmentPanel, isServed */
const isServed = 'served' in document.body.dataset;

// step goes through the page's list of segments, and shift through time. Both get -1 or 1.
function createSegmentPanel({step, shift}) {
  let view = null, picked = 0, loading = false, opened = 0;
  const strips = createStrips(pick), marking = createMarking(isServed, showMarks);

  function showMarks() {
    const all = byId('all-channels').ariaPressed === 'true';
    byId('waveforms').querySelectorAll('.candidate').forEach((row, c) => {
      const mark = marking.on(view.verdict.candidates[c].label);
      row.classList.toggle('active', all || c === picked);
      row.querySelector('.mark').textContent = mark ? `marked ${mark.clean ? 'clean' : 'artifact'}${mark.cause && ', ' + mark.cause}` : '';
    });
  }

  function pick(c) {
    picked = (c + view.verdict.candidates.length) % view.verdict.candidates.length;
    showMarks();
  }

  function draw(forPrint = false) {
    strips.show(view, forPrint);
    showMarks();
  }

  function describe({recording, segment, verdict, absence}) {
    const outcome = verdict.mayBeHeart ? `may be the heart (${verdict.cause || verdict.reason})` : verdict.reason || 'usable';
    byId('segment-title').textContent = `Segment at ${clockOf(recording).moment(segment * SEGMENT_S)}: ${outcome}`;
    byId('segment-quality').textContent = [
      recording.graded && `grade ${verdict.grade}`,
      verdict.snrDb !== null && `SNR ${decibels(verdict.snrDb)}`,
      verdict.cause && `cause ${verdict.cause}`,
    ].filter(Boolean).join(', ');
    byId('segment-facts').textContent = `${explainVerdict(verdict, recording.settings)} ${explainSelection(verdict, recording.settings)}`;
    Object.assign(byId('absence'), {textContent: absence ?? '', hidden: !absence});
  }

  function setLoading(now) {
    loading = now;
    byId('segment').ariaBusy = now;
  }

  // Takes a promise of {recording, segment, verdict, usualSize, waveforms or absence}. Only the latest is shown.
  async function open(promised, onShown = () => {}) {
    const own = ++opened;
    setLoading(true);
    const shown = await promised.catch(error => ({absence: error.message}));
    if (own !== opened) return;
    setLoading(false);
    if (!shown.verdict) {
      view = null;
      for (const id of ['segment-title', 'segment-quality', 'segment-facts', 'waveforms', 'scale']) byId(id).replaceChildren();
      byId('time-axis').hidden = true;
      Object.assign(byId('absence'), {textContent: shown.absence, hidden: false});
      return;
    }
    const {verdict} = view = shown;
    picked = verdict.selected >= 0 ? verdict.selected : verdict.candidates.indexOf(likeliest(verdict));
    describe(view);
    marking.show(view);
    draw();
    onShown(view);
  }

  const inView = action => () => view && action();
  const redrawn = action => inView(() => { action(); draw(); });
  const mark = (clean, cause) => inView(() => {
    if (loading) byId('mark-status').textContent = 'Not marked: the segment is still being read.';
    else marking.mark(byId('all-channels').ariaPressed === 'true' ? '*' : view.verdict.candidates[picked].label, clean, cause);
  });
  const move = by => inView(() => {
    pick(picked + by);
    byId('waveforms').children[picked].firstChild.scrollIntoView({block: 'nearest'});
  });

  // By key. A button names its key in data-key.
  const actions = {
    'arrowleft': () => step(-1),
    'arrowright': () => step(1),
    ',': inView(() => shift(-1)),
    '.': inView(() => shift(1)),
    'arrowup': move(-1),
    'arrowdown': move(1),
    'c': mark(true),
    'a': mark(false),
    'r': mark(false, 'rhythm'),
    'm': mark(false, 'muscle'),
    'e': mark(false, 'electrode'),
    'h': mark(false, 'mains'),
    'u': mark(null),
    'z': marking.undo,
    'f': inView(marking.toggleStretch),
    'l': inView(() => {
      byId('all-channels').ariaPressed = byId('all-channels').ariaPressed !== 'true';
      showMarks();
    }),
    'b': redrawn(strips.nextBand),
    's': redrawn(strips.toggleSensors),
    '+': redrawn(() => strips.changeGain(1)),
    '=': redrawn(() => strips.changeGain(1)),
    '-': redrawn(() => strips.changeGain(-1)),
    '0': redrawn(strips.resetGain),
    '?': () => { byId('keys').open = !byId('keys').open; },
  };
  for (const button of byId('segment').querySelectorAll('[data-key]')) button.onclick = actions[button.dataset.key];
  addEventListener('keydown', event => {
    const action = actions[event.key.toLowerCase()], place = byId('segment').getBoundingClientRect();
    const taken = event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || event.target.matches('select');
    // Out of sight, the keys scroll the page as usual.
    if (!action || taken || place.bottom < 0 || place.top > innerHeight) return;
    event.preventDefault();
    action();
  });
  addEventListener('resize', inView(draw));
  addEventListener('beforeprint', inView(() => draw(true)));

  return {open};
}
