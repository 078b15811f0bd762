export { contextOf, inForceAt, isBaseOf } from "./context.js";
export { deadValues, rivalsOfValues, type DeadValue } from "./dead-values.js";
export {
  faultAtEveryUse,
  faultInContext,
  memberFaultsInContext,
  ownFaults,
  shadowingCondition,
  type Fault,
} from "./faults.js";
export { inquiring, type Inquiry } from "./inquiry.js";
export { hasOpenGroups, loopholeIn } from "./loophole.js";
export { OTHER_NAME } from "./members.js";
export { partsOf } from "./parts.js";
export { isForbidden, isMeantNeverToMatch, isSwitchedOff } from "./purpose.js";
export { endlessRecursion, mayDemand } from "./recursion.js";
export { mayClashAlone, mayClashInMembers, mayJudgeNames, mayKillBranches } from "./screens.js";
