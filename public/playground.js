import { offerCompletions } from './playground-completion.js';

const RECONNECT_MS = 2000;
const UNREACHABLE = 'Usher is not answering. Check that it is still running.';
const TIME_FORMATS = {
  day: { dateStyle: 'medium' },
  minute: { dateStyle: 'medium', timeStyle: 'short' },
  clock: { timeStyle: 'short' },
};

const composer = document.getElementById('composer');
const typed = document.getElementById('typed');
const messages = document.getElementById('messages');
const trouble = document.getElementById('trouble');

async function post(endpoint, fields) {
  const response = await fetch(`playground/${endpoint}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ as: composer.dataset.as, in: composer.dataset.in, ...fields }),
  }).catch(() => null);

  const answer = await response?.json().catch(() => null);
  if (!response?.ok || !answer) throw new Error(answer?.detail ?? UNREACHABLE);
  return answer;
}

function showTrouble(text) {
  trouble.textContent = text;
  trouble.hidden = !text;
}

function showLocalTimes() {
  for (const time of messages.querySelectorAll('time:not([title])')) {
    const at = new Date(time.dateTime);
    time.textContent = at.toLocaleString([], TIME_FORMATS[time.dataset.precision]);
    time.title = at.toLocaleString([], { dateStyle: 'full', timeStyle: 'long' });
  }
}

function parse(html) {
  return Object.assign(document.createElement('template'), { innerHTML: html });
}

/** Touches only what changed, so that a selection survives and a screen reader hears only the news. */
function showMessages(html) {
  const wasAtEnd = messages.scrollHeight - messages.scrollTop - messages.clientHeight < 80;
  const fresh = new Map([...parse(html).content.children].map((message) => [message.id, message]));

  for (const shown of [...messages.children]) {
    const message = fresh.get(shown.id);
    fresh.delete(shown.id);

    if (!message) shown.remove();
    else if (message.dataset.revision !== shown.dataset.revision) shown.replaceWith(message);
  }
  messages.append(...fresh.values());

  showLocalTimes();
  if (wasAtEnd) messages.scrollTop = messages.scrollHeight;
}

function showLinks(holder, html) {
  const fresh = parse(html);
  if (fresh.innerHTML === holder.innerHTML) return;

  const focused = [...holder.querySelectorAll('a')].indexOf(document.activeElement);
  holder.replaceChildren(fresh.content);
  holder.querySelectorAll('a')[focused]?.focus();
}

let latestRefresh = Promise.resolve();

/** One at a time, so that an old answer never overwrites a newer one. */
function refresh() {
  latestRefresh = latestRefresh
    .then(async () => {
      const parts = await post('read');
      // Someone who was taken out of the open channel lands in #general.
      if (parts.isGone) return location.reload();

      showMessages(parts.messages);
      for (const id of ['sidebar', 'steps']) showLinks(document.getElementById(id), parts[id]);
      if (trouble.textContent === UNREACHABLE) showTrouble('');
    })
    .catch((error) => showTrouble(error.message));
  return latestRefresh;
}

/** Resolves to the element of the reply, or to `null` after showing what went wrong. */
async function act(endpoint, fields) {
  showTrouble('');
  try {
    const { message } = await post(endpoint, fields);
    await refresh();

    const reply = document.getElementById(message) ?? messages.lastElementChild;
    reply.scrollIntoView({ block: 'nearest' });
    return reply;
  } catch (error) {
    showTrouble(error.message);
    return null;
  }
}

async function send(event) {
  event.preventDefault();
  const text = typed.value;
  if (!text.trim()) return;

  composer.reset();
  const reply = await act('send', { text });
  if (!reply && !typed.value) typed.value = text;
}

async function press(button) {
  button.disabled = true;
  const reply = await act('press', { message: button.closest('article').id, action: button.dataset.action });
  button.disabled = false;

  // The focus goes to the log, never to a button of the reply: a second Enter must not confirm anything.
  if (document.activeElement === document.body) (reply ? messages : button).focus({ preventScroll: true });
}

async function copy(button) {
  try {
    await navigator.clipboard.writeText(button.dataset.copy);
    button.textContent = 'Copied';
  } catch {
    getSelection().selectAllChildren(button.previousElementSibling);
    button.textContent = 'Selected';
  }
  setTimeout(() => button.replaceChildren('Copy'), 1500);
}

let events;

/** A hidden tab lets go: browsers allow six connections to a host, and its messages should stay unread. */
function listen() {
  events?.close();
  if (document.hidden) return;

  events = new EventSource('playground/events');
  events.onmessage = refresh;
  events.onerror = () => {
    events.close();
    setTimeout(listen, RECONNECT_MS);
  };
}

/** A guide's step fills the box once, not again after a reload. */
function takeDraft() {
  const draft = typed.value;
  typed.defaultValue = '';
  typed.value = draft;
  typed.setSelectionRange(draft.length, draft.length);

  const address = new URL(location.href);
  address.searchParams.delete('draft');
  history.replaceState(null, '', address);
}

composer.addEventListener('submit', send);
document.addEventListener('visibilitychange', listen);
messages.addEventListener('click', ({ target }) => {
  if (target.matches('[data-action]')) press(target);
  if (target.matches('[data-copy]')) copy(target);
});

if (matchMedia('(max-width: 66rem)').matches) document.getElementById('guide').open = false;
takeDraft();
offerCompletions(typed, JSON.parse(composer.dataset.vocabulary));
showLocalTimes();
messages.scrollTop = messages.scrollHeight;
if (typed.value || matchMedia('(pointer: fine)').matches) typed.focus();
listen();
