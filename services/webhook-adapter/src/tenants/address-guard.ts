import { lookup } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import { fail, Interruption, throughProxy, undici } from "@cartwire/runtime";
import ipaddr from "ipaddr.js";
import type { Dispatcher } from "undici";

const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");

/** Only a globally routed address passes, or one in the comma-separated `networks`. */
export function mayBeCalled(address: string, networks = ""): boolean {
  if (!isIP(address)) return false;
  const ip = ipaddr.process(address);
  const isIn = (network: ReturnType<typeof ipaddr.parseCIDR>): boolean =>
    network[0].kind() === ip.kind() && ip.match(network);
  if (networks.split(",").some((network) => network && isIn(ipaddr.parseCIDR(network.trim())))) return true;
  return ip.range() === "unicast" && (ip.kind() === "ipv4" || isIn(GLOBAL_IPV6));
}

/** True for a name, which can only be judged when it is resolved. */
export function mayBeHost(hostname: string, networks?: string): boolean {
  const bare = hostname.replace(/^\[|\]$/g, "");
  return !isIP(bare) || mayBeCalled(bare, networks);
}

function refusal(): Interruption {
  return new Interruption(fail("private-address", "the URL leads to an address that is not public"));
}

/** The socket, or the proxy, connects to the very addresses that were checked, so a name that changes its answer gains nothing. */
export async function guardedDispatcher(networks: string | undefined): Promise<Dispatcher> {
  const { Agent, buildConnector } = await undici();
  const checkedLookup: LookupFunction = (hostname, options, callback) =>
    lookup(hostname, { ...options, all: true }, (error, found = []) => {
      const allowed = found.filter(({ address }) => mayBeCalled(address, networks));
      const [first] = allowed;
      if (error || !first) callback(error ?? refusal(), "");
      else if (options.all) callback(null, allowed);
      else callback(null, first.address, first.family);
    });
  const pin = (hostname: string): Promise<string> =>
    new Promise((resolve, reject) =>
      checkedLookup(hostname, { order: "ipv4first" }, (error, address) =>
        error ? reject(error) : resolve(String(address)),
      ),
    );
  const connect = throughProxy(buildConnector({ lookup: checkedLookup }), pin);
  // A socket looks up nothing for a literal address.
  return new Agent({
    connect: (target, callback) =>
      mayBeHost(target.hostname, networks) ? connect(target, callback) : callback(refusal(), null),
  });
}
