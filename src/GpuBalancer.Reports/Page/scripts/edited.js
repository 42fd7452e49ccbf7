import { judgePlan, machinesFor, tasksByStation, underTheMix } from "./verdict.js";

/**
 * A plan in the form of a solution, so that every view can draw it. Its workplaces are to follow the `packed` that the page has.
 * @param {ResultPage} page @param {Rules} rules @param {Plan} plan @param {number} packed
 */
export function editedSolution(page, rules, plan, packed) {
    const { timings, cost, faults } = judgePlan(page, rules, plan);
    const peakLoad = (d3.max(timings, (timing) => timing.load) ?? 0) / rules.timeScale;
    const cycleTime = rules.takt ?? peakLoad;
    const workplaces = timings.map((timing, station) => packedStation(page, rules, plan, station, timing, cycleTime));

    // Each copy of a station counts.
    const loads = workplaces.map(([, , , , load]) => load);
    const overCopies = (/** @type {(load: number) => number} */ term) =>
        d3.sum(loads, (load, station) => plan.equipment[station].copies * term(load));
    const [count, peak] = [overCopies(() => 1), d3.max(loads) ?? 0];
    const work = d3.sum(timings, (timing) => timing.work) / rules.timeScale;

    /** @type {Record<string, number>} */
    const objectives = { stations: count, cycle_time: peakLoad, cost: cost / rules.costScale };

    /** @type {Solution} */
    const solution = {
        objectives: page.objectives.map((name) => objectives[name]),
        measures: [],
        cycleTime,
        efficiency: cycleTime > 0 ? roundedTo(6, work / (count * cycleTime)) : 1,
        smoothness: roundedTo(6, Math.sqrt(overCopies((load) => (peak - load) ** 2))),
        bottleneck: loads.indexOf(peak) + 1,
        edit: { isFeasible: faults.length === 0 },
        stations: loads.map((_, station) => station + 1),
        workplaces: loads.map((_, station) => packed + station),
    };
    return { solution, workplaces, faults };
}

/** @param {number} decimals @param {number} value */
function roundedTo(decimals, value) {
    return Number(value.toFixed(decimals));
}

/** The chance that a normal time is more than this many deviations above its mean, by Marsaglia's series. @param {number} deviations */
function normalTail(deviations) {
    if (Math.abs(deviations) > 7) return deviations > 0 ? 0 : 1;
    let sum = 0;
    for (let term = deviations, odd = 3; sum + term !== sum; term *= deviations ** 2 / odd, odd += 2) sum += term;
    return 0.5 - (sum * Math.exp(-(deviations ** 2) / 2)) / Math.sqrt(2 * Math.PI);
}

/** @param {ResultPage} page @param {Rules} rules @param {Plan} plan @param {number} station @param {Timing} timing @param {number} cycleTime @returns {PackedWorkplace} */
function packedStation(page, rules, plan, station, timing, cycleTime) {
    const { robot, worker, isStaffed, copies } = plan.equipment[station];
    const inUnits = (/** @type {number} */ time) => time / rules.timeScale;
    const tasks = timing.jobs.map((job) => job.task);
    const deviation = Math.sqrt(d3.sum(tasks, (task) => (page.line.deviations[task] ?? 0) ** 2));
    const [margin, slack] = [rules.quantile * deviation, copies * cycleTime - inUnits(timing.work)];

    // At a takt the scale may be too coarse to show a load. As an objective, the rounded one must be shown.
    const isExact = rules.takt === undefined || (copies === 1 && !timing.hasMargin);
    const load = isExact ? inUnits(timing.load) : roundedTo(9, (inUnits(timing.work) + margin) / copies);

    /** @type {PackedFigures} */
    const figures = {
        copies,
        exits: tasks.filter((task) => plan.isOnExit[task]).length,
        margin: roundedTo(9, margin / copies),
        machines: machinesFor(page, tasks),
        sums: rules.attributes.map(({ amounts, scale }) => d3.sum(tasks, (task) => amounts[task]) / scale),
    };
    if (page.line.models > 0) {
        figures.modelLoads = timing.byModel.map((work) => roundedTo(9, inUnits(work) / copies));
        figures.modelTimes = timing.jobs.map((job) => job.byModel.map(inUnits));
    }
    if (page.line.deviations.length > 0)
        figures.overrunChance = deviation > 0 ? roundedTo(6, normalTail(slack / deviation)) : Number(slack < -1e-9);
    const jobs = timing.jobs.map(({ task, mode, byModel }) => [task, inUnits(underTheMix(page, rules, byModel)), 0, mode ?? ""]);
    return [null, robot, worker, isStaffed, load, jobs, figures];
}

/** As JSON with a line for each station, which `verify` and `--start` read. @param {ResultPage} page @param {Rules} rules @param {Plan} plan */
export function planFileText(page, rules, plan) {
    const stations = tasksByStation(plan).map((own, station) => {
        const { robot, worker, isStaffed, copies } = plan.equipment[station];
        const tasks = own.map((task) => ({ task: page.tasks[task], leg: plan.isOnExit[task] ? "exit" : undefined }));
        if (worker !== null) return { workers: [{ worker, tasks }] };
        return { worker: isStaffed ?? undefined, robot: robot ?? undefined, copies: copies > 1 ? copies : undefined, tasks };
    });
    return `${rules.planStart}\n"stations":[\n${stations.map((station) => JSON.stringify(station)).join(",\n")}\n]}\n`;
}
