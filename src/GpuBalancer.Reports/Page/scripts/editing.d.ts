/** A line's rules in the plain evaluator's integers. A time is in units of 1 / `timeScale`, and a cost of 1 / `costScale`. */
interface Rules {
    /** The text of a plan's file, up to its stations. */
    planStart: string;
    hasGivenStations: boolean;
    /** The given cycle time, in the line's unit. */
    takt?: number;
    timeScale: number;
    /** The given cycle time, or the limit on it. */
    maxLoad?: number;
    maxLoadText: string;
    /** By model. */
    shares: number[];
    /** A way is a robot type or a worker; on a cobot line it is the worker, each cobot alone, and then the worker with each cobot. */
    ways: number;
    /** By task, then by model x ways + way. Null is impossible. */
    times: (number | null)[][];
    quantile: number;
    /** By task, as digits. Empty if no load has a safety margin. */
    squaredMargins: string[];
    robotTypes: number;
    costScale: number;
    /** By type, or empty; as are the limits. */
    robotCosts: number[];
    robotLimits: number[];
    workerCost: number;
    budget?: number;
    maxRobots?: number;
    maxWorkers?: number;
    maxCopies: number;
    /** Those who can be assigned, as messages call them. */
    workers: string[];
    placements: {
        task: number;
        sameStation: number[];
        notWith: number[];
        fixedStations: number[];
        excludedStations: number[];
        text: string;
    }[];
    attributes: { quoted: string; scale: number; bound?: number; amounts: number[] }[];
}

interface Equipment {
    robot: number | null;
    worker: number | null;
    /** Null unless the line has cobots. */
    isStaffed: boolean | null;
    copies: number;
}

/** A plan is never changed: a move makes a new one. Stations are counted from 0. */
interface Plan {
    /** By station. */
    equipment: Equipment[];
    /** By task. */
    stationOf: number[];
    isOnExit: boolean[];
    /** The tasks in an order that keeps precedence. On each leg, a station does its own in this order. */
    order: number[];
}

/** A station's times, in the rules' integers. */
interface Timing {
    jobs: { task: number; mode: string | null; isPossible: boolean; byModel: number[] }[];
    byModel: number[];
    /** Of all its copies, under the model mix. */
    work: number;
    hasMargin: boolean;
    load: number;
}

/** A broken constraint in the words of `verify`, and where the chart marks it. */
interface Fault {
    text: string;
    tasks: number[];
    stations: number[];
}

interface Verdict {
    timings: Timing[];
    cost: number;
    faults: Fault[];
}

/** Holds the chosen solution's Yamazumi chart, on which tasks can be moved where the line allows it. */
interface ChartHolder {
    node: HTMLElement;
    /** With the user's edits. */
    page: ResultPage;
    show(chart: HTMLElement, number: number, workplaces: Workplace[]): void;
    /** The plan on show has been downloaded. */
    markSaved(): void;
}
