/** In milliseconds: how long the user must rest, and the pause between two views, in which a key or a drop has its turn. */
const [REST, PAUSE] = [400, 30];

/** Each view's place, and what draws it. @type {[HTMLElement, () => void][]} */
let outdatedViews = [];
let restTimer = 0;

/** Draws a long line's slow views one by one once the user rests, and dims each until then. @param {[HTMLElement, () => void][]} views */
export function drawAtRest(views) {
    outdatedViews = [...views];
    for (const [box] of views) box.classList.add("slow", "outdated");
    drawOutdatedAfter(REST);
}

/** @param {number} delay */
function drawOutdatedAfter(delay) {
    clearTimeout(restTimer);
    if (outdatedViews.length === 0) return;
    restTimer = setTimeout(() => {
        drawNextOutdated();
        drawOutdatedAfter(PAUSE);
    }, delay);
}

function drawNextOutdated() {
    const [box, draw] = outdatedViews.shift() ?? [];
    draw?.();
    box?.classList.remove("outdated");
}

// A drag is no rest.
addEventListener("pointermove", (event) => event.buttons > 0 && drawOutdatedAfter(REST));
addEventListener("beforeprint", () => {
    while (outdatedViews.length > 0) drawNextOutdated();
});
