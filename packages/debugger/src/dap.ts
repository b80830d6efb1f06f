/** The Debug Adapter Protocol over a {@link Debugger}. The host carries the messages, and opens the files. */
export { DebugAdapter } from "./dap/adapter.js";
export type { AdapterHost, Debuggee } from "./dap/host.js";
