import { loadServices, type ServiceName } from "../services.ts";
import { serveService } from "../system/serve-service.ts";

export async function serve(name: ServiceName): Promise<void> {
  for (const service of await loadServices([name])) await serveService(service);
}
