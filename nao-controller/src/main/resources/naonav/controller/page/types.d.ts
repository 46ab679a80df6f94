// The shapes of what the service sends. Only the type checker reads this file.

/** x and y in metres, or left and top in pixels. */
export type Point = number[];
export type Tone = "good" | "warn" | "bad" | "off";

export interface Pose { x: number; y: number; theta?: number | null }

export interface Grid { origin: number[]; resolution: number; width: number; height: number; runs: number[] }

export interface Scenery {
  radius: number;
  sonarRange: number;
  maxSpeed: number;
  maxTurn: number;
  /** x, y and a heading, which is null if the place has none. */
  places: Record<string, [number, number, number | null]>;
  passages: number[][];
  keepOuts?: number[][];
  keepOutMask?: Grid | null;
}

export interface Goal {
  type: string;
  id?: number;
  given_by?: string;
  time_left_s?: number | null;
  x?: number;
  y?: number;
  theta?: number | null;
  name?: string;
  distance?: number;
  points?: Pose[];
  stops?: { place: string | null; point: Pose | null }[];
}

export interface Ending { goal_id: number; outcome: string; reason: string; detail: string; unsure_by: number }

export interface Health {
  link: boolean;
  laser: string;
  sonar_left: string;
  sonar_right: string;
  localized: boolean;
  faults: string[];
  warnings: { name: string; detail: string }[];
}

export interface State { mode: string; gait: string; guarded: boolean }

export interface Status extends State {
  pose: { x: number; y: number; theta: number };
  uncertainty_m: number | null;
  pose_state: string | null;
  needs_pose: boolean;
  goal: Goal | null;
  explanation: string;
  velocity: { forward: number; left: number; turn: number };
  health: Health | null;
  battery: number | null;
  heat: number | null;
  loop: { rate_hz: number; age_s: number } | null;
  last_outcome: Ending | null;
  robot: { summary: string };
  recording: { failure: string | null } | null;
}

/** Lists of numbers are x, y, x, y and so on, in the robot's frame. */
export interface Senses { hits?: number[]; sweep?: number[]; sonar?: (number | null)[]; vectors?: number[]; target?: Point | null }

/** One moment, as the scene draws it. */
export interface Frame extends State, Senses {
  pose: number[];
  goal?: Goal | null;
  uncertainty_m?: number | null;
  needs_pose?: boolean;
}

export type TrailMark = [x: number, y: number, mode: string];

/** A pose or a polygon that waits to be confirmed. */
export interface Draft { at?: Point; theta?: number | null; corners?: Point[]; withScan?: boolean }

export type KeepOuts = Record<string, { polygon: Point[] }>;

export type Value = number | string | boolean;

export interface Setting {
  key: string;
  kind: string;
  default: Value;
  unit: string;
  min: number;
  max: number;
  choices: string[];
  meaning: string;
  live: boolean;
  planners: string[];
}

/** The live view's events, with what each carries. */
export interface Events {
  status: Status;
  senses: Senses;
  grid: Grid;
  route: number[];
  trail: TrailMark[];
  config: Record<string, Value>;
  scenery: Scenery;
  keepouts: KeepOuts;
  ended: Ending;

  // These come from the page itself.
  connected: Setting[];
  disconnected: null;
  /** The service has refused a request for its token. It carries whether there was one. */
  locked: boolean;
  /** STOP was pressed. */
  stop: null;
  /** This page has given the robot a goal. */
  sent: null;
  /** A tool was chosen. */
  tool: string;
}

export interface RecordedFrame extends Frame {
  time: number;
  speed: number;
  wanted: number;
  clearance: number | null;
  route?: number[];
}

/** What a report embeds. */
export interface Recording {
  name: string;
  planner: string;
  frames: RecordedFrame[];
  scenery: Scenery;
  grid?: Grid;
  settings: Record<string, Value>;
  events: { time: number; kind: string; what: any }[];
  summary: { seconds: number; path_m: number; min_clearance_m: number | null; ticks: number; guarded_ticks: number; notes: string[] };
}
