import { Amendment, type BucketSpec, ledgerLimits, type Order, OrderState } from "@cartwire/contracts";
import { amendedState } from "@cartwire/providers";
import { z } from "zod";

/** Beyond this many, an order's oldest amendments are forgotten. */
const MAX_AMENDMENTS = 200;

const Heard = Amendment.extend({ id: z.string(), receivedAt: z.string() });
type Heard = z.infer<typeof Heard>;

/** It points to the order in the inbox and holds no copy, so an erasure has nothing to remove here. */
const Story = z.object({
  /** The event that stands as `order.created`. */
  createdBy: z.string().optional(),
  newest: z
    .object({
      version: z.string(),
      eventId: z.string(),
      receivedAt: z.string(),
      /** As it was first routed, so that a repeat or a replay has the same content. */
      state: OrderState.optional(),
    })
    .optional(),
  amendments: z.array(Heard),
  /** Counts the changes to `newest` and `amendments`. */
  revision: z.number(),
});
export type Story = z.infer<typeof Story>;
export type Newest = NonNullable<Story["newest"]>;

export const STORIES: BucketSpec<Story> = {
  name: "order_stories",
  description:
    "For shops that tell of an order in pieces: which event created it, which is its newest version, and its refunds and changes of status.",
  value: Story,
  limits: ledgerLimits,
};

export const UNTOLD: Story = { amendments: [], revision: 0 };

export function withCreation(story: Story, eventId: string): Story {
  return story.createdBy ? story : { ...story, createdBy: eventId };
}

/** `order` is left out for a replay, which must not differ from what was sent before there was a record. */
export function withVersion(story: Story, version: Newest, order: Order | undefined): Story {
  if (story.newest && story.newest.version >= version.version) return story;
  const revision = story.revision + 1;
  const state = order && amendedState(order, story.amendments, revision);
  return { ...story, newest: { ...version, state }, revision };
}

export function withAmendment(story: Story, heard: Heard): Story {
  const known = story.amendments.find(({ id }) => id === heard.id);
  if (known && (known.at ?? "") >= (heard.at ?? "")) return story;
  const amendments = [...story.amendments.filter((one) => one !== known), heard].slice(-MAX_AMENDMENTS);
  return { ...story, amendments, revision: story.revision + 1 };
}
