export type { Answer, KeywordPlace, Unknown, UnknownCause } from "./answer.js";
export { that, type Constraint } from "./constraint.js";
export type { SolverOptions } from "./options.js";
export { Solver, solverFor, type Question } from "./solver.js";
