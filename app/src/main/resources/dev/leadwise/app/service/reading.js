// Shows a stream's latest verdict and status, and takes them down once they are no longer current.
/* global byId, element, leadMeters */
/* exported liveReading */
function liveReading(stream) {
  // A verdict is 7 to 17 s behind the signal until the next one comes.
  const MOST_VERDICT_AGE_SECONDS = 22, MOST_STATUS_AGE_SECONDS = 5, LEAST_SILENCE_MS = 3000, GAPS_REMEMBERED = 20;
  const name = stream.name || 'The stream', meters = leadMeters(stream.shown);
  let segment = null, signalSeconds = 0, statusSeconds = 0, heardAt = performance.now(), gapsMs = [], ending = null, written = '';

  function headline() {
    if (segment.usable) return `${Math.round(segment.heart_rate_bpm)} bpm on ${segment.channel}`;
    return segment.cause === 'rhythm' || segment.reason === 'no_beats' ? 'Not usable: this may be the heart itself' : `Not usable: ${segment.reason}`;
  }

  function details() {
    return `${name}, ${segment.start_s} to ${segment.end_s} s, grade ${segment.grade}, p_clean ${segment.p_clean.toFixed(3)}`
      + (segment.snr_db === null ? '' : `, SNR ${segment.snr_db} dB`) + (segment.cause ? `, cause ${segment.cause}` : '');
  }

  // A device that sends long chunks is silent between them.
  function whySilent() {
    const usualMs = [...gapsMs].sort((a, b) => b - a)[1] ?? 0;
    return ending ?? (performance.now() - heardAt > Math.max(LEAST_SILENCE_MS, 1.5 * usualMs) ? 'No signal is coming from the device or the service.' : null);
  }

  function write(strong, text) {
    // A screen reader announces each change.
    if (written === strong + text) return;
    written = strong + text;
    byId('verdict').replaceChildren(...strong ? [element('strong', '', strong), text] : [element('span', 'note', text)]);
  }

  function update() {
    const silence = whySilent();
    const late = segment && signalSeconds - segment.end_s > MOST_VERDICT_AGE_SECONDS ? 'The verdicts are behind the signal.' : null;
    byId('live').classList.toggle('stale', silence !== null);
    if (silence || signalSeconds - statusSeconds > MOST_STATUS_AGE_SECONDS) meters.clear();
    if (segment && (silence || late)) write('No current reading', `${silence ?? late} Last verdict: ${name}, ${segment.start_s} to ${segment.end_s} s.`);
    else if (segment) write(headline(), details());
    else write('', `${name}: ` + (silence ? `no verdict. ${silence}` : 'waiting for a verdict.'));
  }

  const timer = setInterval(update, 500);
  update();
  return {
    chunks(chunks) {
      gapsMs = [...gapsMs, performance.now() - heardAt].slice(-GAPS_REMEMBERED);
      heardAt = performance.now();
      for (const {channel, position, samples} of chunks) signalSeconds = Math.max(signalSeconds, (position + samples.length) / stream.channels[channel].rate_hz);
    },
    status(status) {
      statusSeconds = status.time_s;
      meters.show(status);
    },
    verdict(latest) {
      segment = latest;
      update();
    },
    end(why) {
      clearInterval(timer);
      ending = why;
      update();
    },
  };
}
