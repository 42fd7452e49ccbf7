import { BOUND, boundSteps } from "./bound.js";
import { axis, chart, INK, PALETTE, plot, wholeTicks } from "./charts.js";
import { brief, element, remark, spaced } from "./elements.js";

/** The objectives that are whole numbers. */
const COUNTS = ["stations", "sides"];

const PICKED = "#D55E00";

/**
 * The front, as one panel for each pair of objectives. With three or more, a further objective is the colour.
 * @param {ResultPage} page
 * @param {number[]} allowed The solutions within the limits.
 * @param {(solution: number) => void} pick
 * @param {number} room Its width.
 */
export function frontView(page, allowed, pick, room) {
    const count = page.objectives.length;
    const pairs = d3.cross(d3.range(count), d3.range(count)).filter(([x, y]) => x < y);
    const width = count < 3 ? room : Math.floor((room + 20) / Math.max(1, Math.min(3, Math.floor(room / 360)))) - 21;
    const panels = pairs.map(([x, y]) => frontPanel(page, allowed, x, y, width, pick));
    const node = element("div", { className: "panels pickable" }, ...panels.map((panel) => panel.node));
    return {
        node: element(
            "div",
            {},
            node,
            remark("Click a point, or use the left and right arrow keys. Less is better in every objective."),
        ),
        mark: (/** @type {number} */ solution) => {
            for (const panel of panels) panel.mark(solution);
        },
    };
}

/** @param {ResultPage} page @param {number[]} allowed @param {number} x @param {number} y @param {number} width @param {(solution: number) => void} pick */
function frontPanel(page, allowed, x, y, width, pick) {
    const names = page.objectives.map(spaced);
    const all = d3.range(page.solutions.length);
    const value = (/** @type {number} */ objective) => (/** @type {number} */ solution) =>
        page.solutions[solution].objectives[objective] ?? 0;
    const third = names.findIndex((_, objective) => objective !== x && objective !== y);
    const [low = 0, high = 0] = d3.extent(all, value(third));
    const shade = d3.scaleLinear([low, high], [0, 0.9]);
    const colour = (/** @type {number} */ amount) => (third < 0 ? PALETTE[0] : d3.interpolateViridis(shade(amount)));
    const at = { x: value(x), y: value(y) };
    const radius = all.length > 400 ? 2.2 : all.length > 60 ? 3 : 4.5;

    // A loose bound on one objective would squeeze the front into a corner, so it is then only named.
    const steps = boundSteps(page, x, y);
    const bounds = [x, y].map((objective) => {
        const [least = 0, most = 0] = d3.extent(all, value(objective));
        const bound = steps.length > 0 ? undefined : page.bounds?.[objective];
        return bound !== undefined && (least === most || least - bound <= (most - least) / 2) ? [bound] : [];
    });
    const spread = (/** @type {number} */ objective) =>
        (d3.max(all, value(objective)) ?? 0) - (d3.min(all, value(objective)) ?? 0);
    const scale = (/** @type {number} */ objective) => ({
        ...axis(names[objective]),
        ticks: width < 500 ? 4 : 8,

        // An axis of one value would show it with six decimals.
        ...(new Set(page.solutions.map((solution) => solution.objectives[objective])).size === 1 && { tickFormat: brief }),
        ...(COUNTS.includes(page.objectives[objective]) && {
            tickFormat: wholeTicks,
            ticks: Math.min(4, Math.max(1, spread(objective))),
        }),
    });
    const svg = plot({
        width,
        height: 340,
        marginRight: 36,
        x: scale(x),
        y: scale(y),
        marks: [
            Plot.line(steps, { curve: "step-after", stroke: BOUND, strokeWidth: 1.5, ariaDescription: "bound" }),
            Plot.ruleX(bounds[0], { stroke: BOUND, strokeDasharray: "5 4" }),
            Plot.ruleY(bounds[1], { stroke: BOUND, strokeDasharray: "5 4" }),
            Plot.dot(d3.difference(all, allowed), { ...at, r: radius, fill: "#d5dae1" }),
            Plot.dot(allowed, {
                ...at,
                r: radius,
                ariaDescription: "solutions",
                fill: (solution) => colour(value(third)(solution)),
                title: (solution) =>
                    `solution ${solution + 1}\n${names.map((name, objective) => `${name} ${brief(value(objective)(solution))}`).join("\n")}`,
            }),
            Plot.dot([page.knee], { ...at, r: 7, symbol: "diamond2", stroke: INK, pointerEvents: "none" }),
            Plot.text([page.knee], {
                ...at,
                text: () => "knee",
                dx: 26,
                dy: -22,
                fill: INK,
                stroke: "white",
                pointerEvents: "none",
            }),
        ],
    });
    const place = (/** @type {number} */ solution) => [
        svg.scale("x")?.apply(at.x(solution)),
        svg.scale("y")?.apply(at.y(solution)),
    ];
    const places = all.map(place);
    const gaps = d3.select(svg).append("path").attr("fill", "none").attr("stroke", PICKED).attr("stroke-dasharray", "3 3");

    // With more objectives, a solution's bounds do not lie on the staircase of two.
    const gapLines = (/** @type {number} */ solution) => {
        const least = page.solutions[solution].bounds;
        if (!least || steps.length === 0 || third >= 0) return null;
        const [left, top] = places[solution];
        return `M${svg.scale("x")?.apply(least[x])},${top}H${left}V${svg.scale("y")?.apply(least[y])}`;
    };
    const ring = d3
        .select(svg)
        .append("circle")
        .attr("r", 11)
        .attr("fill", "none")
        .attr("stroke", PICKED)
        .attr("stroke-width", 3);
    svg.addEventListener("click", (event) => {
        const [left, top] = d3.pointer(event, svg);
        const nearest = d3.least(allowed, (solution) => Math.hypot(places[solution][0] - left, places[solution][1] - top));
        if (nearest !== undefined) pick(nearest);
    });

    const legend =
        third < 0
            ? []
            : [
                  ...new Set(
                      [low, d3.median(all, value(third)) ?? low, high].map((amount) =>
                          COUNTS.includes(names[third]) ? Math.round(amount) : amount,
                      ),
                  ),
              ].map((amount, step) => [`${step === 0 ? `${names[third]} ` : ""}${brief(amount)}`, colour(amount)]);
    const rows = () => [
        ["solution", ...names],
        ...allowed.map((solution) => [solution + 1, ...page.solutions[solution].objectives]),
    ];
    return {
        node: chart(`${names[y]} against ${names[x]}`, svg, rows, [
            ...legend,
            ...(steps.length > 0 || bounds.flat().length > 0 ? [["bound: no solution lies below it", BOUND]] : []),
        ]),
        mark: (/** @type {number} */ solution) => {
            ring.attr("cx", places[solution][0]).attr("cy", places[solution][1]);
            gaps.attr("d", gapLines(solution));
        },
    };
}

/** A slider and a number for each objective's largest value. @param {ResultPage} page @param {(allowed: number[]) => void} change */
export function limitControls(page, change) {
    const limits = page.objectives.map(() => Number.POSITIVE_INFINITY);
    const controls = page.objectives.map((name, objective) => {
        const values = d3.sort(new Set(page.solutions.map((solution) => solution.objectives[objective])));
        const last = `${values.length - 1}`;
        const slider = element("input", { type: "range", min: "0", max: last, value: last, ariaLabel: `most ${spaced(name)}` });
        const field = element("input", {
            type: "number",
            step: "any",
            id: `limit-${objective}`,
            placeholder: brief(values[values.length - 1]),
        });
        const apply = () => {
            limits[objective] = field.value === "" ? Number.POSITIVE_INFINITY : Number(field.value);
            slider.value = `${d3.bisectRight(values, limits[objective]) - 1}`;
            change(
                d3
                    .range(page.solutions.length)
                    .filter((solution) => page.solutions[solution].objectives.every((amount, at) => amount <= limits[at])),
            );
        };
        field.addEventListener("input", apply);
        slider.addEventListener("input", () => {
            field.value = `${values[slider.valueAsNumber]}`;
            apply();
        });
        return element("label", {}, `${spaced(name)} at most`, field, slider);
    });
    return element("div", { className: "controls" }, ...controls);
}
