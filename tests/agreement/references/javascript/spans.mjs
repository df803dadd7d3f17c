import { report } from "../node/driver.mjs";
import { scriptSpans } from "./tokens.mjs";

report(scriptSpans);
