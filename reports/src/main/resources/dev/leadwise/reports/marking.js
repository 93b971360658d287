// Makes, shows and undoes the marks on the segment in view. Changes are saved one after another.
/* global SEGMENT_S, browserMarks, byId, clockOf, viewerMarks */
/* exported createMarking */

// onRows is called when the rows in view are new, and onChange when any marks may have changed.
function createMarking(served, onRows, onChange) {
  const store = served ? viewerMarks : browserMarks, changes = [];
  const IMPORTED = 'leadwise-marks-imported-1:', GONE = 410;
  let view = null, rows = [], stretchFrom = null, saving = Promise.resolve(), unsaved = 0;

  const say = text => { byId('mark-status').textContent = text; };
  const labels = () => view.verdict.candidates.map(c => c.label);
  const appliesTo = (row, channel) => row.channel === channel || (row.channel === '*' && !row.except.includes(channel));
  const holdsAny = (row, startS, endS) =>
    Math.max(startS, Math.ceil(row.start_s / SEGMENT_S) * SEGMENT_S) + SEGMENT_S <= Math.min(endS, row.end_s);
  const rowOn = (among, startS, channel) => among.find(row => holdsAny(row, startS, startS + SEGMENT_S) && appliesTo(row, channel));

  function complain(text) {
    Object.assign(byId('mark-problem'), {textContent: text, hidden: !text});
  }

  // Marks that this browser holds from a release whose viewer kept them there, and that labels.csv lacks.
  function heldByBrowser() {
    const held = browserMarks.list(view.recording);
    if (held.unstorable || localStorage.getItem(IMPORTED + view.recording.sha256)) return [];
    return held.rows.filter(row => !rowOn(rows, row.start_s, row.channel) && labels().includes(row.channel));
  }

  function take(recording, reply) {
    if (recording.id !== view.recording.id) return;
    rows = reply.rows;
    if (served) {
      const held = heldByBrowser().length;
      byId('storage').textContent = `Marks are saved to ${reply.file} as you make them.`;
      Object.assign(byId('import'), {hidden: held === 0, textContent: `Add the marks that this browser holds (${held}) to labels.csv`});
    } else {
      Object.assign(byId('save'), {textContent: `Save labels.csv (${rows.length})`, disabled: rows.length === 0});
      if (reply.unstorable) byId('storage').textContent = 'This browser cannot keep your marks, so save them before you leave.';
    }
    onRows();
  }

  function enqueue(failure, action) {
    saving = saving.then(action).catch(error => { say(''); complain(`${failure} ${error.message}`); });
  }

  function reload() {
    const {recording} = view;
    enqueue('The marks cannot be read.', async () => take(recording, await store.list(recording)));
  }

  function outcomeOf({channel, start_s: start, end_s: end, clean}, candidates, reply, description) {
    const channels = channel === '*' ? candidates : [channel];
    const kept = clean === null && reply.rows.some(row => holdsAny(row, start, end) && channels.some(c => appliesTo(row, c)));
    const advice = 'A row of labels.csv that was not written here is kept. Mark over it, or edit the file.';
    if (kept) return `${reply.change ? 'Your mark is taken away.' : 'Nothing changed.'} ${advice}`;
    return reply.change ? `Saved: ${description}.` : `Nothing changed: there was ${description} already.`;
  }

  function save(marks, description, onSaved = () => {}) {
    const {recording} = view, candidates = labels();
    unsaved++;
    enqueue(`Not saved: ${description}.`, async () => {
      try {
        const reply = await store.save(recording, marks, candidates);
        if (reply.change) changes.push({recording, change: reply.change, description});
        say(outcomeOf(marks[0], candidates, reply, description));
        complain('');
        onSaved();
        take(recording, reply);
        onChange();
      } finally {
        unsaved--;
      }
    });
  }

  function setStretch(from) {
    stretchFrom = from;
    byId('stretch').ariaPressed = from !== null;
  }

  // clean is true, false, or null to take marks away. channel is a candidate's label, or * for all.
  function mark(channel, clean, cause = '') {
    if (!view.waveforms) return say('Not marked: the waveforms of this segment are not in view.');
    if (view.segment >= view.recording.segments) return say('Not marked: only a whole segment can be.');
    const ends = [view.segment, stretchFrom ?? view.segment];
    const start = Math.min(...ends) * SEGMENT_S, end = (Math.max(...ends) + 1) * SEGMENT_S, clock = clockOf(view.recording);
    const label = {true: 'clean', false: 'artifact', null: 'no mark'}[clean] + (cause && ` (${cause})`);
    setStretch(null);
    return save([{channel, start_s: start, end_s: end, clean, cause}],
        `${label} on ${channel === '*' ? 'all channels' : channel} of ${view.recording.name}, ${clock.moment(start)} to ${clock.time(end)}`);
  }

  // A change stays the last one until it is undone, or is known to be past undoing.
  function undo() {
    enqueue('Not undone.', async () => {
      const last = changes.at(-1);
      if (!last) return say('This page has no mark to undo.');
      try {
        take(last.recording, await store.undo(last.recording, last.change));
      } catch (error) {
        if (error.status !== GONE) throw error;
        changes.pop();
        reload();
        throw new Error(`${error.message} It was ${last.description}.`, {cause: error});
      }
      changes.pop();
      onChange();
      complain('');
      return say(`Undone: ${last.description}.`);
    });
  }

  function toggleStretch() {
    if (view.segment >= view.recording.segments) return;
    setStretch(stretchFrom === null ? view.segment : null);
    say(stretchFrom === null ? '' : `A stretch starts at ${clockOf(view.recording).moment(stretchFrom * SEGMENT_S)}. Go to its other end, and mark it.`);
  }

  if (served) {
    byId('import').onclick = () => {
      const key = IMPORTED + view.recording.sha256;
      save(heldByBrowser(), 'the marks that this browser held', () => localStorage.setItem(key, 'yes'));
    };
  } else {
    byId('save').onclick = () => {
      const href = URL.createObjectURL(new Blob([browserMarks.csv(view.recording)], {type: 'text/csv'}));
      Object.assign(document.createElement('a'), {href, download: 'labels.csv'}).click();
    };
  }
  // Another tab may have changed the marks.
  addEventListener('focus', () => {
    if (view) reload();
    onChange();
  });
  addEventListener('beforeunload', event => unsaved > 0 && event.preventDefault());

  return {
    mark,
    undo,
    toggleStretch,
    on: channel => rowOn(rows, view.segment * SEGMENT_S, channel),
    show(shown) {
      const other = view?.recording.id !== shown.recording.id;
      view = shown;
      if (!other) return;
      if (stretchFrom !== null) say('The stretch is dropped, since this is another recording.');
      setStretch(null);
      rows = [];
      reload();
    },
  };
}
