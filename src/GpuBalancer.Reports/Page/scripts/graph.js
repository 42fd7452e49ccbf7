import { chart, INK, LETTER, PALETTE, pageWidth, plot } from "./charts.js";
import { clipped } from "./elements.js";
import { workplacesByTask } from "./workplaces.js";

/** Columns by the longest chain before a task, and rows near those of its neighbours. @param {ResultPage} page @param {number[][]} arcs */
function layOutGraph(page, arcs) {
    const nodes = page.tasks.map((_, task) => ({
        task,
        column: 0,
        row: 0,
        before: /** @type {number[]} */ ([]),
        after: /** @type {number[]} */ ([]),
    }));
    for (const [from, to] of arcs) {
        nodes[to].before.push(from);
        nodes[from].after.push(to);
    }
    const waiting = nodes.map((node) => node.before.length);
    const order = nodes.filter((node) => node.before.length === 0);
    for (const node of order) {
        for (const next of node.after) {
            nodes[next].column = Math.max(nodes[next].column, node.column + 1);
            if (--waiting[next] === 0) order.push(nodes[next]);
        }
    }

    // A task without predecessors stands just before its first successor.
    for (const node of nodes.filter((node) => node.before.length === 0))
        node.column = (d3.min(node.after, (next) => nodes[next].column) ?? 1) - 1;
    const columns = d3
        .sort(
            d3.group(nodes, (node) => node.column),
            ([column]) => column,
        )
        .map(([, members]) => members);
    for (const side of /** @type {const} */ (["before", "after", "before"])) {
        for (const members of side === "before" ? columns : columns.toReversed()) {
            const sorted = d3.sort(members, (node) => d3.mean(node[side], (other) => nodes[other].row) ?? node.row);
            for (const [place, node] of sorted.entries()) node.row = place - (members.length - 1) / 2;
        }
    }
    return nodes;
}

/** A part's blockers along the direction that it takes count as its predecessors. @param {ResultPage} page @param {Workplace[]} workplaces */
export function precedenceGraph(page, workplaces) {
    const ways = new Map(workplaces.flatMap((workplace) => workplace.jobs.map((job) => [job.task, job.way])));
    const blocked = page.blockers.filter((way) => ways.get(way.part) === way.direction);
    const arcs = [...page.arcs, ...blocked.flatMap((way) => way.blockers.map((blocker) => [blocker, way.part]))];
    const nodes = layOutGraph(page, arcs);
    const homes = workplacesByTask(workplaces);
    const station = (/** @type {{ task: number }} */ node) => homes.get(node.task)?.station ?? 1;
    const exits = new Set(
        workplaces.flatMap((workplace) => workplace.jobs.filter((job) => job.leg === "exit").map((job) => job.task)),
    );
    const leg = (/** @type {{ task: number }} */ node) => (!page.line.isU ? "" : exits.has(node.task) ? "exit" : "entry");
    const [columns, rows] = [1 + (d3.max(nodes, (node) => node.column) ?? 0), 1 + 2 * (d3.max(nodes, (node) => node.row) ?? 0)];
    const fitting = Math.floor(((pageWidth() - 4) / columns - 26) / LETTER);
    const letters = Math.min(Math.max(12, fitting), d3.max(page.tasks, (name) => name.length) ?? 1);
    const step = Math.max(letters * LETTER + 26, Math.min(110, (pageWidth() - 4) / columns));
    const at = { x: "column", y: "row" };
    const isDark = (/** @type {{ task: number }} */ node) => [0, 2, 5, 7].includes((station(node) - 1) % PALETTE.length);
    const svg = plot({
        width: step * columns,
        height: 38 * rows + 10,
        marginLeft: 0,
        marginRight: 0,
        marginTop: 10,
        marginBottom: 0,
        x: { axis: null, domain: [-0.5, columns - 0.5] },
        y: { axis: null, domain: [rows / 2, -rows / 2] },
        marks: [
            Plot.link(arcs, {
                x1: ([from]) => nodes[from].column,
                y1: ([from]) => nodes[from].row,
                x2: ([, to]) => nodes[to].column,
                y2: ([, to]) => nodes[to].row,
                curve: "bump-x",
                stroke: "#a9b1bc",
                strokeWidth: 0.9,
            }),
            Plot.dot(nodes, {
                ...at,
                r: 10,
                symbol: page.line.isU ? (node) => (exits.has(node.task) ? "square" : "circle") : undefined,
                fill: (node) => PALETTE[(station(node) - 1) % PALETTE.length],
                title: (node) =>
                    `${page.tasks[node.task]} ${page.descriptions[node.task] ?? ""}\nstation ${homes.get(node.task)?.name}`,
            }),
            Plot.text(nodes, {
                ...at,
                text: station,
                fill: (node) => (isDark(node) ? "#fff" : INK),
                fontSize: 10,
                pointerEvents: "none",
            }),
            Plot.text(nodes, {
                ...at,
                dy: -17,
                text: (node) => clipped(page.tasks[node.task], letters),
                fill: INK,
                stroke: "white",
                fontSize: 11,
            }),
        ],
    });
    const table = () => [
        ["task", "station", "leg", "predecessors"],
        ...nodes.map((node) => [
            page.tasks[node.task],
            station(node),
            leg(node),
            node.before.map((task) => page.tasks[task]).join("; "),
        ]),
    ];
    return chart(
        `Precedence from left to right, with each task's station in its dot${page.line.isU ? ", which is square on the exit leg" : ""}`,
        svg,
        table,
    );
}
