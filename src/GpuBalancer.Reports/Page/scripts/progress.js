import { BOUND } from "./bound.js";
import { axis, chart, halfWidth, PALETTE, plot, wholeTicks } from "./charts.js";
import { brief, element, remark, spaced } from "./elements.js";

/** How good the result was at each moment of its run. @param {ResultPage} page */
export function progressView(page) {
    const steps = page.progress.filter((step) => step.frontSize > 0 && step.seconds > 0);
    const rated = steps.filter((step) => step.best !== undefined);
    const panels = (/** @type {HTMLElement[]} */ ...charts) => element("div", { className: "panels", id: "progress" }, ...charts);
    if (steps.length < 2) return [];
    if (page.solutions.length === 1)
        return rated.length < 2 ? [] : [panels(...page.objectives.map((_, at) => objectiveProgress(page, rated, at)))];

    // Older files have only the size.
    if (rated.length < 2) return [panels(sizeProgress(steps))];
    return [
        panels(hypervolumeProgress(rated), sizeProgress(steps)),
        remark(
            "The hypervolume measures how much a front dominates. Where its curve has long been flat, more time is unlikely to gain much.",
        ),
    ];
}

/** @param {ProgressStep[]} steps */
function hypervolumeProgress(steps) {
    const share = (/** @type {ProgressStep} */ step) => 100 * (step.hypervolumeShare ?? 0);
    const svg = progressPlot(steps, share, {
        ...axis("share of the final hypervolume"),
        domain: [Math.min(99, d3.min(steps, share) ?? 0), 100],
        tickFormat: (tick) => `${brief(tick)}%`,
    });
    const rows = () => [["seconds", "hypervolume (%)"], ...steps.map((step) => [step.seconds, share(step)])];
    return chart("Progress: the quality of the front", svg, rows);
}

/** @param {ProgressStep[]} steps */
function sizeProgress(steps) {
    const svg = progressPlot(steps, (step) => step.frontSize, { ...axis("solutions"), zero: true, tickFormat: wholeTicks });
    const rows = () => [["seconds", "solutions"], ...steps.map((step) => [step.seconds, step.frontSize])];
    return chart("Progress: the size of the front", svg, rows);
}

/** @param {ResultPage} page @param {ProgressStep[]} steps @param {number} objective */
function objectiveProgress(page, steps, objective) {
    const name = spaced(page.objectives[objective]);
    const best = (/** @type {ProgressStep} */ step) => step.best?.[objective];
    const bound = (/** @type {ProgressStep} */ step) => step.bounds?.[objective];
    const values = steps.flatMap((step) => [best(step), bound(step)]).filter((value) => value !== undefined);
    const [low = 0, high = 0] = d3.extent(values);
    const scale = {
        ...axis(name),
        domain: low === high ? [Math.max(0, low - 1), high + 1] : [low, high],
        ...(values.every(Number.isInteger) && { tickFormat: wholeTicks }),
    };
    const hasBound = steps.some((step) => step.bounds !== undefined);
    const under = Plot.line(steps, { x: "seconds", y: bound, stroke: BOUND, strokeWidth: 4, curve: "step-after" });
    const rows = () => [["seconds", name, "bound"], ...steps.map((step) => [step.seconds, best(step) ?? "", bound(step) ?? ""])];
    return chart(`Progress: ${name}`, progressPlot(steps, best, scale, hasBound ? [under] : []), rows, [
        ["best so far", PALETTE[0]],
        ...(hasBound ? [["bound: no solution lies below it", BOUND]] : []),
    ]);
}

/**
 * Most of the gain comes early, so a long run gets a logarithmic time axis.
 * @param {ProgressStep[]} steps
 * @param {(step: ProgressStep) => number | undefined} value
 * @param {import("@observablehq/plot").ScaleOptions} scale
 * @param {import("@observablehq/plot").Markish[]} under
 */
function progressPlot(steps, value, scale, under = []) {
    const isLong = steps[steps.length - 1].seconds > 20 * steps[0].seconds;
    const roundTicks = (/** @type {number} */ tick) => (/^[125]e/.test(tick.toExponential(0)) ? brief(tick) : "");
    return plot({
        width: halfWidth(),
        height: 240,
        x: isLong ? { ...axis("seconds (logarithmic)"), type: "log", nice: false, tickFormat: roundTicks } : axis("seconds"),
        y: { ...scale, ticks: 4 },
        marks: [...under, Plot.line(steps, { x: "seconds", y: value, stroke: PALETTE[0], curve: "step-after" })],
    });
}
