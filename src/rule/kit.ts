// All that a rule may import, built in or from a plugin. Each name is listed, so that none becomes public by accident.

// The contract.
export * from "./plugin.js";
export * from "./rule.js";

// Values, paths and the edits of a fix.
export { addTo } from "../collections/maps.js";
export { cyclicGroups, shortestWay } from "../collections/cycles.js";
export {
  compareNumbers,
  duplicateIndexes,
  equal,
  insert,
  isInteger,
  isNumber,
  isObject,
  move,
  moveInto,
  own,
  parsePointer,
  remove,
  removeItems,
  rename,
  set,
  toDouble,
  toPointer,
  typeOf,
  valueAt,
  type Edit,
  type JsonNumber,
  type JsonObject,
  type JsonType,
  type JsonValue,
  type Path,
} from "../json/index.js";

// Words for messages.
export {
  aType,
  closest,
  code,
  counted,
  decodeFragment,
  described,
  editDistance,
  encodeFragment,
  folderOf,
  isRemoteUri,
  lastSegment,
  listed,
  quote,
  splitFragment,
} from "../text/index.js";

// The words of names, and their spelling.
export { loadDictionary } from "../text/dictionary.js";
export { lettersOfName, wordsOfName } from "../text/name-words.js";
export { doubtfulWords, NearWords } from "../text/typo-search.js";
export { isAnagram, isWordLike } from "../text/typos.js";

// Dialects.
export { decidesVerdicts, isLaterThan, subjectOfKey, type Dialect, type Keyword } from "../schema/dialect/dialect.js";
export {
  ALL_DIALECTS,
  ANY_KEYWORD,
  between,
  dialectOfUri,
  DIALECTS,
  draft07,
  since,
  until,
} from "../schema/dialect/dialects.js";

// Subschemas and references.
export { deadReferences, type DeadReference } from "../schema/graph/dead-references.js";
export { ajvNeedsType, inPlaceAncestors, inPlaceFamily } from "../schema/graph/in-place.js";
export { fullContainers, orphanGroups, orphansOf } from "../schema/graph/orphans.js";
export { type Reference } from "../schema/graph/reference.js";
export { deadEndBehind } from "../schema/graph/remote-references.js";
export { isInDetached, memoized, Subschema, type Resource } from "../schema/graph/subschema.js";

// API descriptions.
export { forbiddenUses, structuralFaults, type CrdFault } from "../schema/description/crd-faults.js";
export {
  componentNamesFor,
  discriminatingProperty,
  mappingOf,
  type MappingEntry,
} from "../schema/description/discriminators.js";
export { outerExamplesOf, type OuterExample } from "../schema/description/examples.js";
export { type Direction } from "../schema/description/part.js";

// Facts about a subschema.
export { allowedValues } from "../schema/facts/allowance.js";
export { branchesOf, conjunctsOf } from "../schema/facts/branches.js";
export { isInTest } from "../schema/facts/conditions.js";
export {
  hasEnumLabels,
  holdsDocumentation,
  isAnnotation,
  isDocumentation,
  keywordHoldsDocumentation,
} from "../schema/facts/documentation.js";
export { typesOfEntry } from "../schema/facts/draft-03-types.js";
export {
  dependsOnAjvOrder,
  evaluates,
  evaluatesConditionally,
  hasUnevaluated,
  isObservedOnFailure,
  keywordEvaluates,
  observersOf,
  type Observers,
} from "../schema/facts/evaluation.js";
export { forcedTypes } from "../schema/facts/forced-types.js";
export { fitsShape, isHeldToMetaschema, metaschemaFaults, type ShapeFault } from "../schema/facts/metaschema.js";
export { groupOf, inGroups } from "../schema/facts/partners.js";
export {
  allowanceOf,
  bothTypes,
  mayBe,
  ownAllowance,
  possibleTypes,
  statedTypes,
  type Types,
} from "../schema/facts/possible-types.js";
export { relativesOf } from "../schema/facts/relatives.js";
export { referenceChain, TOMBI, TOMBI_DATE_FORMATS, TOMBI_OPTIONAL_FORMATS, unionOf } from "../schema/facts/tombi.js";
export {
  coversType,
  declaredTypes,
  fitsTypes,
  isTypeName,
  listedValues,
  sharedTypes,
  TYPE_NAMES,
} from "../schema/facts/types.js";
export { dialectsApplying, looksLikeSchema, meantKeyword, unknownKeysOf } from "../schema/facts/unknown-keys.js";

// Instances: whether one passes, and how to find one.
export { oneOfOverlap, type Overlap } from "../reason/overlap/index.js";
export { propertyClashes, type Clash } from "../reason/property-clashes.js";
export { sampleOf, surelyFails, surelyPasses } from "../reason/caution.js";
export {
  solverFor,
  that,
  type Answer,
  type Constraint,
  type KeywordPlace,
  type SolverOptions,
} from "../reason/index.js";
export {
  contextOf,
  deadValues,
  endlessRecursion,
  mayClashAlone,
  isSwitchedOff,
  mayDemand,
  OTHER_NAME,
  mayClashInMembers,
  mayJudgeNames,
  mayKillBranches,
  faultAtEveryUse,
  faultInContext,
  hasOpenGroups,
  inForceAt,
  inquiring,
  isBaseOf,
  isForbidden,
  isMeantNeverToMatch,
  loopholeIn,
  memberFaultsInContext,
  ownFaults,
  partsOf,
  rivalsOfValues,
  shadowingCondition,
  type Fault,
  type Inquiry,
} from "../reason/clashes/index.js";
export { checkDirectly } from "../validate/direct-check.js";
export { declaredNames, describeViolation } from "../validate/violation-words.js";
export { type Violation } from "../validate/violation.js";

// Patterns.
export { exponentialBlowup } from "../regex/backtracking.js";
export { ecmaSyntaxFault } from "../regex/ecma-syntax.js";
export { HAS, traitsOf, traitsOfAll } from "../schema/facts/traits.js";
export { mayMatchNothing } from "../regex/lengths.js";
export { compilePattern, PatternMatcher } from "../regex/matcher.js";
export { parsePattern } from "../regex/parse.js";
export { pythonFaults, type PythonFault } from "../regex/python.js";
export { dotBetweenLiterals, inUnicodeMode, missingAnchors, slipIn, type Slip } from "../regex/slips.js";

// Ajv's strict mode.
export { outwardReferrers, strictComplaints } from "../ajv/compilation.js";
export { type Complaint, type Ignored, type Kind } from "../ajv/complaints.js";
export { ajvFormats, ajvKeywords, ajvSupports, TYPED, typesServing, USE, usesServedBy } from "../ajv/known.js";
