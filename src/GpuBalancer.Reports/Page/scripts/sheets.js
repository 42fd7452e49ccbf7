import { element, facts, percent, table } from "./elements.js";
import { attributeName, editNote, planRows } from "./workplaces.js";

/** For print: one sheet for each station. @param {ResultPage} page @param {number} number @param {Workplace[]} workplaces */
export function stationSheets(page, number, workplaces) {
    const solution = page.solutions[number];
    const [header, ...rows] = planRows(page, solution);
    const byStation = d3.group(rows, (row) => row[0]);
    return d3
        .groups(workplaces, (workplace) => workplace.station)
        .map(([station, own]) =>
            element(
                "section",
                {},
                element("h1", {}, `Station ${station}`),
                element(
                    "p",
                    {},
                    page.solutions.length > 1 ? `${page.name}, solution ${number + 1}` : page.name,
                    editNote(solution),
                ),
                facts([
                    ["cycle time", solution.cycleTime],
                    ...own
                        .filter((workplace) => !workplace.isUnused)
                        .map((workplace) => [`load ${workplace.equipment && `of ${workplace.equipment}`}`, workplace.load]),
                    ...featureFacts(page, own[0]),
                ]),
                table([header, ...(byStation.get(station) ?? [])].map((row) => row.slice(1))),
            ),
        );
}

/** Of the whole station. @param {ResultPage} page @param {Workplace} workplace @returns {Rows} */
function featureFacts(page, { modelLoads, margin, overrunChance, machines, sums }) {
    return [
        ...modelLoads.map((load, model) => [`load of model ${model + 1}`, load]),
        ...(margin > 0 ? [["safety margin", margin]] : []),
        ...(overrunChance === undefined ? [] : [["overrun chance", percent(overrunChance)]]),
        ...(machines.length > 0 ? [["machines", machines.join("; ")]] : []),
        ...page.line.attributes.map(({ bound }, attribute) => [
            `sum of ${attributeName(page, attribute)}${bound === undefined ? "" : ` (max ${bound})`}`,
            sums[attribute],
        ]),
    ];
}

export function printSheets() {
    document.body.classList.add("only-sheets");
    addEventListener("afterprint", () => document.body.classList.remove("only-sheets"), { once: true });
    print();
}
