import { element, facts, table } from "./elements.js";
import { planRows } from "./posts.js";

/** For print: one sheet for each station. @param {ResultPage} page @param {number} number @param {Post[]} posts */
export function stationSheets(page, number, posts) {
    const line = page.lines[number];
    const [header, ...rows] = planRows(page, line);
    const byStation = d3.group(rows, (row) => row[0]);
    return d3
        .groups(posts, (post) => post.station)
        .map(([station, own]) =>
            element(
                "section",
                {},
                element("h1", {}, `Station ${station}`),
                element("p", {}, `${page.name}, line ${number + 1}`),
                facts([
                    ["cycle time", line.cycleTime],
                    ...own.map((post) => [`load ${post.equipment && `of ${post.equipment}`}`, post.load]),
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
