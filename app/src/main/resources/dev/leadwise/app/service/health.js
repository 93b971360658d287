// Says when the service has stopped, hangs or is full.
/* global byId */
(() => {
  const EVERY_MS = 2000, PATIENCE_MS = 4000;

  async function trouble() {
    try {
      const reply = await fetch('health', {signal: AbortSignal.timeout(PATIENCE_MS)});
      if (!reply.ok) return 'The service is stopping.';
      return (await reply.json()).accepts_streams ? '' : 'The service is full, and takes no new stream.';
    } catch {
      return 'The service does not answer. It may have stopped. This page keeps trying.';
    }
  }

  async function check() {
    const text = await trouble();
    if (byId('health').textContent !== text) byId('health').textContent = text;
    byId('health').hidden = !text;
    setTimeout(check, EVERY_MS);
  }

  setTimeout(check, EVERY_MS);
})();
