import { download, element, foldedTable } from "./elements.js";

/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
export const PALETTE = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#444444"];
export const INK = "#1c2430";

/** The width of a character of a chart's text, roughly. */
export const LETTER = 6.6;

export function pageWidth() {
    return Math.max(320, document.querySelector("main")?.clientWidth ?? 0);
}

/** For two charts side by side. In a narrow window each has the whole width. */
export function halfWidth() {
    return pageWidth() < 800 ? pageWidth() : Math.floor(pageWidth() / 2) - 12;
}

/** For an axis of whole numbers. @param {number} tick */
export function wholeTicks(tick) {
    return Number.isInteger(tick) ? tick.toLocaleString("en") : "";
}

/** @param {import("@observablehq/plot").PlotOptions} options */
export function plot(options) {
    const style = { fontSize: "12px", color: INK, background: "white", maxWidth: "none", overflow: "visible" };
    const framed = { marginLeft: 64, marginBottom: 44, marginTop: 30, marginRight: 30, style, ...options, figure: false };
    const all = { ...framed, x: horizontalAxis(framed) };
    let svg = Plot.plot(all);

    // The ticks are known only now, and large numbers need more room.
    const ticks = [...svg.querySelectorAll("[aria-label='y-axis tick label'] text")].map((tick) => tick.textContent);
    if (options.marginLeft === undefined && marginFor(ticks) > framed.marginLeft + 4)
        svg = Plot.plot({ ...all, marginLeft: marginFor(ticks) });
    svg.style.removeProperty("max-width");
    svg.querySelector("style")?.remove();
    return /** @type {SVGSVGElement & import("@observablehq/plot").Plot} */ (svg);
}

/**
 * Left to itself, Plot puts the title on the very edge, which cuts its letters. On a chart that scrolls, the middle may be out of view.
 * @param {import("@observablehq/plot").PlotOptions} options
 * @returns {import("@observablehq/plot").ScaleOptions}
 */
function horizontalAxis({ x = {}, width = 0, marginLeft = 0, marginTop = 0, marginBottom = 0 }) {
    return {
        ...x,
        labelAnchor: width > 1.5 * pageWidth() ? "left" : "center",
        labelOffset: (x.axis === "top" ? marginTop : marginBottom) - 8,
        ...(typeof x.ticks === "number" && { ticks: Math.min(x.ticks, Math.floor((width - marginLeft) / 90)) }),
    };
}

/** @param {string} label @returns {import("@observablehq/plot").ScaleOptions} */
export function axis(label) {
    return { label, grid: true, nice: true, labelArrow: false, ticks: 6, inset: 8 };
}

/** A legend inside the drawing, so that a download has it too. @param {SVGSVGElement} svg @param {string[][]} entries Names and colours. */
function drawLegend(svg, entries) {
    const { width, height } = svg.viewBox.baseVal;
    let [x, y] = [8, 4];
    const group = d3.select(svg).append("g").attr("text-anchor", "start");
    for (const [name, colour] of entries) {
        const length = 34 + name.length * 7;
        if (x > 8 && x + length > Math.min(width, pageWidth())) [x, y] = [8, y + 18];
        group
            .append("rect")
            .attr("x", x)
            .attr("y", y)
            .attr("width", 12)
            .attr("height", 12)
            .attr("fill", colour)
            .attr("stroke", "#0004");
        group
            .append("text")
            .attr("x", x + 17)
            .attr("y", y + 10)
            .text(name);
        x += length;
    }
    group.attr("transform", `translate(0,${-y - 16})`);
    d3.select(svg)
        .attr("viewBox", `0 ${-y - 16} ${width} ${height + y + 16}`)
        .attr("height", height + y + 16);
}

/** A chart with its title, its download and its table. @param {string} title @param {SVGSVGElement} svg @param {() => Rows} rows @param {string[][]} legend */
export function chart(title, svg, rows, legend = []) {
    if (legend.length > 0) drawLegend(svg, legend);
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", title);

    const markup = () => {
        // The aids for moving tasks are no part of the picture, and XML has no way to hold control codes.
        const picture = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
        picture.querySelector(".aids")?.remove();
        return new XMLSerializer().serializeToString(picture).replace(/[^\P{Cc}\t\n\r]/gu, "\uFFFD");
    };
    const save = () => download(`${title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.svg`, "image/svg+xml", markup());
    const header = element("header", {}, element("h3", {}, title), element("button", { onclick: save }, "SVG"));

    // Many systems hide their scroll bars.
    if (svg.viewBox.baseVal.width > pageWidth() + 30 && svg.style.maxWidth === "")
        header.append(element("span", { className: "quiet scrolls" }, "Scroll sideways for the rest →"));
    return element(
        "div",
        { className: "chart" },
        header,
        element("div", { className: "canvas" }, svg),
        foldedTable("Table", rows),
    );
}

/** Room on the left for these labels. @param {string[]} labels */
export function marginFor(labels) {
    return 20 + LETTER * (d3.max(labels, (label) => label.length) ?? 0);
}
