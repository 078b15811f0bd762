import type { Syntax } from "../source.js";
import { formatYaml } from "./format.js";
import { parseYaml } from "./source.js";

export const yamlSyntax: Syntax = { parse: parseYaml, format: formatYaml };
