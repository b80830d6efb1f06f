/** Why raw samples may give nothing. */
import * as files from "@tv/signal-files";
import { nameOf } from "./io/errors.js";
import { warn } from "./io/terminal.js";

type Samples = { path: string; input: files.SampleInput; flags: files.SampleOptions };
const named = ({ path, input, flags }: Samples): files.Samples => ({ name: nameOf(path), input, options: flags });

export const explainSilence = (samples: Samples): files.Explanation => files.explainSilence(named(samples));
export const reportSilence = (service: string, samples: Samples): void =>
  files.reportSilence(service, named(samples), warn);
