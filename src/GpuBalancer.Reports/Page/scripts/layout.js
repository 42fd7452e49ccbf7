import { chart, INK, LETTER, pageWidth } from "./charts.js";
import { brief, clipped, percent } from "./elements.js";
import { LEG_COLOURS } from "./loads.js";
import { fullName } from "./workplaces.js";

const [ROW, LINE, PADDING] = [22, 15, 6];

/** Beside the stations, for the words at the legs' ends and for the turn. */
const [LEFT, RIGHT] = [56, 64];

/** The widths of a station. Below the middle one its box has only its number, copies and load, so that more of the line is in view. */
const [NARROWEST, ROOMY, WIDEST] = [36, 116, 190];

/** A longer list of tasks is cut. The chart's table has them all. */
const MOST_ROWS = 10;
const [MOST_MACHINES, MOST_LAYERS] = [3, 4];
const [BELT, ARROW] = ["#eceff3", "#7b8594"];

/** @typedef {import("d3").Selection<SVGGElement, undefined, null, undefined>} Group */
/** @typedef {{ text: string, title: string, x: number, row: number, width: number }} Chip */

/** Tasks in rows, in working order. @param {Job[]} jobs @param {number} room @returns {Chip[]} */
function chipsOf(jobs, room) {
    /** @type {Chip[]} */
    const chips = [];
    let [x, row] = [0, 0];
    for (const [index, job] of jobs.entries()) {
        const text = clipped(job.name, Math.floor((room - 8) / LETTER));
        const width = 8 + LETTER * [...text].length;
        if (x > 0 && x + width > room) [x, row] = [0, row + 1];
        if (row === MOST_ROWS)
            return [...chips, { text: `+${jobs.length - index}`, title: "See the table", x, row, width: room }];
        chips.push({ text, title: `${fullName(job)}\n${brief(job.time)}`, x, row, width });
        x += width + 3;
    }
    return chips;
}

/** What stands in a station's box. @param {Workplace} workplace @param {boolean} isRoomy */
function captionOf(workplace, isRoomy, mostMachines = MOST_MACHINES) {
    if (!isRoomy)
        return [
            workplace.name,
            ...workplace.badges,
            workplace.load < 9995 ? `${Number(workplace.load.toPrecision(3))}` : d3.format(".2~s")(workplace.load),
        ];
    const machines = workplace.machines.slice(0, mostMachines);
    return [
        `Station ${workplace.name}`,
        workplace.copies > 1 ? `${workplace.copies} in parallel` : "",
        workplace.staff,
        `load ${brief(workplace.load)}`,
        workplace.overrunChance === undefined ? "" : `overrun ${percent(workplace.overrunChance)}`,
        ...machines,
        workplace.machines.length > machines.length ? `and ${workplace.machines.length - machines.length} more` : "",
    ].filter((line) => line !== "");
}

/** @param {Group} group @param {number} x @param {number} y @param {string} text */
function label(group, x, y, text) {
    return group.append("text").attr("x", x).attr("y", y).attr("dy", "0.35em").text(text);
}

/** @param {Group} group @param {number[]} box Left, top, width and height. @param {string} fill */
function rectangle(group, [x, y, width, height], fill) {
    return group
        .append("rect")
        .attr("x", x)
        .attr("y", y)
        .attr("width", width)
        .attr("height", height)
        .attr("rx", 4)
        .attr("fill", fill);
}

/** @param {Group} group @param {number} x @param {number} y @param {number} degrees Clockwise from the right. */
function arrow(group, x, y, degrees) {
    group
        .append("path")
        .attr("d", "M-4,-6L5,0L-4,6Z")
        .attr("fill", ARROW)
        .attr("transform", `translate(${x},${y})rotate(${degrees})`);
}

/** On the exit leg the product moves to the left, and so the tasks are mirrored. @param {Group} group @param {Chip[]} chips @param {number[]} area Left, top and width. @param {string} leg */
function drawChips(group, chips, [left, top, room], leg) {
    const used = d3.max(chips, (chip) => chip.x + chip.width) ?? 0;
    for (const chip of chips) {
        const x = left + (room - used) / 2 + (leg === "exit" ? used - chip.x - chip.width : chip.x);
        const y = top + ROW * chip.row;
        const own = group.append("g").attr("class", `task ${leg}`);
        rectangle(own, [x, y, chip.width, ROW - 4], LEG_COLOURS[leg]);
        label(own, x + chip.width / 2, y + ROW / 2 - 2, chip.text);
        own.append("title").text(chip.title);
    }
}

/** The copies of a station lie behind each other. @param {Group} group @param {Workplace} workplace @param {string[]} caption @param {number[]} box */
function drawStation(group, workplace, caption, [x, y, width, height]) {
    const own = group.append("g").attr("class", "station");
    const layers = Math.min(workplace.copies, MOST_LAYERS);
    const offset = width < ROOMY / 2 ? 1 : 2;
    for (const layer of d3.range(layers).reverse()) {
        const shift = offset * (2 * layer - layers + 1);
        rectangle(own, [x + shift, y - shift, width, height], "white").attr("stroke", INK);
    }
    const [middle, top] = [x + width / 2 - offset * (layers - 1), y + offset * (layers - 1) + PADDING + LINE / 2];
    for (const [index, line] of caption.entries())
        label(own, middle, top + LINE * index, clipped(line, Math.floor(width / LETTER))).attr(
            "font-weight",
            index === 0 ? 600 : null,
        );
    own.append("title").text(captionOf(workplace, true, Infinity).join("\n"));
}

/** The product's way, as one band. The exit leg lies from `bottom[0]` to `bottom[1]`. @param {Group} group @param {number} end @param {number} entry @param {number[]} [bottom] */
function drawBelt(group, end, entry, bottom) {
    const path = group.append("path").attr("class", "belt").attr("fill", BELT);
    label(group, 22, entry / 2, "in");
    arrow(group, LEFT - 10, entry / 2, 0);
    if (bottom === undefined) {
        path.attr("d", `M0,0H${end + RIGHT}V${entry}H0Z`);
        arrow(group, end + 10, entry / 2, 0);
        label(group, end + 38, entry / 2, "out");
        return;
    }
    const [from, to] = bottom;
    const outer = `M0,0H${end}q${RIGHT},0 ${RIGHT},${RIGHT}V${to - RIGHT}q0,${RIGHT} ${-RIGHT},${RIGHT}H0`;
    path.attr("d", `${outer}V${from}H${end}q20,0 20,-20V${entry + 20}q0,-20 -20,-20H0Z`);
    arrow(group, end + 10 + RIGHT / 2, (entry + from) / 2, 90);
    arrow(group, LEFT - 10, (from + to) / 2, 180);
    label(group, 22, (from + to) / 2, "out");
}

/** A single-manned line from above. On a U-line the stations stand between the two legs. @param {ResultPage} page @param {Workplace[]} workplaces */
export function lineLayout(page, workplaces) {
    const legs = page.line.isU ? ["entry", "exit"] : ["entry"];
    const onLeg = (/** @type {Workplace} */ workplace, /** @type {string} */ leg) =>
        workplace.jobs.filter((job) => (job.leg || "entry") === leg);
    const forNames = 12 + LETTER * (d3.max(page.tasks, (name) => name.length) ?? 0);
    const fitting = Math.min(WIDEST, Math.floor((pageWidth() - LEFT - RIGHT) / workplaces.length));
    const step = Math.max(NARROWEST, Math.min(ROOMY, Math.ceil(forNames)), fitting);
    const isRoomy = step >= ROOMY;
    const [inset, captions] = [isRoomy ? 10 : 2, workplaces.map((workplace) => captionOf(workplace, isRoomy))];
    const chips = legs.map((leg) => workplaces.map((workplace) => chipsOf(onLeg(workplace, leg), step - 2 * inset)));
    const [entry, exit] = chips.map((leg) => 2 * PADDING - 4 + ROW * (1 + (d3.max(leg.flat(), (chip) => chip.row) ?? 0)));
    const box = 2 * PADDING + LINE * (d3.max(captions, (caption) => caption.length) ?? 1);
    const [gap, end] = [18, LEFT + step * workplaces.length];
    const below = entry + box + 2 * gap;
    const [width, height] = [end + RIGHT, below + (exit ?? 0)];

    const svg = d3.create("svg").attr("width", width).attr("height", height).attr("viewBox", `0 0 ${width} ${height}`);
    svg.attr("font-family", "system-ui, sans-serif").attr("font-size", 11.5).attr("fill", INK).style("background", "white");

    // A little smaller is better than a turn that is out of view.
    if (width < 1.4 * pageWidth()) svg.style("max-width", "100%").style("height", "auto");
    const group = svg.append("g").attr("text-anchor", "middle");
    drawBelt(group, end, entry, page.line.isU ? [below, height] : undefined);
    for (const [index, workplace] of workplaces.entries()) {
        const [left, middle] = [LEFT + step * index, LEFT + step * (index + 0.5)];
        for (const [at, leg] of legs.entries()) {
            const [top, thickness] = at === 0 ? [0, entry] : [below, exit];
            if (index > 0 && isRoomy) arrow(group, left, top + thickness / 2, 180 * at);
            if (chips[at][index].length === 0) continue;
            const reach = `M${middle},${at === 0 ? entry : below}V${entry + gap + box / 2}`;
            group.append("path").attr("d", reach).attr("stroke", INK);
            drawChips(group, chips[at][index], [left + inset, top + PADDING, step - 2 * inset], leg);
        }
        drawStation(group, workplace, captions[index], [left + inset + 1, entry + gap, step - 2 * inset - 2, box]);
    }

    const rows = () => [
        ["station", "equipment", "load", ...(page.line.isU ? ["entry leg", "exit leg"] : ["tasks"])],
        ...workplaces.map((workplace) => [
            workplace.name,
            workplace.equipment,
            workplace.load,
            ...legs.map((leg) =>
                onLeg(workplace, leg)
                    .map((job) => job.name)
                    .join("; "),
            ),
        ]),
    ];
    const legend = page.line.isU ? legs.map((leg) => [`task on the ${leg} leg`, LEG_COLOURS[leg]]) : [];
    const title = `The ${page.line.isU ? "U-" : ""}line from above${isRoomy ? "" : ", with each station's number and load"}`;
    return chart(title, /** @type {SVGSVGElement} */ (svg.node()), rows, legend);
}
