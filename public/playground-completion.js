/** What could finish the text before the caret. An `isEager` list lets Enter take its first entry. */
function findCompletions(before, { commands, mentions }) {
  const text = before.toLowerCase();
  const finishing = (part, entries, isEager) => ({
    length: part.length,
    entries: entries.filter(({ value }) => value.toLowerCase().startsWith(part)),
    isEager: isEager && !entries.some(({ value }) => value === part),
  });

  const mention = /(?<=^|[\s,:=])[@#][^\s,]*$/.exec(text)?.[0];
  if (mention) return finishing(mention, mentions, true);

  const command = findCommand(text, commands);
  if (!command) {
    const names = commands.map(({ name, summary }) => ({ value: name, detail: summary }));
    return finishing(text, text ? names : [], true);
  }

  const word = /\S*$/.exec(text)[0];
  const options = Object.entries(command.options).flatMap(([name, { description, choices = [] }]) => {
    const values = word.includes(':') ? choices : [''];
    return values.map((value) => ({ value: `${name}:${value}`, detail: description }));
  });
  return finishing(word, word ? options : [], false);
}

function findCommand(text, commands) {
  return commands.find(({ name }) => text.toLowerCase().startsWith(`${name} `));
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Makes the message box a combobox of commands, options, people and channels. */
export function offerCompletions(input, vocabulary) {
  const list = document.getElementById('suggestions');
  const usage = document.getElementById('usage');
  const generalUsage = usage.textContent;
  let found = { entries: [] };
  let active = -1;

  function show(completions) {
    found = completions;
    list.replaceChildren(
      ...found.entries.map(({ value, detail }, index) =>
        element(
          'div',
          { id: `suggestion-${index}`, role: 'option', onclick: () => take(index) },
          element('strong', {}, value),
          ' ',
          element('span', { className: 'hint' }, detail),
        ),
      ),
    );

    list.hidden = found.entries.length === 0;
    input.setAttribute('aria-expanded', !list.hidden);
    activate(found.isEager && !list.hidden ? 0 : -1);
  }

  function activate(index) {
    active = index;
    for (const [at, option] of [...list.children].entries())
      option.setAttribute('aria-selected', at === index);

    input.setAttribute('aria-activedescendant', list.children[index]?.id ?? '');
    list.children[index]?.scrollIntoView({ block: 'nearest' });
  }

  function take(index) {
    const { value } = found.entries[index];
    const caret = input.selectionStart;
    input.setRangeText(value.endsWith(':') ? value : `${value} `, caret - found.length, caret, 'end');
    update();
  }

  function showUsage(text) {
    const command = findCommand(`${text} `, vocabulary.commands);
    usage.textContent = command ? `${command.name} ${command.usage}` : generalUsage;
  }

  function update() {
    showUsage(input.value);
    show(findCompletions(input.value.slice(0, input.selectionStart), vocabulary));
  }

  const close = () => show({ entries: [] });

  input.addEventListener('keydown', (event) => {
    if (list.hidden || event.isComposing || event.shiftKey) return;

    const count = found.entries.length;
    if (event.key === 'ArrowDown') activate((active + 1) % count);
    else if (event.key === 'ArrowUp') activate((Math.max(active, 0) + count - 1) % count);
    else if (event.key === 'Tab' || (event.key === 'Enter' && active >= 0)) take(Math.max(active, 0));
    else if (event.key === 'Escape') close();
    else return;

    event.preventDefault();
  });

  // Once the caret has moved, the list no longer belongs to the text before it.
  input.addEventListener('keyup', ({ key }) => /^(ArrowLeft|ArrowRight|Home|End)$/.test(key) && close());
  input.addEventListener('click', close);
  input.addEventListener('blur', close);
  input.addEventListener('input', update);
  list.addEventListener('mousedown', (event) => event.preventDefault());
  input.form.addEventListener('reset', () => {
    close();
    showUsage('');
  });

  showUsage(input.value);
}
