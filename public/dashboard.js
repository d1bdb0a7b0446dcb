import { morph } from './dashboard-morph.js';

/** The least time between two renewals, however many events come. */
const REST_MS = 1000;
/** A page that is slow to make rests longer, so that watching never keeps the server busy. */
const REST_FACTOR = 8;
const TYPING_MS = 200;

const FORMATS = {
  day: new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' }),
  time: new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' }),
};

const page = document.body.dataset;
const pulse = document.getElementById('pulse');
let latestRenewal = 0;
let isStale = false;
let isResting = false;

function localise(root) {
  for (const time of root.querySelectorAll('time[data-local]'))
    time.textContent = FORMATS[time.dataset.local].format(new Date(time.dateTime));
}

function showPulse(state, words) {
  pulse.dataset.state = state;
  pulse.textContent = words;
}

/** Fetches the page again, and takes its live parts. */
async function renew() {
  const renewal = ++latestRenewal;
  const response = await fetch(page.source).catch(() => null);
  const html = await response?.text().catch(() => null);
  if (renewal !== latestRenewal) return;

  const fresh = new DOMParser().parseFromString(html ?? '', 'text/html');
  if (!fresh.body.dataset.source) return showPulse('ended', 'Out of date. Reload the page.');

  localise(fresh);
  for (const part of document.querySelectorAll('[data-live]')) {
    const wanted = fresh.getElementById(part.id);
    if (wanted) morph(part, wanted);
  }
  if (isWatching()) showPulse('live', 'Live');
}

async function renewSoon() {
  isStale = true;
  if (isResting || document.hidden) return;

  isStale = false;
  isResting = true;
  const start = performance.now();
  await renew();

  setTimeout(
    () => {
      isResting = false;
      if (isStale) renewSoon();
    },
    Math.max(REST_MS, (performance.now() - start) * REST_FACTOR),
  );
}

let stream;
const isWatching = () => (page.events ? stream?.readyState === EventSource.OPEN : Boolean(page.every));

function watch() {
  stream = new EventSource(page.events);

  // `ready` too, since something may have happened before the stream opened.
  for (const name of ['ready', 'team', 'job', 'skipped']) stream.addEventListener(name, renewSoon);

  stream.addEventListener('end', ({ data }) => {
    stream.close();
    showPulse('ended', `No longer live. ${JSON.parse(data).detail}`);
  });
  stream.addEventListener('error', () => {
    if (stream.readyState === EventSource.CLOSED) showPulse('ended', 'No longer live. Reload the page.');
    else showPulse('waiting', 'Reconnecting…');
  });
}

function filterAsTyped(form) {
  let timer;

  const apply = () => {
    const fields = [...new FormData(form)].filter(([, value]) => value);
    const query = fields.length > 0 ? `?${new URLSearchParams(fields)}` : '';

    page.source = form.getAttribute('action') + query;
    history.replaceState(null, '', page.source);
    renew();
  };

  form.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(apply, TYPING_MS);
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    apply();
  });
}

async function copy(button) {
  const source = document.getElementById(button.dataset.copy);
  getSelection().selectAllChildren(source);

  // Over plain http there is no clipboard to write to.
  const isCopied = await navigator.clipboard?.writeText(source.textContent).then(
    () => true,
    () => false,
  );
  button.textContent = isCopied ? 'Copied' : 'Selected: copy it with your keyboard';
}

// So that reloading sends no form again.
history.replaceState(null, '', page.source + location.hash);

localise(document);
document.querySelectorAll('[data-filters]').forEach(filterAsTyped);
document.addEventListener('click', ({ target }) => target.matches('[data-copy]') && copy(target));

// A browser allows one site six connections, so tabs in the background give theirs up.
document.addEventListener('visibilitychange', () => {
  stream?.close();
  if (!document.hidden && page.events) watch();
});

if (page.events && !document.hidden) watch();
if (page.every) setInterval(renewSoon, page.every * 1000);
