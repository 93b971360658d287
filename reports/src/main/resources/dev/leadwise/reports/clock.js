// Times on a recording's own clock, as WallClock.java gives it, or from its start where it has none.
/* exported SEGMENT_S, clockOf */
const SEGMENT_S = 10;

function clockOf({clock: {start_time: startTime, duration_s: durationS, shifts}}) {
  // The clock's readings are handled as UTC, and shown as they are.
  const startMs = startTime === null ? null : Date.parse(startTime + 'Z');
  // EDF gives this date to a recording that has a time of day and no date.
  const dated = startMs !== null && !startTime.startsWith('1985-01-01');
  const aheadAt = seconds => shifts.findLast(shift => shift.from_s <= seconds)?.ahead_s ?? 0;
  const iso = seconds => new Date((startMs ?? 0) + 1000 * (seconds + aheadAt(seconds))).toISOString();
  const dayNumber = seconds => 1 + Math.floor(((startMs ?? 0) % 86400000 / 1000 + seconds) / 86400);

  function time(seconds, withSeconds = true) {
    const text = iso(seconds).slice(11, withSeconds ? 19 : 16);
    return startMs === null ? Math.floor(seconds / 3600) + text.slice(2) : text;
  }

  function moment(seconds) {
    if (dated) return `${iso(seconds).slice(0, 10)} ${time(seconds)}`;
    const severalDays = startMs !== null && dayNumber(durationS - 1) > 1;
    return (severalDays ? `day ${dayNumber(seconds)}, ` : '') + time(seconds);
  }

  // Round times between two, as [seconds, label], with room for each label in that many pixels.
  function ticks(fromS, toS, width) {
    const steps = [10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 10800, 21600, 43200, 86400, 172800, 345600, 604800];
    const step = steps.find(s => s >= (toS - fromS) * 70 / width) ?? steps.at(-1);
    const starts = [fromS, ...shifts.map(shift => shift.from_s).filter(t => t > fromS && t <= toS)], all = [];
    starts.forEach((start, n) => {
      const offset = (startMs ?? 0) / 1000 + aheadAt(start), end = starts[n + 1] ?? Infinity;
      for (let t = Math.ceil((start + offset) / step) * step - offset; t <= toS && t < end; t += step) {
        const midnight = (t + offset) % 86400 === 0 && (dated || durationS > 86400);
        const day = dated ? iso(t).slice(5, 10) : 'day ' + dayNumber(t);
        if (!all.length || t - all.at(-1)[0] > 0.7 * step) all.push([t, midnight ? day : time(t, step < 60 || startMs === null)]);
      }
    });
    return all;
  }

  return {time, moment, ticks};
}
