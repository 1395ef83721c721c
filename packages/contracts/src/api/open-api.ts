import { z } from "zod";
import { shapeOf } from "../config/shape.ts";
import { VALIDATE_AGREEMENTS } from "../features/profiles/validation.ts";
import type { Endpoint } from "./endpoint.ts";

const ApiError = z.object({ error: z.string(), detail: z.string().optional() });

function content(schema: z.ZodType, io: "input" | "output"): object {
  const { $schema: _, ...described } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return { "application/json": { schema: described } };
}

function parameters(query: z.ZodType): object[] {
  const { properties = {}, required = [] } = shapeOf(query);
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    required: required.includes(name),
    schema,
  }));
}

function operation({ summary, query, body, responses }: Endpoint): object {
  const all: Endpoint["responses"] = { ...responses, 401: ["The token is missing or wrong."] };
  return {
    summary,
    ...(query && { parameters: parameters(query) }),
    ...(body && { requestBody: { required: true, content: content(body, "input") } }),
    responses: Object.fromEntries(
      Object.entries(all).map(([status, [description, schema = ApiError]]) => [
        status,
        { description, content: content(schema, "output") },
      ]),
    ),
  };
}

export function openApiDocument(endpoints: Endpoint[]): object {
  const paths: Record<string, object> = {};
  for (const endpoint of [...endpoints, VALIDATE_AGREEMENTS]) {
    paths[endpoint.path] = { ...paths[endpoint.path], [endpoint.method]: operation(endpoint) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Cartwire admin port", version: "1" },
    security: [{ adminToken: [] }],
    components: { securitySchemes: { adminToken: { type: "http", scheme: "bearer" } } },
    paths,
  };
}
