import { withoutEmptyColumns } from "./elements.js";

/** @param {ResultPage} page @param {Solution} solution @returns {Workplace[]} */
export function workplacesOf(page, solution) {
    return solution.workplaces.map((packed, index) => {
        const [side, robot, worker, isStaffed, load, tasks] = page.workplaces[packed];
        const station = solution.stations[index];
        const kit = [
            worker ? `worker ${worker}` : isStaffed ? "worker" : "",
            robot ? `${isStaffed === null ? "robot" : "cobot"} ${robot}` : "",
        ];
        const parts = kit.filter((part) => part !== "");
        const badge = parts.map((part) => part[0].toUpperCase() + (part.split(" ")[1] ?? "")).join("\n");
        const name = `${station}${side?.charAt(0).toUpperCase() ?? ""}`;
        return { station, name, equipment: parts.join(" + "), badge, load, jobs: jobsOf(page, tasks) };
    });
}

/** @param {ResultPage} page @param {CellValue[][]} tasks @returns {Job[]} */
function jobsOf(page, tasks) {
    let clock = 0;
    return tasks.map((entry) => {
        const [task, time, setup] = entry.map(Number);
        const job = { task, name: page.tasks[task], description: page.descriptions[task] ?? "", tool: page.tools[task] ?? "" };
        if (page.models > 0) {
            const spans = d3.range(page.models).map((model) => entry.slice(1 + 2 * model, 3 + 2 * model).map(Number));
            return { ...job, time: Math.max(...spans.map(([start, finish]) => finish - start)), setup: 0, way: "", spans };
        }
        clock += time + setup;
        return { ...job, time, setup, way: String(entry[3] ?? ""), spans: [[clock - time - setup, clock - setup]] };
    });
}

/** @param {Workplace[]} workplaces */
export function workplacesByTask(workplaces) {
    return new Map(workplaces.flatMap((workplace) => workplace.jobs.map((job) => [job.task, workplace])));
}

/** @param {Job} job */
export function fullName(job) {
    return job.description === "" ? job.name : `${job.name}: ${job.description}`;
}

/** One row for each task, in the columns that `gpubalancer verify` reads. @param {ResultPage} page @param {Solution} solution @returns {Rows} */
export function planRows(page, solution) {
    const times = d3.range(page.models).flatMap((model) => [`start model ${model + 1}`, `finish model ${model + 1}`]);
    const way = page.problem === "disassembly" ? "direction" : "done by";
    const header = ["station", "side", "robot", "worker", "task", "description", way, "time", "setup after", ...times];
    const rows = workplacesOf(page, solution).flatMap((workplace, index) => {
        const [side, robot, worker, isStaffed] = page.workplaces[solution.workplaces[index]];
        const start = [
            workplace.station,
            side ?? "",
            robot ?? "",
            worker ?? (isStaffed === null ? "" : isStaffed ? "yes" : "no"),
        ];
        const cells = workplace.jobs.map((job) => [
            job.name,
            job.description,
            job.way,
            job.time,
            job.setup || "",
            ...(page.models > 0 ? job.spans.flat() : []),
        ]);
        return (cells.length > 0 ? cells : [header.slice(4).map(() => "")]).map((rest) => [...start, ...rest]);
    });
    return withoutEmptyColumns([header, ...rows]);
}
