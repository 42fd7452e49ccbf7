/** @param {ResultPage} page */
export function keysHint(page) {
    const leg = page.line.isU ? " L changes its leg." : "";
    const keys = `On the chart, the arrow keys choose a task, and Shift with ← or → moves it.${leg} Ctrl+Z undoes.`;
    return `Drag a task to another station. ${keys} A black edge marks a moved task, and an orange frame a broken constraint.`;
}

/**
 * The task that an arrow key leads to. Up and down pass every task of the line, however thin its block; left and right keep the height.
 * @param {Workplace[]} workplaces @param {number | undefined} task @param {string} key
 */
export function taskTowards(workplaces, task, key) {
    const stations = workplaces.map((workplace) => workplace.jobs).filter((jobs) => jobs.length > 0);
    const all = stations.flat();
    const position = all.findIndex((job) => job.task === task);
    if (position < 0) return all[0].task;
    const step = key === "ArrowUp" || key === "ArrowRight" ? 1 : -1;
    if (key === "ArrowUp" || key === "ArrowDown") return (all[position + step] ?? all[position]).task;
    const neighbours = stations[stations.findIndex((jobs) => jobs.includes(all[position])) + step] ?? [];
    const middle = (/** @type {Job} */ job) => (job.spans[0][0] + job.spans[0][1]) / 2;
    return (d3.least(neighbours, (job) => Math.abs(middle(job) - middle(all[position]))) ?? all[position]).task;
}

/** -1 for undo, 1 for redo, and otherwise 0. A field for numbers has an undo of its own. @param {KeyboardEvent} event */
export function historyStep(event) {
    const isTyping = event.target instanceof HTMLInputElement && event.target.type === "number";
    if (isTyping || event.altKey || !(event.ctrlKey || event.metaKey)) return 0;
    return { z: event.shiftKey ? 1 : -1, y: 1 }[event.key.toLowerCase()] ?? 0;
}
