// The recording's data, and what every part of the page needs.
const data = JSON.parse(byId('data').textContent);
const {recording, columns, words} = data;
const {candidates} = columns;
const count = columns.reasons.length;
const clock = clockOf(recording);
const reasonOf = k => words.reasons[columns.reasons[k]];
const mayBeHeart = k => isQueued(columns, k, 'heart');
const bestClean = k => Math.max(...candidates.map(c => c.clean[k])) / 1000;
