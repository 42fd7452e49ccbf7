import { Board } from "./board.js";
import { allowDragging } from "./dragging.js";
import { planFileText } from "./edited.js";
import { FrontEdits } from "./edits.js";
import { download, element, remark } from "./elements.js";
import { historyStep, taskTowards } from "./keys.js";
import { mayGrow, movedTasks, onOtherLeg, withoutEmptyStations, withTaskAt } from "./moves.js";
import { EditingPanel, taskSentence, verdictSentence } from "./panel.js";

/** The place of the chosen solution's Yamazumi chart. @param {ResultPage} page @param {() => void} redraw Called after each edit. @returns {ChartHolder} */
export function chartHolder(page, redraw) {
    if (page.editing.rules) return new Editor(page, page.editing.rules, redraw);
    const node = element("div", { id: "editor" });
    return { node, page, show: (chart) => node.replaceChildren(chart, remark(page.editing.obstacle ?? "")), markSaved() {} };
}

/** Turns the pointer, the keys and the controls into moves of tasks. */
class Editor {
    #number = 0;

    /** @type {number | undefined} */
    #chosen;

    /** @type {Board | undefined} */
    #shownBoard;

    /** @param {ResultPage} found @param {Rules} rules @param {() => void} redraw */
    constructor(found, rules, redraw) {
        const panel = new EditingPanel(found);
        this.panel = panel;
        this.node = panel.node;
        this.rules = rules;
        this.redraw = redraw;
        this.edits = new FrontEdits(found, rules);
        this.cancelDrag = allowDragging(
            panel.canvas,
            () => this.#board,
            (task) => this.#choose(task),
            (task, station) => this.#move(task, station),
        );
        panel.task.onchange = () => this.#lookAt(Number(panel.task.value));
        panel.station.onchange = () => this.#move(this.#chosen, panel.station.selectedIndex);
        panel.leg.onclick = () => this.#changeLeg();
        panel.undo.onclick = () => this.#travel(-1);
        panel.redo.onclick = () => this.#travel(1);
        panel.reset.onclick = () => this.#apply(this.#history.found, "Reset.");
        panel.close.onclick = () => this.#apply(withoutEmptyStations(this.#history.plan), "Closed the empty stations.");
        panel.save.onclick = () => this.#save();
        panel.canvas.onkeydown = (event) => this.#press(event);
        addEventListener("keydown", (event) => {
            if (historyStep(event) === 0) return;
            event.preventDefault();
            this.#travel(historyStep(event));
        });
        addEventListener("beforeunload", (event) => this.edits.isUnsaved && event.preventDefault());
    }

    get page() {
        return this.edits.page;
    }

    get #history() {
        return this.edits.historyOf(this.#number);
    }

    get #board() {
        return /** @type {Board} */ (this.#shownBoard);
    }

    /** @param {HTMLElement} chart @param {number} number @param {Workplace[]} workplaces */
    show(chart, number, workplaces) {
        this.cancelDrag();
        const { panel, rules } = this;
        if (number !== this.#number) panel.news.textContent = "";
        this.#number = number;
        const [{ found, plan, plans, at, isEdited }, faults] = [this.#history, this.edits.faults.get(number)];
        const [moved, hasNewStation] = [movedTasks(found, plan), mayGrow(rules, plan)];
        this.#shownBoard = new Board(panel.showChart(chart), workplaces, hasNewStation);
        this.#board.markPlan(faults ?? [], moved, rules.maxLoad === undefined ? undefined : rules.maxLoad / rules.timeScale);
        panel.showVerdict(faults, moved.length);
        panel.showStations(workplaces.length, hasNewStation);
        panel.showEdited(this.page.solutions.length > 1 ? [...this.edits.faults.keys()] : []);
        panel.undo.disabled = at === 0;
        panel.redo.disabled = at === plans.length - 1;
        panel.reset.disabled = !isEdited;
        panel.close.hidden = rules.hasGivenStations || workplaces.every(({ jobs }) => jobs.length > 0);
        this.#markChosen();
    }

    markSaved() {
        this.#history.saved = this.#history.plan;
    }

    #save() {
        const name = `solution-${this.#number + 1}${this.#history.isEdited ? "-edited" : ""}.json`;
        download(name, "application/json", planFileText(this.page, this.rules, this.#history.plan));
        this.markSaved();
    }

    #markChosen() {
        const [{ panel }, task] = [this, this.#chosen];
        this.#board.markChosen(task);
        panel.task.selectedIndex = task === undefined ? 0 : task + 1;
        panel.station.selectedIndex = task === undefined ? -1 : this.#history.plan.stationOf[task];
        panel.station.disabled = panel.leg.disabled = task === undefined;
    }

    /** @param {number | undefined} task */
    #choose(task) {
        this.#chosen = task;
        this.#markChosen();
        this.panel.news.textContent = task === undefined ? "" : taskSentence(this.page, this.#board.workplaces, task);
    }

    /** @param {number} task */
    #lookAt(task) {
        this.#choose(task);
        this.panel.reveal(this.#board.areaOf(task));
    }

    /** @param {KeyboardEvent} event */
    #press(event) {
        if (event.altKey || event.ctrlKey || event.metaKey) return;
        const [task, step] = [this.#chosen, { ArrowLeft: -1, ArrowRight: 1 }[event.key]];
        if (event.shiftKey && step !== undefined && task !== undefined)
            this.#move(task, this.#history.plan.stationOf[task] + step);
        else if (event.key.startsWith("Arrow")) this.#lookAt(taskTowards(this.#board.workplaces, task, event.key));
        else if (event.key.toLowerCase() === "l" && this.page.line.isU) this.#changeLeg();
        else if (event.key === "Escape") {
            this.cancelDrag();
            this.#choose(undefined);
        } else return;

        // Elsewhere on the page, the arrow keys pick another solution.
        event.preventDefault();
        event.stopPropagation();
    }

    /** @param {number | undefined} task @param {number} station */
    #move(task, station) {
        const { found, plan } = this.#history;
        if (task === undefined || station === plan.stationOf[task]) return;
        const count = plan.equipment.length;
        if (station >= 0 && station < this.#board.columns.length) {
            this.#apply(withTaskAt(this.page, this.rules, found, plan, task, station), "Moved.");
            this.panel.reveal(this.#board.areaOf(task));
            return;
        }
        const end = this.rules.hasGivenStations ? "the number of stations is given" : "every worker has a station";
        this.panel.news.textContent =
            station < 0 ? "This is the first station." : `There is no station ${count + 1}, since ${end}.`;
    }

    #changeLeg() {
        if (this.#chosen !== undefined) this.#apply(onOtherLeg(this.#history.plan, this.#chosen), "Changed the leg.");
    }

    /** @param {Plan} plan @param {string} deed */
    #apply(plan, deed) {
        this.#history.add(plan);
        this.#update(deed);
    }

    /** @param {number} step Back or forth in the history. */
    #travel(step) {
        if (this.#history.plans[this.#history.at + step] === undefined) return;
        this.#history.at += step;
        this.#update(step < 0 ? "Undone." : "Redone.");
    }

    /** @param {string} deed */
    #update(deed) {
        this.edits.refresh();
        this.redraw();
        const faults = this.edits.faults.get(this.#number);
        const task = this.#chosen === undefined ? "" : `${taskSentence(this.page, this.#board.workplaces, this.#chosen)} `;

        // The eye has the verdict above the chart.
        const verdict = faults ? `The plan is edited. ${verdictSentence(faults)}` : "The plan is as it was found.";
        this.panel.news.replaceChildren(`${deed} ${task}`, element("span", { className: "spoken" }, verdict));
    }
}
