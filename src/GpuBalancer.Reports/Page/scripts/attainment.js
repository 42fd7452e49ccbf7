import { axis, chart, halfWidth, PALETTE, plot } from "./charts.js";
import { leaderColours } from "./effects.js";
import { clipped, remark, spaced } from "./elements.js";

const CELLS = 90;

/** The points that are non-dominated in two of their objectives. @param {number[][]} points @param {number[]} pair */
function stairs(points, [x, y]) {
    let ceiling = Number.POSITIVE_INFINITY;
    return points
        .map((point) => [point[x], point[y]])
        .sort((one, other) => one[0] - other[0] || one[1] - other[1])
        .filter((point) => {
            const isLower = point[1] < ceiling;
            ceiling = Math.min(ceiling, point[1]);
            return isLower;
        });
}

/** @param {SweptInstance} instance @param {number[]} pair */
function frame(instance, pair) {
    const [x, y] = pair.map((objective) => axis(spaced(instance.objectives[objective])));
    return { width: halfWidth(), height: 380, x, y };
}

/** Each configuration's best front of all its runs. @param {SweepPage} page @param {SweptInstance} instance @param {number[]} pair */
export function overlaidFronts(page, instance, pair) {
    const points = instance.runs
        .flatMap((runs, leader) => stairs(runs.flat(), pair).map(([x, y]) => ({ name: page.leaders[leader], x, y })))
        .reverse();
    const { color, legend } = leaderColours(page);
    const at = { x: "x", y: "y", stroke: "name" };
    const svg = plot({
        ...frame(instance, pair),
        color,
        marks: [
            Plot.line(points, { ...at, z: "name", curve: "step-before", strokeWidth: 1 }),
            Plot.dot(points, { ...at, r: 2, title: "name" }),
        ],
    });
    const rows = () => [
        ["configuration", ...pair.map((objective) => spaced(instance.objectives[objective]))],
        ...points.map((point) => [point.name, point.x, point.y]).reverse(),
    ];
    return chart("Pareto fronts of all runs, overlaid", svg, rows, legend);
}

/** @param {SweepPage} page @param {SweptInstance} instance @param {number[]} pair @param {number[]} rivals */
export function attainmentDifference(page, instance, pair, rivals) {
    const groups = rivals.map((rival) => instance.runs[rival].map((front) => stairs(front, pair)));
    if (groups.some((runs) => runs.length === 0)) return remark("One of the two has no run on this instance.");
    const [xs, ys] = [0, 1].map((at) => {
        const [low = 0, high = 0] = d3.extent(groups.flat(2), (point) => point[at]);
        return d3.range(CELLS + 1).map((cell) => low + (cell * 1.05 * (high - low || 1)) / CELLS);
    });

    // Each cell is judged at its upper right corner. Equal neighbours in a column are drawn as one.
    const cells = d3.pairs(xs).flatMap(([x1, x2]) => {
        const floors = groups.map((runs) =>
            runs.map((front) => front.findLast((point) => point[0] <= x2)?.[1] ?? Number.POSITIVE_INFINITY),
        );
        const differences = ys
            .slice(1)
            .map((y) =>
                floors
                    .map((runs) => runs.filter((floor) => floor <= y).length / runs.length)
                    .reduce((first, second) => first - second),
            );
        const starts = d3.range(CELLS).filter((cell) => differences[cell] !== differences[cell - 1]);
        return starts
            .map((start, at) => ({ x1, x2, y1: ys[start], y2: ys[starts[at + 1] ?? CELLS], difference: differences[start] }))
            .filter((cell) => cell.difference !== 0);
    });
    const shade = d3.scaleLinear([-1, 0, 1], [PALETTE[5], "#ffffff", PALETTE[0]]);
    const { x, y, ...size } = frame(instance, pair);
    const svg = plot({
        ...size,
        x: { ...x, domain: [xs[0], xs[CELLS]] },
        y: { ...y, domain: [ys[0], ys[CELLS]] },
        marks: [
            Plot.rect(cells, {
                x1: "x1",
                x2: "x2",
                y1: "y1",
                y2: "y2",
                fill: (cell) => shade(cell.difference),
                shapeRendering: "crispEdges",
                title: (cell) => cell.difference.toFixed(2),
            }),
        ],
    });
    const rows = () => [
        [`${x.label} up to`, `${y.label} from`, "up to", "difference"],
        ...cells.map((cell) => [cell.x2, cell.y1, cell.y2, cell.difference]),
    ];
    const legend = rivals.map((rival, at) => [`${clipped(page.leaders[rival], 45)} gets there more often`, shade(1 - 2 * at)]);
    return chart("Difference of attainment: darker is larger", svg, rows, legend);
}
