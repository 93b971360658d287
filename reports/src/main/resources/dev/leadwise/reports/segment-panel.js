// One segment: why it got its verdict, its strips, and the keys and buttons that step and mark.
/* global SEGMENT_S, byId, clockOf, createMarking, createStrips, decibels, explainSelection, explainVerdict, stage */
/* exported createSegmentPanel, isServed */
const isServed = 'served' in document.body.dataset;

// step goes through the page's list of segments, and shift through time. Both get -1 or 1.
// A panel that fills its page always takes the up and down arrows. Otherwise it does so only while it has the focus.
function createSegmentPanel({step, shift, onMarksShown = () => {}, onMarksChanged = () => {}, fillsPage = false}) {
  let view = null, picked = 0, loading = false, opened = 0;
  const strips = createStrips(pick), marking = createMarking(isServed, showMarks, onMarksChanged);
  const marksAll = () => byId('all-channels').ariaPressed === 'true';
  const isActive = () => fillsPage || stage.hasFocus();

  function showMarks() {
    if (!view) return;
    byId('waveforms').querySelectorAll('.candidate').forEach((row, c) => {
      const mark = marking.on(view.verdict.candidates[c].label);
      row.classList.toggle('active', marksAll() || c === picked);
      row.querySelector('.mark').textContent = mark ? `marked ${mark.clean ? 'clean' : 'artifact'}${mark.cause && ', ' + mark.cause}` : '';
    });
    onMarksShown(view.verdict, marking.on);
  }

  function pick(c) {
    picked = c;
    showMarks();
  }

  function draw(forPrint = false) {
    strips.show(view, forPrint);
    showMarks();
    stage.reveal(picked);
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
      for (const id of ['segment-title', 'segment-quality', 'segment-facts', 'waveforms', 'scale', 'judging']) byId(id).replaceChildren();
      byId('time-axis').hidden = true;
      Object.assign(byId('absence'), {textContent: shown.absence, hidden: false});
      return;
    }
    view = shown;
    picked = view.verdict.judged;
    describe(view);
    marking.show(view);
    draw();
    if (isActive()) stage.enter();
    onShown(view);
  }

  const inView = action => () => view && action();
  const redrawn = action => inView(() => { action(); draw(); });
  const mark = (clean, cause) => inView(() => {
    const refuse = why => { byId('mark-status').textContent = `Not marked: ${why}`; };
    const {label} = view.verdict.candidates[picked];
    if (loading) {
      refuse('the segment is still being read.');
    } else if (view.waveforms && !(marksAll() ? stage.showsAny() : stage.shows(picked))) {
      stage.reveal(picked);
      refuse(`${label} was off the screen. Look at it, and mark again.`);
    } else {
      marking.mark(marksAll() ? '*' : label, clean, cause);
    }
  });
  const move = by => inView(() => {
    pick((picked + by + view.verdict.candidates.length) % view.verdict.candidates.length);
    stage.reveal(picked);
  });

  // In a report, the arrows scroll the page again beyond the first and the last strip.
  function scrollsPage(key) {
    const by = {arrowup: -1, arrowdown: 1}[key];
    return by !== undefined && !fillsPage && !(stage.hasFocus() && view?.verdict.candidates[picked + by]);
  }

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
      byId('all-channels').ariaPressed = !marksAll();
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
  function perform(key) {
    actions[key]();
    stage.enter();
  }

  for (const button of byId('segment').querySelectorAll('[data-key]')) button.onclick = () => perform(button.dataset.key);
  addEventListener('keydown', event => {
    const key = event.key.toLowerCase(), place = byId('segment').getBoundingClientRect();
    const taken = event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || event.target.matches('select');
    // Out of sight, the keys scroll the page as usual.
    if (!Object.hasOwn(actions, key) || taken || place.bottom < 0 || place.top > innerHeight) return;
    if (scrollsPage(key)) {
      if (stage.hasFocus()) document.activeElement.blur();
      return;
    }
    event.preventDefault();
    perform(key);
  });
  // A longer message above the strips leaves them less room.
  new ResizeObserver(inView(() => stage.reveal(picked))).observe(byId('strips'));
  addEventListener('resize', inView(draw));
  addEventListener('beforeprint', inView(() => draw(true)));

  return {open};
}
