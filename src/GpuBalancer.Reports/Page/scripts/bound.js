import { brief, spaced } from "./elements.js";

export const BOUND = "#888";

/**
 * The bound for the whole front in two of the objectives, as the corners of a staircase that ends where the solutions do. It is empty
 * if the bound says no more there than those on each objective.
 * @param {ResultPage} page @param {number} x @param {number} y
 */
export function boundSteps(page, x, y) {
    const [right, top] = [x, y].map((objective) => d3.max(page.solutions, (solution) => solution.objectives[objective]) ?? 0);
    const points = page.frontBound.map((point) => [point[x], point[y]]).filter(([across, up]) => across <= right && up <= top);
    /** @type {number[][]} */
    const steps = [];
    for (const point of points.sort((one, other) => one[0] - other[0] || one[1] - other[1]))
        if (steps.length === 0 || point[1] < steps[steps.length - 1][1]) steps.push(point);
    return steps.length < 2 ? [] : [[steps[0][0], top], ...steps, [right, steps[steps.length - 1][1]]];
}

/** How far a solution may be from the best, in words; nothing without bounds. @param {ResultPage} page @param {Solution} solution */
export function gapSentences(page, { objectives, bounds }) {
    if (!bounds) return [];
    const names = page.objectives.map(spaced);
    const open = d3.range(names.length).filter((objective) => bounds[objective] < objectives[objective]);
    if (open.length === 0)
        return [`No solution is better${names.length > 1 ? " in one objective without being worse in another" : ""}.`];
    return open.map((objective) => {
        const rivals =
            names.length === 1
                ? ""
                : names.length === 2
                  ? ` with ${names[1 - objective]} ${brief(objectives[1 - objective])} or less`
                  : " that is as good in the other objectives";

        // Rounded up, so that "at most" stays true.
        const gap = Math.ceil(1000 * (1 - bounds[objective] / objectives[objective]) - 1e-9) / 10;
        const limit = `No solution${rivals} has ${names[objective]} below ${brief(bounds[objective])}`;
        return `${limit}, so this one is at most ${gap.toFixed(1)}% from the best in ${names[objective]}.`;
    });
}
