/** Usher cannot run as it is set up. The message is for the operator: a sentence for each mistake, with its cure. */
export class SetupError extends Error {}
