import { halfWidth, pageWidth } from "./charts.js";
import { brief, element, foldedTable, spaced, table } from "./elements.js";
import { chartTop, yamazumi } from "./loads.js";
import { editNote, workplacesByTask, workplacesOf } from "./workplaces.js";

/** Two solutions side by side. @param {ResultPage} page @param {number[]} numbers Their indices. */
export function comparison(page, numbers) {
    const solutions = numbers.map((number) => page.solutions[number]);
    const titles = numbers.map((number) => `solution ${number + 1}${editNote(page.solutions[number])}`);
    const workplaces = solutions.map((solution) => workplacesOf(page, solution));
    const top = Math.max(...solutions.map((solution, at) => chartTop(solution, workplaces[at])));
    const room = workplaces.every((all) => all.length <= 16) ? halfWidth() : pageWidth();

    const figures = [...page.objectives.map(spaced), "line efficiency (%)", "smoothness"].map((name, at) => {
        const [first, second] = solutions.map(
            (solution) => [...solution.objectives, 100 * solution.efficiency, solution.smoothness][at],
        );
        return [name, brief(first), brief(second), brief(Number((second - first).toFixed(9)))];
    });
    const kits = workplaces.map((all) =>
        d3.rollup(
            all,
            (same) =>
                same
                    .map((workplace) => workplace.equipment)
                    .sort()
                    .join(", "),
            (workplace) => workplace.name,
        ),
    );
    const refits = [...d3.union(...kits.map((kit) => kit.keys()))]
        .map((name) => [name, ...kits.map((kit) => kit.get(name) ?? "no station")])
        .filter((row) => row[1] !== row[2]);
    const homes = workplaces.map(workplacesByTask);
    const moves = page.tasks
        .map((name, task) => [name, ...homes.map((home) => home.get(task)?.name ?? "")])
        .filter((row) => row[1] !== row[2]);
    return [
        element("p", { id: "trade" }, tradeOff(page, numbers)),
        table([["", ...titles, `${titles[1]} minus ${titles[0]}`], ...figures]),
        element(
            "div",
            { className: "panels" },
            ...solutions.map((solution, at) => yamazumi(page, solution, workplaces[at], `Loads of ${titles[at]}`, room, top)),
        ),
        foldedTable(`Stations whose equipment differs: ${refits.length}`, () => [["station", ...titles], ...refits]),
        foldedTable(`Tasks at another station: ${moves.length}`, () => [["task", ...titles], ...moves]),
    ];
}

/** What the dearer solution gives for its money, or else what the second gives for what it takes. @param {ResultPage} page @param {number[]} numbers */
function tradeOff(page, numbers) {
    const cost = page.objectives.indexOf("cost");
    const [base, other] = cost < 0 ? numbers : d3.sort(numbers, (number) => page.solutions[number].objectives[cost]);
    const changes = page.objectives.map((name, at) => {
        const [from, to] = [base, other].map((number) => page.solutions[number].objectives[at]);
        return {
            change: to - from,
            text: `${spaced(name)} by ${brief(Math.abs(to - from))}${from > 0 ? ` (${((100 * Math.abs(to - from)) / from).toFixed(1)}%)` : ""}`,
        };
    });
    const list = (/** @type {number} */ sign) =>
        changes
            .filter(({ change }) => sign * change > 0)
            .map(({ text }) => text)
            .join(" and ") || "nothing";
    const named = (/** @type {number} */ number) => `solution ${number + 1}${editNote(page.solutions[number])}`;
    return `Against ${named(base)}, ${named(other)} raises ${list(1)}, and lowers ${list(-1)}.`;
}
