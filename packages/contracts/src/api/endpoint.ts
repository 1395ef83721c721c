import type { z } from "zod";

/** One route of the admin port. The OpenAPI document is made from these. */
export interface Endpoint {
  method: "get" | "post";
  path: string;
  summary: string;
  query?: z.ZodType;
  body?: z.ZodType;
  responses: Record<string, [description: string, schema?: z.ZodType]>;
}
