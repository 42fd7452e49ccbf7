import { axis, chart, halfWidth, INK, marginFor, PALETTE, plot } from "./charts.js";
import { clipped, element, remark } from "./elements.js";

/** @param {SweepTable} table */
function levelsByFactor(table) {
    const levels = table.rows.slice(1).map((row) => ({
        factor: row[0],
        name: row[1],
        mean: Number(row[3]),
        low: Number(row[4] || row[3]),
        high: Number(row[5] || row[3]),
        row,
    }));
    return d3.groups(levels, (level) => level.factor);
}

/** One panel for each factor, all on one scale, so that their effects can be compared. @param {SweepTable} table @param {Indicator} indicator */
export function mainEffects(table, indicator) {
    const factors = levelsByFactor(table).filter(([factor]) => !factor.includes(" x "));
    const [low = 0, high = 1] = d3.extent(
        factors.flatMap(([, levels]) => levels),
        (level) => level.mean,
    );
    const panels = factors.map(([factor, levels]) => {
        const svg = plot({
            width: Math.max(290, 94 + 62 * levels.length),
            height: 240,
            x: {
                type: "point",
                domain: levels.map((level) => level.name),
                label: factor,
                tickFormat: (name) => clipped(name, 9),
            },
            y: { ...axis(indicator.name), domain: [low, high] },
            marks: [Plot.line(levels, { x: "name", y: "mean", stroke: PALETTE[0], marker: "circle" })],
        });
        return chart(`Main effect of ${factor}`, svg, () => [table.rows[0], ...levels.map((level) => level.row)]);
    });
    return element("div", { className: "panels", id: "effects" }, ...panels);
}

/** @param {string[]} names @param {string} label @param {number[]} values @param {import("@observablehq/plot").Markish[]} marks */
function rowChart(names, label, values, marks) {
    // On a scale of one value, Plot would draw each bar across the whole chart.
    const [low = 0, high = 0] = d3.extent(values);
    const domain = low === high ? [low - 0.1, high + 0.1] : [low, high];
    return plot({
        width: Math.max(halfWidth(), 240 + marginFor(names.map((name) => clipped(name, 50)))),
        height: 60 + 24 * names.length,
        marginTop: 10,
        marginLeft: marginFor(names.map((name) => clipped(name, 50))),
        x: { ...axis(label), domain, ticks: 5 },
        y: { type: "band", domain: names, label: null, padding: 0.3, tickFormat: (name) => clipped(name, 50) },
        marks,
    });
}

/** @param {SweepTable} table @param {Indicator} indicator */
export function tukeyIntervals(table, indicator) {
    const panels = levelsByFactor(table).map(([factor, levels]) => {
        const svg = rowChart(
            levels.map((level) => level.name),
            indicator.heading,
            levels.flatMap((level) => [level.low, level.high]),
            [
                Plot.ruleY(levels, { y: "name", x1: "low", x2: "high", stroke: PALETTE[0], strokeWidth: 2, marker: "tick" }),
                Plot.dot(levels, { y: "name", x: "mean", r: 3.5, fill: INK, title: (level) => `${level.name}\n${level.mean}` }),
            ],
        );
        return chart(`Means and 95% Tukey intervals by ${factor}`, svg, () => [
            table.rows[0],
            ...levels.map((level) => level.row),
        ]);
    });
    return element("div", { className: "panels", id: "tukey" }, ...panels);
}

/** @param {Indicator} indicator */
export function boxPlots(indicator) {
    const { boxes } = indicator;
    const quartile = (/** @type {number} */ which) => (/** @type {Indicator["boxes"][0]} */ box) => box.quartiles[which];
    const svg = rowChart(
        boxes.map((box) => box.name),
        indicator.heading,
        boxes.flatMap((box) => box.quartiles),
        [
            Plot.ruleY(boxes, { y: "name", x1: quartile(0), x2: quartile(4) }),
            Plot.barX(boxes, { y: "name", x1: quartile(1), x2: quartile(3), fill: "#9fd0f0" }),
            Plot.tickX(boxes, { y: "name", x: quartile(2), strokeWidth: 2 }),
        ],
    );
    const rows = () => [
        ["configuration", "least", "lower quartile", "median", "upper quartile", "most"],
        ...boxes.map((box) => [box.name, ...box.quartiles]),
    ];
    return chart("Box plots at the whole budget, with whiskers to the extremes", svg, rows);
}

/** @param {SweepPage} page */
export function leaderColours(page) {
    return {
        color: { domain: page.leaders, range: PALETTE },
        legend: page.leaders.map((name, at) => [clipped(name, 50), PALETTE[at]]),
    };
}

/** @param {SweepPage} page @param {Indicator} indicator */
export function convergence(page, indicator) {
    const { curves } = indicator;
    if (new Set(curves.map((point) => point.budget)).size < 2)
        return remark("For a chart of convergence, give the plan's budget several levels.");
    const { color, legend } = leaderColours(page);
    const at = { x: "budget", y: "mean", stroke: "name", z: "name" };
    const svg = plot({
        width: halfWidth(),
        height: 320,
        color,
        x: axis(page.budget),
        y: axis(indicator.heading),
        marks: [Plot.line(curves, at), Plot.dot(curves, { ...at, title: "name" })],
    });
    return chart(
        "Convergence",
        svg,
        () => [["configuration", page.budget, "mean"], ...curves.map((point) => [point.name, point.budget, point.mean])],
        legend,
    );
}
