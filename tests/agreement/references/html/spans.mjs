import { report } from "../node/driver.mjs";
import { htmlSpans } from "./tokens.mjs";

report(htmlSpans);
