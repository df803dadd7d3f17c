import { report } from "../node/driver.mjs";
import { cssSpans } from "./tokens.mjs";

report(cssSpans);
