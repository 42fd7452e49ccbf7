declare const Plot: typeof import("@observablehq/plot");
declare const d3: typeof import("d3");

type CellValue = string | number;
type Rows = CellValue[][];

/** Side, robot, worker, whether staffed, load, tasks. A task is its index, then its time, setup and way; or a start and finish for each model. */
type PackedWorkplace = [string | null, number | null, number | null, boolean | null, number, CellValue[][]];

interface Solution {
    objectives: number[];
    measures: string[][];
    cycleTime: number;
    efficiency: number;
    smoothness: number;
    bottleneck: number;
    stations: number[];
    workplaces: number[];
}

interface ResultPage {
    kind: "result";
    name: string;
    problem: string;
    unit?: string;
    objectives: string[];
    bounds?: number[];
    knee: number;
    tasks: string[];
    descriptions: string[];
    tools: string[];
    arcs: number[][];
    blockers: { part: number; direction: string; blockers: number[] }[];
    models: number;
    workplaces: PackedWorkplace[];
    solutions: Solution[];
    run: string[][];
    warnings: string[];
    progress: number[][];
}

interface Job {
    task: number;
    name: string;
    description: string;
    /** For the slowest model. */
    time: number;
    setup: number;
    /** A cobot line's mode, or a part's direction. */
    way: string;
    tool: string;
    /** By model; one for a line without models. */
    spans: number[][];
}

/** One who works at a station: the station itself, a side, or a member of its crew. */
interface Workplace {
    station: number;
    name: string;
    equipment: string;
    /** The same, short enough to stand under a bar. */
    badge: string;
    load: number;
    jobs: Job[];
}

interface SweepTable {
    name: string;
    title: string;
    rows: string[][];
    notes: string[];
}

interface Indicator {
    name: string;
    heading: string;
    boxes: { name: string; quartiles: number[] }[];
    curves: { name: string; budget: number; mean: number }[];
}

interface SweptInstance {
    name: string;
    objectives: string[];
    /** By leader, run and point. */
    runs: number[][][][];
}

interface SweepPage {
    kind: "sweep";
    name: string;
    headline: string;
    best: string[];
    budget: string;
    leaders: string[];
    responses: Indicator[];
    instances: SweptInstance[];
    tables: SweepTable[];
}
