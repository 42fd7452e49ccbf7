import { chart, INK, pageWidth, plot } from "./charts.js";
import { brief, clipped } from "./elements.js";
import { fullName } from "./workplaces.js";

/** Each station's parts in order, with their directions and what the robot does after each. @param {Workplace[]} workplaces */
export function removalOrder(workplaces) {
    const steps = workplaces.flatMap((workplace) =>
        workplace.jobs.map((job, place) => {
            const next = workplace.jobs[(place + 1) % workplace.jobs.length];
            const changes = [next.tool === job.tool ? "" : "tool change", next.way === job.way ? "" : "turn"];
            return { station: workplace.station, place, job, changes: changes.filter((change) => change !== "").join(", ") };
        }),
    );
    const longest = d3.max(workplaces, (workplace) => workplace.jobs.length) ?? 1;
    const cell = Math.max(110, Math.min(160, (pageWidth() - 110) / longest));
    const at = { y: "station", pointerEvents: "none", fontSize: 11 };
    const svg = plot({
        width: 100 + cell * longest,
        height: 12 + 42 * workplaces.length,
        marginLeft: 80,
        marginTop: 6,
        marginBottom: 6,
        marginRight: 20,
        x: { axis: null, domain: [0, longest] },
        y: { type: "band", label: null, padding: 0.14, tickFormat: (station) => `station ${station}` },
        marks: [
            Plot.barX(steps, {
                y: "station",
                x1: "place",
                x2: (step) => step.place + 0.68,
                fill: "#9fd0f0",
                title: (step) => fullName(step.job),
            }),
            Plot.barX(steps, {
                y: "station",
                x1: (step) => step.place + 0.69,
                x2: (step) => step.place + 0.98,
                insetTop: 8,
                insetBottom: 8,
                fill: (step) => (step.changes.startsWith("tool") ? "#E69F00" : "#eceff3"),
                title: (step) => step.changes || "move",
            }),
            Plot.text(steps, {
                ...at,
                x: (step) => step.place + 0.34,
                dy: -7,
                fontWeight: 600,
                text: (step) => clipped(step.job.name, 11),
            }),
            Plot.text(steps, {
                ...at,
                x: (step) => step.place + 0.34,
                dy: 7,
                text: (step) => `${step.job.way}  ${step.job.tool && `tool ${step.job.tool}`}`.trim(),
            }),
            Plot.text(steps, { ...at, x: (step) => step.place + 0.835, fill: INK, text: (step) => step.job.setup.toFixed(1) }),
        ],
    });
    const rows = () => [
        ["position", "station", "part", "direction", "tool", "time", "then", "changeover time"],
        ...steps.map((step, index) => [
            index + 1,
            step.station,
            fullName(step.job),
            step.job.way,
            step.job.tool,
            step.job.time,
            step.changes,
            brief(step.job.setup),
        ]),
    ];
    return chart("Removal order", svg, rows, [
        ["part, direction and tool", "#9fd0f0"],
        ["time to the next part, with a tool change", "#E69F00"],
        ["without one; the last goes back to the first", "#eceff3"],
    ]);
}
