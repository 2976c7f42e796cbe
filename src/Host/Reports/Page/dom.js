// The scripts of this folder are joined into one module. Text reaches the page only as text nodes.

const byId = id => document.getElementById(id);

/** Makes an element from "tag.class.class" and its children. Empty children are passed over. */
function el(name, ...children) {
  const [tag, ...classes] = name.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  element.append(...children.flat().filter(Boolean));
  return element;
}

/** Sets some of left, top, width and height, in pixels. */
function placed(element, box) {
  for (const [side, pixels] of Object.entries(box)) element.style[side] = `${pixels}px`;
  return element;
}

function button(action, ...children) {
  return Object.assign(el('button', ...children), { type: 'button', onclick: action });
}

/** How many of the items pass a test that those at the start pass and the rest fail. */
function countWhile(items, test) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** What each client saw, what is installed, and what listeners heard. */
function endingList(rows) {
  return el('dl.ending', rows.flatMap(([name, command, result]) =>
    [el('dt', name), el('dd', command && [el('code', command), ' → '], result)]));
}

function headline(tag, message) {
  return el('p.headline', el('span.tag', tag), message);
}
