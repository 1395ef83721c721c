import { startPartners } from "@cartwire/sandbox";
import { expect, onTestFinished } from "vitest";
import { owned } from "./fixtures.ts";

/** The sandbox's partners for one test, which fails if any of them was sent what its vendor would refuse. */
export async function strictPartners(journeys, dataExtensions = undefined) {
  const { complaints, stop: _, ...partners } = await owned(startPartners(journeys, dataExtensions));
  onTestFinished(() => expect(complaints()).toEqual([]));
  return partners;
}
