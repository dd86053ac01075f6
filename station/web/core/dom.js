// Views describe elements with h(), and patch() brings the document into line with them. Elements
// are kept where they can be, so that focus, scrolling and half-typed text survive a redraw. Text
// only ever becomes a text node.

const SVG = 'http://www.w3.org/2000/svg';
const NOT_ATTRIBUTES = new Set(['key', 'vars', 'mounted']);

/** @type {WeakMap<Node, VNode>} */
const shown = new WeakMap();

/**
 * Props are attributes, except for `on…` handlers, `vars` (CSS variables), `mounted` (called once
 * with the new element) and `key` (the element is made anew when it changes).
 * @param {string} selector a tag and its classes, as in `div.card.wide`
 * @param {?Props} [props]
 * @param {...Child} children
 * @returns {VNode}
 */
export function h(selector, props, ...children) {
  const [tag, ...classes] = selector.split('.');
  const className = [...classes, props?.class].filter(Boolean).join(' ');
  return { tag, props: { ...props, class: className || null }, children: flatten(children) };
}

/**
 * An absent child keeps its place as empty text, so that its siblings keep theirs.
 * @param {Child} child
 * @returns {(VNode | string)[]}
 */
function flatten(child) {
  if (child == null || child === false) return [''];
  if (typeof child !== 'object') return [String(child)];
  return 'tag' in child ? [child] : Array.from(child).flatMap(flatten);
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {any} value
 */
function setProp(element, name, value) {
  if (name.startsWith('on')) Reflect.set(element, name, value || null);
  else if (value == null) element.removeAttribute(name);
  else if (typeof value === 'boolean' && !name.startsWith('aria-'))
    element.toggleAttribute(name, value);
  else element.setAttribute(name, String(value));
}

/**
 * @param {HTMLElement | SVGElement} element
 * @param {VNode} node
 * @param {(() => void)[]} mounts
 */
function update(element, node, mounts) {
  const before = shown.get(element)?.props ?? {};
  for (const name of Object.keys({ ...before, ...node.props })) {
    if (!NOT_ATTRIBUTES.has(name) && before[name] !== node.props[name]) {
      setProp(element, name, node.props[name]);
    }
  }
  for (const [name, value] of Object.entries(node.props.vars ?? {})) {
    element.style.setProperty(`--${name}`, String(value));
  }
  shown.set(element, node);
  patchChildren(element, node.children, mounts);
}

/**
 * @param {Element} parent
 * @param {VNode} node
 * @param {(() => void)[]} mounts
 */
function create(parent, node, mounts) {
  const element =
    node.tag === 'svg' || parent instanceof SVGElement
      ? document.createElementNS(SVG, node.tag)
      : document.createElement(node.tag);
  update(element, node, mounts);
  if (node.props.mounted) mounts.push(() => node.props.mounted(element));
  return element;
}

/**
 * @param {Element} parent
 * @param {(VNode | string)[]} children
 * @param {(() => void)[]} mounts
 */
function patchChildren(parent, children, mounts) {
  const existing = [...parent.childNodes];
  children.forEach((child, index) => {
    const old = existing[index];
    const was = old && shown.get(old);
    if (typeof child === 'string' && old instanceof Text) {
      if (old.data !== child) old.data = child;
    } else if (
      typeof child !== 'string' &&
      was?.tag === child.tag &&
      was.props.key === child.props.key
    ) {
      update(/** @type {HTMLElement} */ (old), child, mounts);
    } else {
      const made = typeof child === 'string' ? new Text(child) : create(parent, child, mounts);
      if (old) old.replaceWith(made);
      else parent.append(made);
    }
  });
  for (const surplus of existing.slice(children.length)) surplus.remove();
}

/** @param {Element} parent @param {Child} content */
export function patch(parent, content) {
  /** @type {(() => void)[]} */
  const mounts = [];
  patchChildren(parent, flatten(content), mounts);
  for (const mount of mounts) mount();
}

/**
 * The first match that is not behind a dialog or the cover.
 * @param {string} selector
 */
export function reachable(selector) {
  const matches = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(selector));
  return [...matches].find((element) => !element.closest('[inert]'));
}

/**
 * Where a pointer event fell, in the units of the SVG that handles it.
 * @param {MouseEvent} event
 * @returns {Point}
 */
export function svgPoint(event) {
  const svg = /** @type {SVGSVGElement} */ (event.currentTarget);
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
}
