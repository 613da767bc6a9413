/** A mistake in the command line or the set-up. It is shown as one line, without a stack. */
export class UsageError extends Error {}
