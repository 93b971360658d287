// Sends a file, and shows its report.
(() => {
  let latest = null, failed = null;

  // The service advises its parameters, of which this page has only the rate.
  const forThisPage = message => message.replace(/\b(with|Use) \?rate=/g, (all, word) => word === 'Use' ? 'Use the rate field above' : 'in the rate field above')
    .replace(/\?rate=/g, 'the rate field').replace(/\?([a-z-]+)=/g, 'leadwise analyze --$1');

  async function send(file) {
    if (!file) return;
    latest?.abort();
    const own = latest = new AbortController();
    const query = new URLSearchParams({name: file.name, format: 'html'});
    for (const key of ['model', 'purpose', 'rate']) if (byId(key).value) query.set(key, byId(key).value);
    byId('report').hidden = byId('save').hidden = byId('file-problem').hidden = true;
    byId('progress').textContent = `Analyzing ${file.name}…`;
    failed = null;
    try {
      const reply = await request('v1/recordings?' + query, {method: 'POST', body: file, signal: own.signal});
      const report = await reply.blob().catch(() => { throw new Error(NO_ANSWER); });
      if (latest !== own) return;
      URL.revokeObjectURL(byId('save').href);
      byId('report').hidden = byId('save').hidden = false;
      byId('report').src = byId('save').href = URL.createObjectURL(report);
      byId('save').download = file.name.replace(/\.[^.]*$/, '') + '.html';
      byId('drop').scrollIntoView();
    } catch (error) {
      if (latest !== own) return;
      failed = file;
      byId('file-problem').textContent = `${file.name}: ${forThisPage(error.message)}`;
      byId('file-problem').hidden = false;
      byId('file-problem').scrollIntoView({block: 'center'});
    }
    byId('progress').textContent = byId('file').value = '';
  }

  byId('rate').onchange = () => send(failed);
  byId('file').onchange = () => send(byId('file').files[0]);
  addEventListener('dragover', event => { event.preventDefault(); byId('drop').className = 'over'; });
  addEventListener('dragleave', () => { byId('drop').className = ''; });
  addEventListener('drop', event => {
    event.preventDefault();
    byId('drop').className = '';
    send(event.dataTransfer.files[0]);
  });
})();
