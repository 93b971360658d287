// Watches an open stream, and plays a simulated armband as a device would send it.
(() => {
  const HEAD_START_SECONDS = 16, TICK_MS = 50, PATIENCE_MS = 20000;
  let watcher = null, player = null, timer = null, reading = null, listed = '';

  function stop(why = 'You have stopped watching.') {
    reading?.end(why);
    reading = null;
    clearInterval(timer);
    for (const open of [watcher, player]) open?.close();
    watcher = player = null;
    byId('stop').disabled = true;
  }

  function watch(id, onWatching = () => {}) {
    let shown;
    const own = watcher = socket('v1/streams/' + id + '?status=true', message => {
      if (watcher !== own) return;
      if (message.type === 'chunks') reading.chunks(message.chunks);
      if (message.type === 'status') reading.status(message);
      if (message.type === 'verdict') reading.verdict(message.segment);
      if (message.type === 'chunks') shown.chunks(message.chunks);
      if (message.type === 'verdict') shown.verdict(message.segment);
      if (message.type !== 'stream') return;
      byId('live').hidden = byId('stop').disabled = false;
      shown = monitor(message.stream);
      reading = liveReading(message.stream);
      onWatching();
    });
    own.onclose = ({code}) => {
      if (watcher !== own) return;
      if (!reading && code === 1006) complain(NO_ANSWER);
      stop(code === 1000 ? 'The stream has ended.' : 'The connection to the service was lost.');
    };
  }

  function send(channels) {
    let seconds = 0, last = performance.now();
    const length = channels[0].samples.length / channels[0].rate_hz;
    timer = setInterval(() => {
      const until = Math.min(length, Math.max(HEAD_START_SECONDS, seconds + Math.min(2, (performance.now() - last) / 1000 * byId('speed').value)));
      player.send(JSON.stringify(channels.map(({rate_hz: rate, samples}, channel) => {
        const position = Math.round(seconds * rate);
        return {channel, position, samples: samples.slice(position, Math.round(until * rate))};
      })));
      [seconds, last] = [until, performance.now()];
      if (until < length) return;
      clearInterval(timer);
      player.send(JSON.stringify({end: true}));
    }, TICK_MS);
  }

  byId('play').onclick = attempt(async () => {
    const {name, channels} = await (await request('v1/simulated', {signal: AbortSignal.timeout(PATIENCE_MS)})).json();
    stop();
    player = socket('v1/streams?' + new URLSearchParams({model: byId('model').value, purpose: byId('purpose').value}), message => {
      if (message.type === 'ready') watch(message.id, () => send(channels));
    });
    player.onopen = () => player.send(JSON.stringify({name, channels: channels.map(({samples, ...declared}) => declared)}));
  });

  async function listStreams() {
    if (document.hidden || !byId('model').value) return;
    const {streams} = await (await request('v1/streams', {signal: AbortSignal.timeout(PATIENCE_MS)})).json(), ids = 'ids ' + streams.map(s => s.id);
    if (ids === listed) return;
    listed = ids;
    byId('streams').replaceChildren(new Option(streams.length ? `Watch an open stream (${streams.length})` : 'No stream is open', ''),
      ...streams.map(s => new Option(s.name || s.id, s.id)));
  }

  byId('streams').append(new Option('No stream is open', ''));
  byId('streams').onchange = attempt(({target}) => {
    stop();
    if (target.value) watch(target.value);
  });
  byId('stop').onclick = () => stop();
  setInterval(() => listStreams().catch(() => {
    listed = '';
    byId('streams').replaceChildren(new Option('The open streams are unknown', ''));
  }), 2000);
})();
