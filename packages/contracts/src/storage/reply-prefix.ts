/** Each user gets its replies under a prefix of its own, and so cannot listen to another's. */
export function replyPrefix(user: string): string {
  return `_INBOX.${user.replace(/[^\w-]/g, "_")}`;
}
