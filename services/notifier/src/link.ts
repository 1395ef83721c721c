import { type Context, joinUrl } from "@cartwire/runtime";

export function linkTo({ config, settings }: Context, page = ""): string {
  const base = config.current.alerts?.consoleUrl ?? `http://127.0.0.1:${settings.CARTWIRE_ADMIN_PORT}`;
  return joinUrl(base, `/#/${page}`);
}
