import { INK, PALETTE } from "./charts.js";

const BROKEN = PALETTE[5];

/** In pixels. A marked task is drawn at least this high, so that one without time is seen and can be held. */
const LEAST_HEIGHT = 5;
const NEW_STATION_WIDTH = 24;

/** @typedef {{ x: number, y: number, width: number, height: number }} Area */

/** A Yamazumi chart as something to point at: where its tasks and stations are, and the marks that editing puts on them. */
export class Board {
    /** @type {Map<number, Area>} */
    #tasks = new Map();

    /** @param {SVGSVGElement} svg @param {Workplace[]} workplaces @param {boolean} hasNewStation */
    constructor(svg, workplaces, hasNewStation) {
        const drawing = /** @type {SVGSVGElement & import("@observablehq/plot").Plot} */ (svg);
        const [across, up] = [drawing.scale("x"), drawing.scale("y")];
        const [bottom, top] = up?.range ?? [];
        const width = across?.bandwidth ?? 0;
        this.svg = svg;
        this.workplaces = workplaces;
        this.levelOf = (/** @type {number} */ time) => Number(up?.apply(time));

        /** @type {Area[]} */
        this.columns = workplaces.map((_, station) => ({ x: across?.apply(station), y: top, width, height: bottom - top }));
        for (const [station, { jobs }] of workplaces.entries()) {
            for (const { task, spans } of jobs) {
                const [from, to] = spans[0].map(this.levelOf);
                const height = Math.max(from - to, LEAST_HEIGHT);
                this.#tasks.set(task, { x: this.columns[station].x, y: (from + to - height) / 2, width, height });
            }
        }

        this.marks = d3.select(svg).append("g").attr("fill", "none").attr("pointer-events", "none");
        this.aids = this.marks.append("g").attr("class", "aids");
        if (hasNewStation) this.#addNewStation();
    }

    #addNewStation() {
        const last = this.columns[this.columns.length - 1];
        const area = { ...last, x: this.svg.viewBox.baseVal.width - NEW_STATION_WIDTH - 2, width: NEW_STATION_WIDTH };
        this.columns.push(area);
        this.#frame(this.aids, area, "new-station", "#7b8594", 1).attr("stroke-dasharray", "4 3");
        this.aids
            .append("text")
            .attr("transform", `translate(${area.x + area.width / 2 + 4},${area.y + area.height / 2}) rotate(-90)`)
            .attr("fill", "#566070")
            .text("new station");
    }

    /** @param {typeof this.marks} group @param {Area} area @param {string} name @param {string} colour @param {number} weight */
    #frame(group, { x, y, width, height }, name, colour, weight) {
        const frame = group.append("rect").attr("class", name).attr("stroke", colour).attr("stroke-width", weight);
        return frame.attr("x", x).attr("y", y).attr("width", width).attr("height", height);
    }

    /** @param {number} task */
    areaOf(task) {
        return /** @type {Area} */ (this.#tasks.get(task));
    }

    /** @param {Fault[]} faults @param {number[]} moved @param {number | undefined} limit Of a load. */
    markPlan(faults, moved, limit) {
        for (const task of moved) {
            const { x, y, height } = this.areaOf(task);
            this.#frame(this.marks, { x, y, width: 4, height }, "moved-task", "none", 0).attr("fill", INK);
        }
        for (const station of new Set(faults.flatMap((fault) => fault.stations))) {
            const [column, { load }] = [this.columns[station], this.workplaces[station]];
            this.#frame(this.marks, column, "broken-station", BROKEN, 2).attr("stroke-dasharray", "5 2");
            if (limit === undefined || load <= limit) continue;
            const excess = { ...column, y: this.levelOf(load), height: this.levelOf(limit) - this.levelOf(load) };
            this.#frame(this.marks, excess, "overload", "none", 0).attr("fill", BROKEN).attr("fill-opacity", 0.45);
        }
        for (const task of new Set(faults.flatMap((fault) => fault.tasks)))
            this.#frame(this.marks, this.areaOf(task), "broken-task", BROKEN, 3);
        this.aids.raise();
    }

    /** Without a task, it takes the mark away. @param {number | undefined} task */
    markChosen(task) {
        this.aids.selectAll(".chosen-task").remove();
        if (task === undefined) return;
        const { x, y, width, height } = this.areaOf(task);
        this.#frame(this.aids, { x: x - 2, y: y - 2, width: width + 4, height: height + 4 }, "chosen-task", INK, 2);
    }

    /** A task on its way, and the station that would take it. @param {number} task @param {{ clientX: number, clientY: number }} pointer */
    markDrag(task, pointer) {
        this.clearDrag();
        const [[x, y], station, { width, height }] = [d3.pointer(pointer, this.svg), this.stationAt(pointer), this.areaOf(task)];
        if (station !== undefined) this.#frame(this.aids, this.columns[station], "drag", PALETTE[0], 2);
        const held = { x: x - width / 2, y: y - height / 2, width, height };
        this.#frame(this.aids, held, "drag", INK, 1).attr("fill", PALETTE[0]).attr("fill-opacity", 0.4);
    }

    clearDrag() {
        this.aids.selectAll(".drag").remove();
    }

    /** The nearest; none off the chart. @param {{ clientX: number, clientY: number }} pointer */
    stationAt(pointer) {
        const [[x, y], view] = [d3.pointer(pointer, this.svg), this.svg.viewBox.baseVal];
        if (x < 0 || x > view.width || y < view.y || y > view.y + view.height) return undefined;

        // A long chart goes on where it is scrolled out of sight.
        const { left, right } = (this.svg.parentElement ?? this.svg).getBoundingClientRect();
        if (pointer.clientX < left || pointer.clientX > right) return undefined;
        return d3.minIndex(this.columns, (column) => Math.max(column.x - x, x - column.x - column.width));
    }

    /** Where a thin task lies over its neighbours, it is the one that is meant. @param {{ clientX: number, clientY: number }} pointer */
    taskAt(pointer) {
        const [x, y] = d3.pointer(pointer, this.svg);
        const under = [...this.#tasks].filter(
            ([, area]) => x >= area.x && x <= area.x + area.width && y >= area.y && y <= area.y + area.height,
        );
        const nearness = (/** @type {Area} */ area) => Math.abs(area.y + area.height / 2 - y) + area.height;
        return d3.least(under, ([, area]) => nearness(area))?.[0];
    }
}
