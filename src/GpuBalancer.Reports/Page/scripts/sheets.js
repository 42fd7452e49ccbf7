import { element, facts, table } from "./elements.js";
import { planRows } from "./workplaces.js";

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
                element("p", {}, `${page.name}, solution ${number + 1}`),
                facts([
                    ["cycle time", solution.cycleTime],
                    ...own.map((workplace) => [`load ${workplace.equipment && `of ${workplace.equipment}`}`, workplace.load]),
                ]),
                table([header, ...(byStation.get(station) ?? [])].map((row) => row.slice(1))),
            ),
        );
}

export function printSheets() {
    document.body.classList.add("only-sheets");
    addEventListener("afterprint", () => document.body.classList.remove("only-sheets"), { once: true });
    print();
}
