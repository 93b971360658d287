// Sends a file, and shows its report.
(() => {
  const send = attempt(async file => {
    if (!file) return;
    const query = new URLSearchParams({name: file.name, format: 'html'});
    for (const key of ['model', 'purpose', 'rate']) if (byId(key).value) query.set(key, byId(key).value);
    byId('report').hidden = byId('save').hidden = true;
    byId('progress').textContent = `Analyzing ${file.name}…`;
    try {
      const report = await (await request('v1/recordings?' + query, {method: 'POST', body: file})).blob();
      URL.revokeObjectURL(byId('save').href);
      byId('report').hidden = byId('save').hidden = false;
      byId('report').src = byId('save').href = URL.createObjectURL(report);
      byId('save').download = file.name.replace(/\.[^.]*$/, '') + '.html';
      byId('drop').scrollIntoView();
    } finally {
      byId('progress').textContent = byId('file').value = '';
    }
  });

  byId('file').onchange = () => send(byId('file').files[0]);
  addEventListener('dragover', event => { event.preventDefault(); byId('drop').className = 'over'; });
  addEventListener('dragleave', () => { byId('drop').className = ''; });
  addEventListener('drop', event => {
    event.preventDefault();
    byId('drop').className = '';
    send(event.dataTransfer.files[0]);
  });
})();
