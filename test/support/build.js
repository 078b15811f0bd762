import { build } from "../../scripts/build.js";

// Command-line tests run the bundle, as users do.
export default () => build();
