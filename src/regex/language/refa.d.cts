import type * as Refa from "refa";

export function loadRefa(): typeof Refa;
