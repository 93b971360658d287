// Requests and sockets, with the token where the service wants one.
const NO_ANSWER = 'The service did not answer. It may have stopped.';

function complain(text) {
  byId('problem').textContent = text ?? '';
  byId('problem').hidden = !text;
}

async function request(path, options = {}) {
  const token = byId('token').value.trim();
  const reply = await fetch(path, {...options, headers: token ? {Authorization: 'Bearer ' + token} : {}})
    .catch(() => { throw new Error(NO_ANSWER); });
  if (reply.status === 401) byId('token-label').hidden = false;
  if (!reply.ok) throw new Error(reply.status === 401 ? 'Enter the service\'s token.' : (await reply.json().catch(() => ({}))).detail ?? NO_ANSWER);
  return reply;
}

function socket(path, onMessage) {
  const hex = Array.from(byId('token').value.trim(), c => c.charCodeAt(0).toString(16)).join('');
  const opened = new WebSocket(new URL(path, location.href.replace(/^http/, 'ws')), hex ? ['leadwise', 'bearer.' + hex] : []);
  opened.onmessage = event => {
    const message = JSON.parse(event.data);
    if (message.type === 'error') complain(message.problem.detail); else onMessage(message);
  };
  return opened;
}

// Runs a handler, and shows what goes wrong in it.
const attempt = action => async (...given) => {
  complain(null);
  try {
    await action(...given);
  } catch (error) {
    complain(error.message);
  }
};

const listModels = attempt(async () => {
  const {standard, models} = await (await request('v1/models')).json();
  byId('model').replaceChildren(...models.map(({name}) => new Option(name, name, false, name === standard)));
});
byId('token').onchange = listModels;
byId('token-label').onsubmit = event => event.preventDefault();
listModels();
