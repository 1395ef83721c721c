import { BlockList, isIP } from "node:net";
import type { Environment } from "@cartwire/contracts";

/** Where a connection is to go. An IPv6 `hostname` may be in brackets. */
export interface Target {
  protocol: string;
  hostname: string;
  port: string | number;
}

const LOOPBACK = ["localhost", "127.0.0.0/8", "::1"];

/** As curl does, it takes the lower-case name first. */
function variable(environment: Environment, name: string): string {
  return (environment[name.toLowerCase()] || environment[name] || "").trim();
}

export function hasProxy(environment: Environment): boolean {
  return Boolean(variable(environment, "HTTPS_PROXY") || variable(environment, "HTTP_PROXY"));
}

export function bareHost(hostname: string): string {
  return hostname.replace(/^\[|\]$|\.$/g, "").toLowerCase();
}

export function portOf({ protocol, port }: Target): number {
  return Number(port) || (protocol === "https:" ? 443 : 80);
}

function isInNetwork(address: string, network: string): boolean {
  const [base = "", bits] = network.split("/");
  const most = { 4: 32, 6: 128 }[isIP(base)];
  if (!most || !isIP(address) || !(Number(bits ?? most) <= most) || !/^\d+$/.test(bits ?? "0")) return false;
  const networks = new BlockList();
  networks.addSubnet(base, Number(bits ?? most), isIP(base) === 4 ? "ipv4" : "ipv6");
  return networks.check(address, isIP(address) === 4 ? "ipv4" : "ipv6");
}

/** A name also stands for all below it. A network stands only for addresses that are written as such. */
function covers(entry: string, host: string, port: number): boolean {
  const [, written = entry, only] = /^(\[.*\]|[^:]+):(\d+)$/.exec(entry) ?? [];
  if (only !== undefined && Number(only) !== port) return false;
  const name = bareHost(written).replace(/^\*?\./, "");
  return name === "*" || (isIP(host) ? isInNetwork(host, name) : host === name || host.endsWith(`.${name}`));
}

/** Undefined for a target that is reached directly. */
export function chooseProxy(target: Target, environment: Environment): URL | undefined {
  const name = target.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY";
  const given = variable(environment, name);
  const direct = [
    ...LOOPBACK,
    ...variable(environment, "NO_PROXY")
      .split(/[\s,]+/)
      .filter(Boolean),
  ];
  if (!given || direct.some((entry) => covers(entry, bareHost(target.hostname), portOf(target))))
    return undefined;
  const url = given.includes("://") ? given : `http://${given}`;
  // The value may hold a password, so no error shows it.
  if (!/^https?:/i.test(url) || !URL.canParse(url))
    throw new Error(`${name} must be like http://proxy.example.com:3128`);
  return new URL(url);
}
