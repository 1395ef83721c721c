import type { Sftp } from "@cartwire/contracts";
import type { AnyAuthMethod, AuthHandlerMiddleware, ParsedKey } from "ssh2";

/**
 * Tries what the account has, as OpenSSH's client does: whatever the server offers at each step, once. So a server
 * that wants a key and a password gets both, in its own order.
 */
export function loginSteps(
  { username, password, agentSocket }: Sftp,
  keys: ParsedKey[],
): AuthHandlerMiddleware {
  const untried: AnyAuthMethod[] = keys.map((key) => ({ type: "publickey", username, key }));
  if (agentSocket) untried.push({ type: "agent", username, agent: agentSocket });
  if (password !== undefined) {
    untried.push({ type: "password", username, password });
    untried.push({
      type: "keyboard-interactive",
      username,
      // What is shown as it is typed is no password.
      prompt: (_name, _instructions, _language, prompts, answer) =>
        answer(prompts.map(({ echo }) => (echo ? "" : password))),
    });
  }
  let offered: string[] | undefined;
  return (methods: string[] | null, _isPartial, next) => {
    const isFirst = offered === undefined;
    offered = methods ?? offered ?? [];
    if (isFirst) return next({ type: "none", username });
    const index = untried.findIndex(({ type }) => offered?.includes(type === "agent" ? "publickey" : type));
    // ssh2's types lack the `false` with which it is told to give up.
    next((index === -1 ? false : untried.splice(index, 1)[0]) as AnyAuthMethod);
  };
}
