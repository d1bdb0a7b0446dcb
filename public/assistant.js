const form = document.querySelector('.question-form');
const turns = document.getElementById('turns');
const button = form.querySelector('button');
const { message } = form.elements;

/** Set while an answer is coming. */
let asking = null;

function add(parent, tag, className, text = '') {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

const pageIn = async (response) => new DOMParser().parseFromString(await response.text(), 'text/html');

async function* eventsIn(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unread = '';

  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const blocks = (unread + read.value).split('\n\n');
    unread = blocks.pop();

    for (const block of blocks) {
      const [, event, data] = /^event: (\w+)\ndata: (.*)$/s.exec(block) ?? [];
      if (event) yield { event, ...JSON.parse(data) };
    }
  }
}

/** Writes the answer as it comes. Gives the last event: `final`, or `error`. */
async function stream(answer, signal) {
  const address = form.getAttribute('action').replace(/\/ask(\?.*)?$/, '/stream');
  const response = await fetch(address, {
    method: 'POST',
    body: new URLSearchParams(new FormData(form)),
    signal,
  });

  if (!response.headers.get('content-type')?.startsWith('text/event-stream')) {
    const refusal = (await pageIn(response)).getElementById('refusal');
    return { detail: refusal?.textContent ?? 'That did not go through. Reload the page.' };
  }

  for await (const sent of eventsIn(response)) {
    if (sent.event === 'chunk') answer.append(sent.content);
    if (sent.event === 'final' || sent.event === 'error') return sent;
  }
  throw new Error('The stream ended early');
}

/** The server draws the finished turn, with its sources and buttons. */
async function showConversation(id, turn) {
  if (!form.elements.conversation)
    Object.assign(add(form, 'input', ''), { type: 'hidden', name: 'conversation' });
  form.elements.conversation.value = id;

  const address = `${location.pathname}?conversation=${id}`;
  history.replaceState(null, '', address);

  const fresh = await fetch(address).then(pageIn, () => null);
  const finished = fresh?.getElementById('turns')?.lastElementChild;
  if (!finished) return;

  turn.replaceWith(finished);
  document.getElementById('records').replaceWith(fresh.getElementById('records'));
}

async function ask() {
  turns.querySelector('.failed')?.remove();
  const question = message.value;
  const turn = add(turns, 'article', 'turn');
  add(turn, 'p', 'question', question);
  const answer = add(turn, 'p', 'answer');

  asking = new AbortController();
  const { signal } = asking;
  button.textContent = 'Stop';
  turn.ariaBusy = 'true';

  const outcome = await stream(answer, signal).catch(() => ({
    detail: signal.aborted ? 'Stopped.' : 'The connection broke. Ask again.',
  }));
  turn.ariaBusy = 'false';

  if (outcome.event === 'final') {
    if (message.value === question) message.value = '';
    await showConversation(outcome.conversation_id, turn);
  } else {
    turn.classList.add('failed');
    add(turn, 'p', 'alert', outcome.detail).role = 'alert';
  }

  asking = null;
  button.textContent = 'Ask';
}

turns.ariaLive = 'polite';

form.addEventListener('submit', (event) => {
  event.preventDefault();
  if (asking) asking.abort();
  else if (message.value.trim()) ask();
});

message.addEventListener('keydown', (event) => {
  if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;

  event.preventDefault();
  if (!asking) form.requestSubmit();
});
