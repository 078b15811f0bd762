export { bundleSchema, type Bundle, type BundleSettings } from "./bundle.js";
export { BundleFailure, type BundleNote } from "./failure.js";
