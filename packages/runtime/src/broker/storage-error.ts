/** A store did not answer or confirm: it is full, or out of reach. A write may still have happened. */
export class StorageError extends Error {}
