// A move changes few marks of a large chart. Keeping the others saves the browser most of its styling and layout.

/** These have listeners, which belong to the new drawing. */
const NEVER_KEPT = ["BUTTON", "DETAILS"];

/** Makes an element show these nodes, and keeps what it has of them already. @param {Element} box @param {Node[]} fresh */
export function patchChildren(box, fresh) {
    const old = [...box.childNodes];

    // A chart's download reads its own new drawing, which must stay whole.
    const adopted = (/** @type {Node} */ node) => (box instanceof SVGElement ? node.cloneNode(true) : node);
    for (const surplus of old.slice(fresh.length)) surplus.remove();
    for (const [index, node] of fresh.entries()) {
        const kept = old[index];
        if (kept === undefined) box.append(adopted(node));
        else if (kept.nodeName !== node.nodeName || NEVER_KEPT.includes(node.nodeName)) kept.replaceWith(adopted(node));
        else if (kept instanceof Element && node instanceof Element) patchElement(kept, node);
        else if (kept.nodeValue !== node.nodeValue) kept.nodeValue = node.nodeValue;
    }
}

/** @param {Element} kept @param {Element} fresh */
function patchElement(kept, fresh) {
    if (kept instanceof SVGElement && kept.isEqualNode(fresh)) return;
    for (const name of kept.getAttributeNames()) if (!fresh.hasAttribute(name)) kept.removeAttribute(name);
    for (const name of fresh.getAttributeNames()) {
        const value = fresh.getAttribute(name) ?? "";
        if (kept.getAttribute(name) !== value) kept.setAttribute(name, value);
    }
    patchChildren(kept, [...fresh.childNodes]);
}
