// The marks of a report that is opened as a file. The browser keeps them by the input's hash.
/* global SEGMENT_S */
/* exported browserMarks */

// It has the calls of viewerMarks, and gives its rows as the text of a labels.csv too.
const browserMarks = (() => {
  // Both hold an object whose keys are "SEGMENT CHANNEL". Causes lie apart, so that older reports can read the labels.
  const LABELS = 'leadwise-marks-1:', CAUSES = 'leadwise-causes-1:';
  const unstored = new Map();
  let unstorable = false;

  function read(key) {
    try {
      return unstored.get(key) ?? JSON.parse(localStorage.getItem(key)) ?? {};
    } catch {
      unstorable = true;
      return {};
    }
  }

  function write(key, marks) {
    try {
      localStorage.setItem(key, JSON.stringify(marks));
      unstored.delete(key);
    } catch {
      unstorable = true;
      unstored.set(key, marks);
    }
  }

  function list({sha256}) {
    const causes = read(CAUSES + sha256);
    const rows = Object.entries(read(LABELS + sha256)).map(([name, label]) => ({
      channel: name.slice(name.indexOf(' ') + 1),
      except: [],
      start_s: parseInt(name, 10) * SEGMENT_S,
      end_s: (parseInt(name, 10) + 1) * SEGMENT_S,
      clean: label === 'clean',
      cause: label === 'clean' ? '' : causes[name] ?? '',
    }));
    return {rows: rows.sort((a, b) => a.start_s - b.start_s), unstorable};
  }

  // The cells are [name, label, cause], and the change lists those that differed, as they were and as they became.
  // Another tab may have added marks, so it reads first.
  function apply(recording, cells, expected = []) {
    const labels = read(LABELS + recording.sha256), causes = read(CAUSES + recording.sha256);
    const holds = ([name, label, cause]) => labels[name] === label && (causes[name] ?? '') === (cause ?? '');
    if (!expected.every(holds)) throw Object.assign(new Error('That mark has been changed since, so it is not undone.'), {status: 410});
    const after = cells.filter(cell => !holds(cell)), before = after.map(([name]) => [name, labels[name], causes[name]]);
    for (const [name, label, cause] of after) {
      if (label) labels[name] = label; else delete labels[name];
      if (cause) causes[name] = cause; else delete causes[name];
    }
    write(LABELS + recording.sha256, labels);
    write(CAUSES + recording.sha256, causes);
    return {...list(recording), change: after.length > 0 && {before, after}};
  }

  function save(recording, marks, candidates) {
    return apply(recording, marks.flatMap(({channel, start_s: start, end_s: end, clean, cause}) =>
      Array.from({length: (end - start) / SEGMENT_S}, (_, n) => start / SEGMENT_S + n).flatMap(k =>
        (channel === '*' ? candidates : [channel]).map(label => [`${k} ${label}`, {true: 'clean', false: 'artifact'}[clean], cause]))));
  }

  function csv(recording) {
    // A spreadsheet would run a cell that starts like a formula.
    const cell = text => `"${text.replace(/^(?='*\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;
    const lines = list(recording).rows.map(row =>
      [cell(recording.name), cell(row.channel), row.start_s, row.end_s, row.clean ? 'clean' : 'artifact', '', row.cause].join());
    return ['record,channel,start_s,end_s,label,group,cause', ...lines, ''].join('\n');
  }

  return {list, save, undo: (recording, {before, after}) => apply(recording, before, after), csv};
})();
