// The image has these folders, so that a new volume belongs to its user.

export const CACHE = "/cache";
export const FILES = "/files";
