// One segment: its verdict and its candidates' waveforms, stepped through and marked by keyboard.
(() => {
  const hasWaveform = k => served || k in data.waveforms;
  const filters = [
    ['Every segment with a waveform', hasWaveform],
    ['Doubtful ones', k => hasWaveform(k) && Math.abs(bestClean(k) - summary.settings.threshold) < 0.15],
    ...data.reason_names.filter((_, digit) => data.reasons.includes(digit))
        .map(reason => ['Only ' + (reason || 'usable'), k => hasWaveform(k) && reasonOf(data.reasons, k) === reason]),
  ];
  let current = 0, channel = 0, waveforms = null, absence = '';

  function candidateRow(candidate, c) {
    const row = element('div', c === channel ? 'candidate active' : 'candidate'), facts = element('div', 'facts');
    const mark = marks.get(current, candidate.label), scale = waveforms?.[c].scale;
    facts.append(element('strong', '', candidate.label + (data.selected[current] === c ? ' (chosen)' : '')),
        element('span', 'note', `${reasonOf(candidate.reasons, current) || 'usable'}, p_clean ${(candidate.clean[current] / 1000).toFixed(3)}`));
    if (scale > 1e-9) facts.append(element('span', 'note', `±${+scale.toPrecision(2)}${summary.settings.in_microvolts ? ' µV' : ''}`));
    if (mark) facts.append(element('span', 'mark', 'marked ' + mark));
    row.append(facts, waveforms ? element('canvas', '') : element('p', 'note', c === 0 ? absence : ''));
    row.onclick = () => { channel = c; draw(); };
    return row;
  }

  function draw() {
    const k = current, reason = reasonOf(data.reasons, k);
    byId('segment-title').textContent = `Segment at ${moment(10 * k)}: ${reason || 'usable'}`;
    byId('segment-facts').textContent = [
      data.meanings[data.reasons[k]],
      data.rates[k] >= 0 && `Heart rate ${data.rates[k] / 10} bpm.`,
      data.reference_rates[k] >= 0 && `The reference has ${data.reference_rates[k] / 10} bpm.`,
      data.motion[k] >= 0 && `Motion ${+(data.motion[k] / 1e6).toPrecision(2)} g².`,
      waveforms && 'Ten seconds at 3-25 Hz; ∨ marks a beat.',
    ].filter(Boolean).join(' ');
    byId('waveforms').replaceChildren(...candidates.map(candidateRow));
    byId('waveforms').querySelectorAll('canvas').forEach((canvas, c) => drawWaveform(canvas, waveforms[c], data.selected[k] === c ? BLUE : INK));
    // What cannot be seen, or is no whole segment, cannot be judged.
    byId('mark-clean').disabled = byId('mark-artifact').disabled = !waveforms || reason === 'short';
  }

  async function open(k) {
    current = k;
    channel = data.selected[k] >= 0 ? data.selected[k] : candidates.findIndex(c => c.clean[k] / 1000 === bestClean(k));
    waveforms = data.waveforms[k];
    absence = served ? 'Loading the waveforms.' : 'This segment\'s waveforms are not on this page. Next goes to one whose are.';
    timeline.point(k);
    draw();
    if (waveforms || !served) return;
    const fetched = await fetch('segments/' + k).then(reply => reply.json()).catch(() => null);
    if (current !== k) return;
    waveforms = fetched;
    absence = 'leadwise view no longer answers. Start it again.';
    draw();
  }

  function step(direction, from = current + direction) {
    const wanted = filters[byId('filter').selectedIndex][1];
    for (let n = 0; n < count; n++) {
      const k = (from + n * direction + count) % count;
      if (wanted(k)) return open(k);
    }
  }

  const mark = value => () => { marks.set(current, candidates[channel].label, value); draw(); };
  const pick = direction => { channel = (channel + direction + candidates.length) % candidates.length; draw(); };
  const press = id => () => byId(id).click();
  const keys = {arrowleft: () => step(-1), arrowright: () => step(1), arrowup: () => pick(-1), arrowdown: () => pick(1),
    c: press('mark-clean'), a: press('mark-artifact'), u: press('unmark')};

  byId('filter').append(...filters.map(([name]) => element('option', '', name)));
  byId('filter').onchange = event => { event.target.blur(); step(1, current); };
  byId('previous').onclick = () => step(-1);
  byId('next').onclick = () => step(1);
  byId('mark-clean').onclick = mark('clean');
  byId('mark-artifact').onclick = mark('artifact');
  byId('unmark').onclick = mark(null);
  addEventListener('keydown', event => {
    const act = keys[event.key.toLowerCase()], place = byId('segment').getBoundingClientRect();
    // Out of sight, the keys scroll the page as usual.
    if (!act || event.ctrlKey || event.metaKey || event.altKey || event.target === byId('filter') || place.bottom < 0 || place.top > innerHeight) return;
    event.preventDefault();
    act();
  });
  addEventListener('resize', draw);
  if (served) byId('sampled')?.remove();
  timeline.onPick(k => { open(k); byId('segment-title').scrollIntoView({block: 'nearest'}); byId('waveforms').firstChild.scrollIntoView({block: 'nearest'}); });
  step(1, 0);

  // A link to #t=START,END, in seconds, zooms in on that stretch and opens its first rejected segment.
  function follow(fragment) {
    const [first, end] = (fragment.match(/^#t=(\d+),(\d+)$/) ?? []).slice(1).map(t => Math.min(count, Math.floor(t / 10)));
    if (!(first < end)) return;
    const all = Array.from({length: end - first}, (_, i) => first + i), shown = all.filter(hasWaveform);
    timeline.zoom(first, end);
    open(shown.find(k => reasonOf(data.reasons, k)) ?? shown[0] ?? first);
    byId('timeline').scrollIntoView();
  }
  for (const link of document.querySelectorAll('a[href^="#t="]')) link.onclick = () => { follow(link.hash); return false; };
  follow(location.hash);
})();
