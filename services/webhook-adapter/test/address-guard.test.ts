import { expect, test } from "vitest";
import { mayBeCalled } from "../src/tenants/address-guard.ts";

// A pure function: nothing here opens a socket.

const PRIVATE = `0.0.0.0 10.0.0.1 100.64.0.1 127.0.0.1 127.255.0.1 169.254.0.1 172.16.0.1 172.31.255.255 192.0.0.1 192.168.1.1
  198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::a00:1 ::ffff:10.0.0.1 64:ff9b::a00:1 64:ff9b:1::1 2002:a00:1:: 2001::1
  fc00::1 fd00::1 fe80::1 fec0::1 ff02::1 example.com`;

test("only globally routed addresses may be called", () => {
  expect(PRIVATE.split(/\s+/).filter((address) => mayBeCalled(address))).toEqual([]);
  expect(
    ["172.32.0.1", "93.184.215.1", "2a00::1", "::ffff:93.184.215.1"].filter(
      (address) => !mayBeCalled(address),
    ),
  ).toEqual([]);
});

test("an operator can open a network, and only that one", () => {
  const addresses = ["10.1.2.3", "::ffff:10.1.2.3", "fd00::1", "10.2.0.1"];
  expect(addresses.map((address) => mayBeCalled(address, "10.1.0.0/16, fd00::/8"))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});
