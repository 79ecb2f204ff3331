// Makes and updates elements. A page's scripts are joined into one module, in the order that PlanPage lists them.

const byId = (id) => document.getElementById(id);

/** So that a child can be written as `condition && child`. */
const present = (children) => children.filter((child) => child !== false && child !== null && child !== undefined);

/** Children that are strings become text nodes, so users' text is never parsed as markup. */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...present(children));
  return node;
}

function svg(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

const button = (className, onclick, ...children) =>
  Object.assign(element('button', className, ...children), { type: 'button', onclick });

/** Names what an element stands for, so that `fill` never turns it into that of something else. */
function keyed(key, node) {
  node.dataset.key = key;
  return node;
}

/** Pairs of a name and a value. */
const factList = (facts) =>
  element('dl', 'facts', ...present(facts).flatMap(([name, value]) => [element('dt', '', name), element('dd', '', value)]));

/** A bar on a track, between two shares of its width. */
function trackMark(className, from, to) {
  const mark = element('i', className);
  Object.assign(mark.style, { left: `${100 * from}%`, width: `${100 * (to - from)}%` });
  return mark;
}

/** Gives an element these children, but keeps the nodes that it has for them, and so the focus and selected text. */
function fill(parent, ...children) {
  const focused = document.activeElement;
  adopt(parent, element('div', '', ...children));
  if (focused !== document.activeElement && focused?.isConnected) focused.focus({ preventScroll: true });
}

function adopt(parent, model) {
  const kind = (node) => `${node.nodeName} ${node.dataset?.key ?? ''}`;
  const spare = new Map();
  for (const node of [...parent.childNodes].reverse()) {
    if (!spare.has(kind(node))) spare.set(kind(node), []);
    spare.get(kind(node)).push(node);
  }
  const nodes = [...model.childNodes].map((wanted) => {
    const kept = spare.get(kind(wanted))?.pop();
    if (kept) copyNode(wanted, kept);
    return kept ?? wanted;
  });
  [...spare.values()].flat().forEach((node) => node.remove());
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
}

function copyNode(from, to) {
  if (to instanceof Text) {
    if (to.data !== from.data) to.data = from.data;
    return;
  }
  to.getAttributeNames().filter((name) => !from.hasAttribute(name)).forEach((name) => to.removeAttribute(name));
  for (const { name, value } of from.attributes) {
    if (to.getAttribute(name) === value) continue;
    // The content security policy forbids the attribute, but not the property.
    if (name === 'style') to.style.cssText = value;
    else to.setAttribute(name, value);
  }
  to.onclick = from.onclick;
  adopt(to, from);
}
