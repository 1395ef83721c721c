import { z } from "zod";

/** What can change about an order while its lines, amounts and people stay. A key that is left out stays too. */
export const OrderState = z.object({
  updated_at: z.string().optional(),
  cancelled_at: z.string().nullish(),
  financial_status: z.string().optional(),
  fulfillment_status: z.string().nullish(),
});
export type OrderState = z.infer<typeof OrderState>;

/** News of an order that comes without the order: a change of status, or a refund. No personal data. */
export const Amendment = z.object({
  /** Of two with one id, the later replaces the earlier. */
  id: z.string().optional(),
  /** Left out where the sender names no time. */
  at: z.string().optional(),
  status: OrderState.pick({ financial_status: true, fulfillment_status: true })
    .extend({ isCancelled: z.boolean().optional() })
    .optional(),
  /** No version of the order shows it, however new. `counts` is false once it has been reversed. */
  refund: z.object({ counts: z.boolean(), isFull: z.boolean(), amount: z.string().optional() }).optional(),
});
export type Amendment = z.infer<typeof Amendment>;
