// Sends an event, with the token for writing where one is needed, and tells its outcome.

const TOKEN_KEY = 'takt.write.token';

/** As /api/machines says: off, open or token. */
let writing = 'off';
let sending = false;

/** An event for a lane's plan. In a shop, `on` is that machine unless the fields say otherwise. */
function eventOn(lane, type, fields) {
  const { isShop, machine } = lane.plan;
  return isShop ? { type, shop: machine, on: lane.name, ...fields } : { type, machine, ...fields, on: undefined };
}

/** Says that it is done, in words that name the request; or throws the reason why it is not. */
async function send(request, event) {
  const token = writing === 'token' ? await writeToken() : null;
  const { status, body } = await post('events', event, token).catch(() => {
    throw new Error(`${request}: the server did not answer. Look at the plan before you try again.`);
  });
  if (status === 403) sessionStorage.removeItem(TOKEN_KEY);
  const outcome = typeof body === 'string' ? { status: 'not sent', reason: body } : body[0];
  const text = `${request}: ${present([outcome.status, outcome.reason]).join(', ')}`;
  wake();
  if (outcome.status === 'applied' || outcome.status === 'unchanged') showMessage('running', text);
  else if (outcome.status === 'sent') showMessage('frozen', text);
  else throw new Error(text);
}

/** For a button that needs no form. A second tap, while the first is on its way, sends nothing. */
async function sendAtOnce(request, event) {
  if (sending) return;
  sending = true;
  showMessage('frozen', `${request}…`);
  await send(request, event).catch((failure) => showMessage('late', failure.message));
  sending = false;
}

/** It is kept for this tab alone, where no other site can read it and the browser adds it to no request. */
async function writeToken() {
  if (sessionStorage.getItem(TOKEN_KEY) === null) {
    await openForm({
      title: 'Changes need a token',
      verb: 'Continue',
      parts: [field('Token for writing', input('token', 'password', { required: true, pattern: '[ -~]+' }))],
      submit: ({ token }) => sessionStorage.setItem(TOKEN_KEY, token.value.trim()),
    });
  }
  const token = sessionStorage.getItem(TOKEN_KEY);
  if (token === null) throw new Error('Nothing was sent, as no token was given.');
  return token;
}
