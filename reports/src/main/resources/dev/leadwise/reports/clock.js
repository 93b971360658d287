// Times on a recording's own clock, or from its start where it has none.
/* exported SEGMENT_S, clockOf */
const SEGMENT_S = 10;

function clockOf(recording) {
  // The clock has no zone, so it is handled as UTC and shown as it is.
  const startMs = recording.start_time === null ? null : Date.parse(recording.start_time + 'Z');
  // EDF gives this date to a recording that has a time of day and no date.
  const dated = startMs !== null && !recording.start_time.startsWith('1985-01-01');
  const iso = seconds => new Date((startMs ?? 0) + 1000 * seconds).toISOString();
  const dayNumber = seconds => 1 + Math.floor(((startMs ?? 0) % 86400000 / 1000 + seconds) / 86400);

  function time(seconds, withSeconds = true) {
    const text = iso(seconds).slice(11, withSeconds ? 19 : 16);
    return startMs === null ? Math.floor(seconds / 3600) + text.slice(2) : text;
  }

  function moment(seconds) {
    if (dated) return `${iso(seconds).slice(0, 10)} ${time(seconds)}`;
    const severalDays = startMs !== null && dayNumber(recording.duration_s - 1) > 1;
    return (severalDays ? `day ${dayNumber(seconds)}, ` : '') + time(seconds);
  }

  // Round times between two, as [seconds, label], with room for each label in that many pixels.
  function ticks(fromS, toS, width) {
    const steps = [10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 10800, 21600, 43200, 86400, 172800, 345600, 604800];
    const step = steps.find(s => s >= (toS - fromS) * 70 / width) ?? steps.at(-1);
    const offset = (startMs ?? 0) / 1000, all = [];
    for (let t = Math.ceil((fromS + offset) / step) * step - offset; t <= toS; t += step) {
      const midnight = (t + offset) % 86400 === 0 && (dated || recording.duration_s > 86400);
      const day = dated ? iso(t).slice(5, 10) : 'day ' + dayNumber(t);
      all.push([t, midnight ? day : time(t, step < 60 || startMs === null)]);
    }
    return all;
  }

  return {time, moment, ticks};
}
