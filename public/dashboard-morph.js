/**
 * Makes `node` look like `fresh` by changing only what differs, so that focus, typed text, open folds and scroll stay.
 * An element with an id is only ever matched by it: a button under the finger never comes to mean another row.
 */
export function morph(node, fresh) {
  if (node.isEqualNode(fresh)) return;

  if (node instanceof Element) {
    copyAttributes(node, fresh);
    morphChildren(node, fresh);
  } else {
    node.nodeValue = fresh.nodeValue;
  }
}

function copyAttributes(element, fresh) {
  for (const name of new Set([...element.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (name === 'open' || value === element.getAttribute(name)) continue;

    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
}

function morphChildren(element, fresh) {
  const keyOf = (node) => `${node.nodeName} ${node.getAttribute?.('id') ?? ''}`;
  const spare = [...element.childNodes];

  const children = [...fresh.childNodes].map((wanted) => {
    const index = spare.findIndex((child) => keyOf(child) === keyOf(wanted));
    if (index < 0) return wanted;

    const [kept] = spare.splice(index, 1);
    morph(kept, wanted);
    return kept;
  });

  // Moving a node takes its focus, so those that go are removed first, and the rest then seldom move.
  for (const child of spare) child.remove();
  children.forEach((child, index) => {
    if (element.childNodes[index] !== child) element.insertBefore(child, element.childNodes[index] ?? null);
  });
}
