// The recording's data, and what every part of the page needs.
const data = JSON.parse(byId('data').textContent);
const {summary, candidates} = data;
const count = data.reasons.length;
const served = 'served' in document.body.dataset;

const reasonOf = (digits, k) => data.reason_names[digits[k]];
const bestClean = k => Math.max(...candidates.map(c => c.clean[k])) / 1000;
const isMoving = k => summary.settings.acc_threshold_g2 !== null && data.motion[k] / 1e6 > summary.settings.acc_threshold_g2;

// The recording's clock has no zone, so it is handled as UTC and shown as it is.
const startMs = summary.start_time === null ? null : Date.parse(summary.start_time + 'Z');

function clock(seconds, withSeconds = true) {
  const time = new Date((startMs ?? 0) + 1000 * seconds).toISOString().slice(11, withSeconds ? 19 : 16);
  return startMs === null ? Math.floor(seconds / 3600) + time.slice(2) : time;
}

function moment(seconds) {
  const dated = startMs !== null && !summary.start_time.startsWith('1985-01-01');
  return (dated ? new Date(startMs + 1000 * seconds).toISOString().slice(0, 10) + ' ' : '') + clock(seconds);
}
