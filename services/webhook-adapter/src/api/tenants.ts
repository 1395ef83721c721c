import { z } from "zod";
import { type Tenant, Tenants } from "../tenants/tenants.ts";
import { tokenFor } from "./access.ts";
import { Id, Label, labels, Paging, passes, type Routes, valid, WithStatus } from "./route.ts";

const Upsert = z.object({ metadata: labels(Label, Id).nullish() });

function shown({ id, endpoints, metadata, createdAt, updatedAt }: Tenant): object {
  const topics = [...new Set(endpoints.flatMap((one) => one.topics))];
  return {
    id,
    destinations_count: endpoints.length,
    topics,
    metadata,
    created_at: createdAt,
    updated_at: updatedAt,
  };
}

export const tenantRoutes: Routes = {
  async "GET /tenants"({ context, caller, query }) {
    const { limit, dir, next, prev } = valid(Paging, Object.fromEntries(query));
    const all = (caller.own ? [caller.own] : await new Tenants(context).list())
      .filter(({ id }) => passes(query, "id", [id]))
      .sort((a, b) => (a.createdAt + a.key < b.createdAt + b.key === (dir === "asc") ? -1 : 1));
    const start = next ?? prev ?? 0;
    const cursors = {
      next: start + limit < all.length ? String(start + limit) : null,
      prev: start > 0 ? String(Math.max(0, start - limit)) : null,
    };
    return {
      models: all.slice(start, start + limit).map(shown),
      count: all.length,
      pagination: { order_by: "created_at", dir, limit, ...cursors },
    };
  },

  async "PUT /tenants/:tenant"({ context, caller, params, body }) {
    if (caller.own) await caller.tenant(params.tenant);
    const { metadata } = valid(Upsert, body);
    let status = 200;
    const tenant = await new Tenants(context).update(valid(Id, params.tenant), (before, isNew) => {
      if (isNew) caller.requireAdmin();
      status = isNew ? 201 : 200;
      return metadata === undefined ? before : { ...before, metadata: metadata ?? {} };
    });
    return new WithStatus(status, shown(tenant));
  },

  "GET /tenants/:tenant": async ({ caller, params }) => shown(await caller.tenant(params.tenant)),

  async "DELETE /tenants/:tenant"({ context, caller, params }) {
    caller.requireAdmin();
    await new Tenants(context).delete((await caller.tenant(params.tenant)).id);
    return { success: true };
  },

  // Only for the admin, or a token could renew itself for ever.
  async "GET /tenants/:tenant/token"({ context, caller, params }) {
    caller.requireAdmin();
    const tenant = await caller.tenant(params.tenant);
    return { tenant_id: tenant.id, token: await tokenFor(context, tenant) };
  },

  async "GET /tenants/:tenant/portal"({ context, caller, params, query, origin }) {
    caller.requireAdmin();
    const tenant = await caller.tenant(params.tenant);
    const url = new URL(context.settings.CARTWIRE_PORTAL_URL ?? `${origin}/portal/`);
    // In the fragment, which reaches no server's log.
    url.hash = new URLSearchParams({
      token: await tokenFor(context, tenant),
      theme: query.get("theme") ?? "",
    }).toString();
    return { tenant_id: tenant.id, redirect_url: url.href };
  },
};
