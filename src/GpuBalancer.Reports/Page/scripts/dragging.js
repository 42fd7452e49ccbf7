/** In pixels: how far a press must move to be a drag, and how near the edge of a long chart a drag scrolls it. */
const [LEAST_DRAG, SCROLL_EDGE] = [4, 40];

/**
 * Lets a mouse, a pen or a finger choose a task and drag it. Escape, or a drop off the chart, moves nothing.
 * @param {HTMLElement} canvas It holds the chart, and stays when that is drawn again.
 * @param {() => import("./board.js").Board} board
 * @param {(task: number) => void} choose
 * @param {(task: number, station: number) => void} drop
 * @returns {() => void} Ends a drag without a move.
 */
export function allowDragging(canvas, board, choose, drop) {
    /** @type {{ task: number, first: PointerEvent, last: PointerEvent, hasMoved: boolean } | undefined} */
    let drag;

    function cancel() {
        if (drag !== undefined) board().clearDrag();
        drag = undefined;
        canvas.style.cursor = "";
    }

    /** @param {typeof drag} own */
    function scrollAtEdges(own) {
        if (own === undefined || own !== drag) return;
        const [{ left, right }, x] = [canvas.getBoundingClientRect(), own.last.clientX];
        const depth = Math.max(0, x - right + SCROLL_EDGE) - Math.max(0, left + SCROLL_EDGE - x);
        if (own.hasMoved && depth !== 0) {
            canvas.scrollLeft += depth / 2;
            board().markDrag(own.task, own.last);
        }
        requestAnimationFrame(() => scrollAtEdges(own));
    }

    canvas.addEventListener("pointerdown", (event) => {
        const task = event.isPrimary && event.button === 0 ? board().taskAt(event) : undefined;
        if (task === undefined) return;
        canvas.setPointerCapture(event.pointerId);
        drag = { task, first: event, last: event, hasMoved: false };
        choose(task);
        canvas.focus({ preventScroll: true });
        scrollAtEdges(drag);
    });
    canvas.addEventListener("pointermove", (event) => {
        if (!event.isPrimary) return;
        canvas.style.cursor = drag !== undefined ? "grabbing" : board().taskAt(event) === undefined ? "" : "grab";
        if (drag === undefined) return;
        drag.last = event;
        drag.hasMoved ||= Math.hypot(event.clientX - drag.first.clientX, event.clientY - drag.first.clientY) >= LEAST_DRAG;
        if (drag.hasMoved) board().markDrag(drag.task, event);
    });
    canvas.addEventListener("pointerup", (event) => {
        if (!event.isPrimary) return;
        const station = board().stationAt(event);

        // The drop comes first, or the change of the cursor would style the whole of the old chart again.
        if (drag?.hasMoved && station !== undefined) drop(drag.task, station);
        cancel();
    });
    canvas.addEventListener("pointercancel", cancel);

    // A finger on a task drags it, and one anywhere else scrolls.
    canvas.addEventListener("touchstart", (event) => drag !== undefined && event.preventDefault(), { passive: false });
    return cancel;
}
