import { expect, test } from "vitest";
import { chooseProxy } from "../src/partner/choose-proxy.ts";

const HTTPS_PROXY = "proxy.example:3128";

test.each([
  ["https://cdp.example.com", "", true],
  ["http://cdp.example.com", "", false],
  ["https://localhost:8443", "", false],
  ["https://app.localhost", "", false],
  ["https://127.8.0.1", "", false],
  ["https://[::1]", "", false],
  ["https://cdp.example.com", "*", false],
  ["https://cdp.example.com", "other.org, Example.com", false],
  ["https://cdp.example.com.", ".example.com", false],
  ["https://cdp.example.com", "*.example.com", false],
  ["https://notexample.com", "example.com", true],
  ["https://cdp.example.com", "example.com:443", false],
  ["https://cdp.example.com:8443", "example.com:443", true],
  ["https://10.1.2.3", "10.0.0.0/8", false],
  ["https://11.1.2.3", "10.0.0.0/8,nonsense/99,10.0.0.0/x", true],
  ["https://[fd00::5]", "fd00::/8", false],
])("%s with NO_PROXY=%s goes by the proxy: %s", (url, no_proxy, isProxied) => {
  expect(chooseProxy(new URL(url), { HTTPS_PROXY, no_proxy })?.href).toBe(
    isProxied ? "http://proxy.example:3128/" : undefined,
  );
});

test("a proxy that cannot be used is named without its password", () => {
  const choose = () =>
    chooseProxy(new URL("https://cdp.example.com"), { HTTPS_PROXY: "socks5://me:hush@proxy.example" });
  expect(choose).toThrow(/^HTTPS_PROXY must be like http:\/\/proxy.example.com:3128$/);
});
