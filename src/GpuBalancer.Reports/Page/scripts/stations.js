import { axis, chart, halfWidth, INK, LETTER, marginFor, PALETTE, pageWidth, plot } from "./charts.js";
import { brief, clipped, element, percent, shown } from "./elements.js";
import { timeLabel } from "./loads.js";
import { attributeName, fullName } from "./workplaces.js";

/** What a station has as a whole, and the tasks of all who work there. @typedef {Workplace & { label: string }} Station */

/** The Yamazumi chart of a longer line scrolls even in a wide window. */
const MOST_BARS = 40;

/** The charts of what features add to the stations, after an overview if the line is long. @param {ResultPage} page @param {Solution} solution @param {Workplace[]} workplaces */
export function stationCharts(page, solution, workplaces) {
    const stations = d3
        .groups(workplaces, (workplace) => workplace.station)
        .map(([station, own]) => ({
            ...own[0],
            label: `${station}${own[0].copies > 1 ? `\n×${own[0].copies}` : ""}`,
            jobs: own.flatMap((workplace) => workplace.jobs),
        }));
    const panel = (/** @type {string} */ className, /** @type {HTMLElement} */ content) =>
        element("div", { className: `panel ${className}` }, content);
    return [
        ...(workplaces.length > MOST_BARS ? [panel("overview", loadOverview(page, solution, workplaces))] : []),
        ...(page.line.models > 0 ? [panel("models", modelLoads(page, solution, stations))] : []),
        ...(page.line.deviations.length > 0 ? [panel("overruns", overrunChances(page, stations))] : []),
        ...page.line.attributes.map((_, attribute) => panel("attribute", attributeSums(page, stations, attribute))),
        ...(page.line.machines.length > 0 ? [panel("machines", machineGrid(page, stations))] : []),
    ];
}

/** Half the page if the stations fit there, and otherwise what they need. @param {Station[]} stations @param {number} least The width of one. */
function stationFrame(stations, least = 26, marginLeft = 64) {
    const needed = marginLeft + 30 + least * stations.length;
    const half = halfWidth();
    return {
        width: needed <= half ? half : Math.max(needed, pageWidth()),
        height: 240,
        marginLeft,
        marginBottom: stations.some((station) => station.copies > 1) ? 56 : 44,
        x: /** @type {import("@observablehq/plot").ScaleOptions} */ ({
            type: "band",
            domain: d3.range(stations.length),
            padding: 0.15,
            label: "station",
            tickFormat: (index) => stations[index].label,
        }),
    };
}

/** A dashed line with its name; nothing without a limit. @param {number | undefined} limit @param {string} text */
function limitMarks(limit, text) {
    if (limit === undefined) return [];
    return [
        Plot.ruleY([limit], { stroke: INK, strokeDasharray: "6 3" }),
        Plot.text([limit], {
            y: (value) => value,
            frameAnchor: "left",
            dx: 8,
            dy: -9,
            text: () => text,
            fill: INK,
            stroke: "white",
        }),
    ];
}

/** From 0, with room for the name of a limit. @param {string} label @param {(number | undefined)[]} values */
function risingAxis(label, values) {
    return { ...axis(label), domain: [0, 1.1 * (d3.max(values, (value) => value) || 1)], nice: false, inset: 0 };
}

/** @param {ResultPage} page @param {Solution} solution @param {Workplace[]} workplaces */
function loadOverview(page, solution, workplaces) {
    const stride = Math.ceil((50 * workplaces.length) / pageWidth());
    const svg = plot({
        width: pageWidth(),
        height: 200,
        x: {
            label: "station",
            labelArrow: false,
            ticks: d3.range(0, workplaces.length, stride),
            tickFormat: (index) => workplaces[index].name,
        },
        y: { ...risingAxis(timeLabel(page), [solution.cycleTime, ...workplaces.map((workplace) => workplace.load)]), ticks: 4 },
        marks: [
            Plot.rectY(workplaces, {
                x1: (_, index) => index - 0.42,
                x2: (_, index) => index + 0.42,
                y: "load",
                fill: PALETTE[4],
                title: (workplace) => `station ${workplace.name}\n${brief(workplace.load)}`,
            }),
            ...limitMarks(solution.cycleTime, `cycle time ${brief(solution.cycleTime)}`),
        ],
    });
    const rows = () => [["station", "load"], ...workplaces.map((workplace) => [workplace.name, workplace.load])];
    return chart("The loads of the whole line", svg, rows);
}

/** @param {ResultPage} page @param {Solution} solution @param {Station[]} stations */
function modelLoads(page, solution, stations) {
    const models = d3.range(page.line.models);
    const loads = stations.flatMap((station, index) => station.modelLoads.map((load, model) => ({ index, model, load })));
    const { x, ...frame } = stationFrame(stations, Math.max(26, 8 * models.length));
    const colour = (/** @type {number} */ model) => PALETTE[model % PALETTE.length];

    // A station's models share its band, so the axis is continuous.
    const edge = (/** @type {number} */ index, /** @type {number} */ model) => index - 0.4 + (0.8 * model) / models.length;
    const svg = plot({
        ...frame,
        x: {
            label: x.label,
            tickFormat: x.tickFormat,
            ticks: d3.range(stations.length),
            domain: [-0.5, stations.length - 0.5],
            labelArrow: false,
        },
        y: risingAxis(timeLabel(page), [solution.cycleTime, ...loads.map(({ load }) => load)]),
        marks: [
            Plot.rectY(loads, {
                x1: ({ index, model }) => edge(index, model),
                x2: ({ index, model }) => edge(index, model + 1),
                y: "load",
                fill: ({ model }) => colour(model),
                title: ({ index, model, load }) => `station ${index + 1}, model ${model + 1}\n${brief(load)}`,
            }),
            ...limitMarks(solution.cycleTime, `cycle time ${brief(solution.cycleTime)}`),
        ],
    });
    const rows = () => [
        ["station", ...models.map((model) => `load model ${model + 1}`)],
        ...stations.map((station) => [station.station, ...station.modelLoads]),
    ];
    const title = `Each model's load${page.line.serviceLevel === undefined ? "" : ", without the safety margin"}`;
    return chart(
        title,
        svg,
        rows,
        models.map((model) => [`model ${model + 1}`, colour(model)]),
    );
}

/** @param {ResultPage} page @param {Station[]} stations */
function overrunChances(page, stations) {
    const level = page.line.serviceLevel;
    const allowed = level === undefined ? undefined : 1 - level;
    const chances = stations.map((station) => station.overrunChance ?? 0);
    const svg = plot({
        ...stationFrame(stations),
        y: { ...risingAxis("chance", [allowed, ...chances]), tickFormat: (chance) => `${brief(100 * chance)}%` },
        marks: [
            Plot.barY(chances, {
                x: (_, index) => index,
                y: (chance) => chance,
                fill: PALETTE[5],
                title: (chance, index) => `station ${index + 1}\n${percent(chance)}`,
            }),
            ...limitMarks(allowed, `the most at a service level of ${shown(100 * (level ?? 0))}%`),
        ],
    });
    const rows = () => [
        ["station", "load", "safety margin", "overrun chance"],
        ...stations.map((station, index) => [
            station.station,
            station.load,
            level === undefined ? "" : station.margin,
            chances[index],
        ]),
    ];
    return chart("Each station's chance of overrunning the cycle time", svg, rows);
}

/** Each task's share, stacked. @param {ResultPage} page @param {Station[]} stations @param {number} attribute */
function attributeSums(page, stations, attribute) {
    const { bound, values } = page.line.attributes[attribute];
    const name = attributeName(page, attribute);
    const shares = stations.flatMap((station, index) =>
        station.jobs.filter((job) => values[job.task] > 0).map((job) => ({ index, job, value: values[job.task] })),
    );
    const svg = plot({
        ...stationFrame(stations),
        y: risingAxis(clipped(name, 40), [bound, ...stations.map((station) => station.sums[attribute])]),
        marks: [
            Plot.barY(shares, {
                x: "index",
                y: "value",
                fill: PALETTE[2],
                stroke: "white",
                strokeWidth: 0.6,
                title: ({ job, value }) => `${fullName(job)}\n${brief(value)}`,
            }),
            ...limitMarks(bound, `bound ${brief(bound ?? 0)}`),
        ],
    });
    const rows = () => [
        ["station", `sum of ${name}`, "bound"],
        ...stations.map((station) => [station.station, station.sums[attribute], bound ?? ""]),
    ];
    return chart(`Each station's sum of ${clipped(name, 60)}`, svg, rows);
}

/** @param {ResultPage} page @param {Station[]} stations */
function machineGrid(page, stations) {
    // In the order of their first use, which puts the marks near a diagonal.
    const machines = [...new Set(stations.flatMap((station) => station.machines))];
    const rowOf = new Map(machines.map((machine, row) => [machine, row]));
    const labels = machines.map((machine) => clipped(machine, Math.floor(180 / LETTER)));
    const uses = stations.flatMap((station, index) =>
        station.machines.map((machine) => ({ index, machine, jobs: station.jobs.filter((job) => job.machine === machine) })),
    );
    const frame = stationFrame(stations, 26, marginFor(labels));
    const svg = plot({
        ...frame,
        height: 10 + frame.marginBottom + 22 * machines.length,
        marginTop: 10,
        y: { type: "band", domain: d3.range(machines.length), label: null, grid: true, tickFormat: (row) => labels[row] },
        marks: [
            Plot.cell(uses, {
                x: "index",
                y: ({ machine }) => rowOf.get(machine),
                fill: PALETTE[0],
                rx: 3,
                title: ({ machine, jobs }) => [machine, ...jobs.map(fullName)].join("\n"),
            }),
        ],
    });
    const rows = () => [["station", "machines"], ...stations.map((station) => [station.station, station.machines.join("; ")])];
    const most = page.line.maxMachines;
    return chart(`Each station's machines${most === undefined ? "" : `, of which it may have ${most}`}`, svg, rows);
}
