/** The command's exit statuses. A command whose check fails sets `process.exitCode`; bad input throws `InputError`. */
export const EXIT = { done: 0, checkFailed: 1, badInput: 2, interrupted: 130 } as const;
