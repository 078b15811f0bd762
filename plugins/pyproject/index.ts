// The formats that schemas of pyproject.toml use, under the names that validate-pyproject gave them.
import { definePlugin, type Format } from "jsonschema-tidy/kit";
import { isLicenseExpression } from "./licenses.js";
import * as names from "./names.js";
import { isProjectName, isRequirement } from "./requirements.js";
import { isVersion, isVersionSpecifier } from "./versions.js";

/** PEP 301. PyPI's list grows every month, so only the shape is checked. */
function isClassifier(text: string): boolean {
  const parts = text.split(" :: ");
  return parts.length > 1 && parts.every((part) => part !== "" && part === part.trim() && !/::|\p{Cc}/u.test(part));
}

/** It needs a host. Build tools let `example.com/docs` pass for a web address. */
function isUrl(text: string): boolean {
  const hasScheme = /^[a-z][a-z\d+.-]*:\/\//i.test(text);
  if (!hasScheme && /^[/\\]|@/.test(text)) return false;
  const address = hasScheme ? text : `http://${text}`;
  return URL.canParse(address) && new URL(address).host !== "";
}

function integers(least: bigint, beyond: bigint): Format {
  const isWhole = (value: number | bigint): boolean => typeof value === "bigint" || Number.isInteger(value);
  return { type: "number", check: (value) => isWhole(value) && value >= least && value < beyond };
}

const signed = (bits: bigint): Format => integers(-(2n ** (bits - 1n)), 2n ** (bits - 1n));
const unsigned = (bits: bigint): Format => integers(0n, 2n ** bits);

export default definePlugin({
  formats: {
    pep440: isVersion,
    pep508: isRequirement,
    "pep508-identifier": isProjectName,
    "pep508-versionspec": isVersionSpecifier,
    "pep517-backend-reference": names.isObjectReference,
    "pep561-stub-name": names.isStubName,
    "python-identifier": names.isIdentifier,
    "python-qualified-identifier": names.isDottedName,
    "python-module-name": names.isDottedName,
    "python-module-name-relaxed": names.isRelaxedModuleName,
    "python-entrypoint-group": names.isEntryPointGroup,
    "python-entrypoint-name": names.isEntryPointName,
    "python-entrypoint-reference": names.isEntryPointReference,
    "import-name": names.isImportName,
    SPDX: isLicenseExpression,
    "trove-classifier": isClassifier,
    url: isUrl,
    int8: signed(8n),
    int16: signed(16n),
    int32: signed(32n),
    int64: signed(64n),
    int: signed(64n),
    uint8: unsigned(8n),
    uint16: unsigned(16n),
    uint32: unsigned(32n),
    uint64: unsigned(64n),
    uint: unsigned(64n),
  },
});
