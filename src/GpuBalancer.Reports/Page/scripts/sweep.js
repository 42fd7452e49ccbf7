import { attainmentDifference, overlaidFronts } from "./attainment.js";
import { boxPlots, convergence, mainEffects, tukeyIntervals } from "./effects.js";
import { chooser, element, foldedTable, remark, spaced, table } from "./elements.js";

/** @param {SweepPage} page @param {HTMLElement} main */
export function showSweep(page, main) {
    const indicatorBox = element("div", { id: "indicator-view" });
    const drawIndicator = (index = 0) => indicatorBox.replaceChildren(...indicatorView(page, page.responses[index]));
    main.append(
        element("h1", {}, page.name),
        remark(page.headline),
        element("h2", {}, "Best settings"),
        ...page.best.map((line) => element("p", {}, element("code", {}, line))),
        element(
            "div",
            { className: "bar controls" },
            chooser(
                "indicator",
                "Indicator",
                page.responses.map((response) => response.heading),
                drawIndicator,
            ),
        ),
        indicatorBox,
    );
    drawIndicator();
    main.append(...frontsView(page), element("h2", {}, "Other tables"));
    for (const other of page.tables.filter((candidate) => !candidate.name.includes("-")))
        main.append(foldedTable(other.title, () => other.rows));
}

/** @param {SweepPage} page @param {Indicator} indicator */
function indicatorView(page, indicator) {
    const find = (/** @type {string} */ kind) =>
        page.tables.filter((candidate) => candidate.name === `${kind}-${indicator.name}`);
    const whole = (/** @type {SweepTable} */ summary) =>
        element(
            "div",
            { className: "chart", id: summary.name },
            element("h3", {}, summary.title),
            element("div", { className: "rows" }, table(summary.rows)),
            ...summary.notes.map(remark),
        );
    return [
        ...find("effects").flatMap((effects) => [
            element("h2", {}, "Effects"),
            mainEffects(effects, indicator),
            tukeyIntervals(effects, indicator),
            ...effects.notes.map(remark),
        ]),
        element("h2", {}, "Configurations"),
        element("div", { className: "panels" }, boxPlots(indicator), convergence(page, indicator)),
        element("h2", {}, "Ranks and tests"),
        ...["ranking", "anova", "friedman", "wilcoxon"].flatMap(find).map(whole),
        ...["tukey", "means"].flatMap(find).map((summary) => foldedTable(summary.title, () => summary.rows)),
    ];
}

/** @param {SweepPage} page */
function frontsView(page) {
    const views = page.instances.flatMap((instance) => {
        const objectives = d3.range(instance.objectives.length);
        return d3
            .cross(objectives, objectives)
            .filter(([x, y]) => x < y)
            .map((pair) => ({ instance, pair }));
    });
    if (views.length === 0) return [];
    const box = element("div", { className: "panels", id: "fronts" });
    const chosen = [0, 0, Math.min(1, page.leaders.length - 1)];
    const choose =
        (/** @type {number} */ which) =>
        (index = 0) => {
            chosen[which] = index;
            const { instance, pair } = views[chosen[0]];
            box.replaceChildren(
                overlaidFronts(page, instance, pair),
                ...(page.leaders.length > 1 ? [attainmentDifference(page, instance, pair, chosen.slice(1))] : []),
            );
        };
    choose(0)();
    const names = views.map(
        ({ instance, pair }) =>
            `${instance.name}: ${pair.map((objective) => spaced(instance.objectives[objective])).join(" and ")}`,
    );
    const controls = [
        chooser("instance", "Instance", names, choose(0)),
        chooser("first", "Attainment of", page.leaders, choose(1)),
        chooser("second", "against", page.leaders, choose(2), chosen[2]),
    ];
    return [element("h2", {}, "Pareto fronts"), element("div", { className: "controls" }, ...controls), box];
}
