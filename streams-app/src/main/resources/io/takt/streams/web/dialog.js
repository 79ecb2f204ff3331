// Forms and messages. Each form is a dialog of its own, which no refresh touches.

const MESSAGE_MILLIS = 6000;
let messageTimer;

const field = (label, control) => element('label', 'field', element('span', '', label), control);
const input = (name, type, properties = {}) => Object.assign(element('input', ''), { name, type, ...properties });

/** Each option is a pair of its value and its text. */
function select(name, options, chosen) {
  const items = options.map(([value, text]) => new Option(text, value, false, value === chosen));
  return Object.assign(element('select', '', ...items), { name });
}

/** The time in an input of the browser's own zone, as events spell it; undefined, which JSON leaves out, if it is empty. */
const timeIn = (control) => (control.value ? new Date(control.value).toISOString() : undefined);

/**
 * Opens a form, and resolves once it is closed. `submit` gets the form's controls, and returns nothing to close it, or
 * else what to show in it. What it throws is shown as a failure. Either way the reader's entries stay.
 */
function openForm({ title, verb, parts, submit }) {
  const answer = element('div', 'answer');
  answer.setAttribute('role', 'status');
  const confirm = element('button', 'primary', verb);
  const form = element('form', '', element('h2', '', title), ...parts, answer,
    element('div', 'controls', button('', () => dialog.close(), 'Close'), confirm));
  const dialog = element('dialog', '', form);
  dialog.setAttribute('aria-label', title);
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (confirm.ariaDisabled) return;
    confirm.ariaDisabled = 'true';
    answer.replaceChildren(element('small', '', 'Waiting for the planner…'));
    try {
      const shown = await submit(form.elements);
      if (shown) answer.replaceChildren(shown);
      else dialog.close();
    } catch (failure) {
      answer.replaceChildren(element('p', 'alert', failure.message));
      if (!dialog.open) showMessage('late', failure.message);
    }
    confirm.ariaDisabled = null;
  };
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = resolve)).then(() => dialog.remove());
}

/** Good news goes by itself; anything else stays until it is dismissed or replaced. */
function showMessage(className, text) {
  const clear = () => byId('message').replaceChildren();
  clearTimeout(messageTimer);
  byId('message').replaceChildren(element('div', className, element('span', 'state', text), button('', clear, 'Dismiss')));
  if (className === 'running') messageTimer = setTimeout(clear, MESSAGE_MILLIS);
}
