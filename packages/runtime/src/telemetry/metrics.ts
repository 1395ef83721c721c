import { Names } from "@cartwire/contracts";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";

const SECONDS = [0.005, 0.025, 0.1, 0.25, 1, 2.5, 5, 30];
const STORE_LABELS: ("name" | "kind" | "when_full")[] = ["name", "kind", "when_full"];

/** Every metric of the product, so that they can be listed without starting a service. */
export class Metrics {
  readonly registry = new Registry();
  private names = (): Names => new Names();

  readonly webhooks = this.counter("webhooks_total", "Webhooks by how they were answered.", [
    "provider",
    "result",
  ]);
  readonly webhookSeconds = this.histogram("webhook_seconds", "Time to answer a webhook.", ["provider"]);
  readonly messages = this.counter("messages_total", "Handled messages.", ["queue", "outcome", "reason"]);
  readonly handlerSeconds = this.histogram("handler_seconds", "Time to handle a message.", ["queue"]);
  readonly backlog = this.gauge("backlog_messages", "Messages that are not settled yet.", [
    "queue",
    "consumer",
  ]);
  readonly breakerOpen = this.gauge("breaker_open", "1 while a destination counts as down.", ["queue"]);
  readonly deadLetters = this.counter("dead_letters_total", "Dead letters written.", ["queue", "reason"]);
  readonly alerts = this.counter("alerts_total", "Alerts raised.", ["title"]);
  readonly orderExports = this.counter("order_exports_total", "Order files sent, and failed attempts.", [
    "destination",
    "result",
  ]);
  readonly orderFilesOverdue = this.gauge(
    "order_files_overdue",
    "Stores whose file is near or past its deadline.",
    ["destination"],
  );
  readonly recovered = this.counter("recovered_total", "Changes that no webhook had brought.", [
    "store",
    "kind",
  ]);
  readonly polls = this.counter("polls_total", "Scheduled and commanded reads of a shop.", ["job", "result"]);
  readonly storageBytes = this.gauge(
    "storage_bytes",
    "What each stream, bucket and disk holds.",
    STORE_LABELS,
  );
  readonly storageLimitBytes = this.gauge("storage_limit_bytes", "The most that it can hold.", STORE_LABELS);
  readonly storageDaysLeft = this.gauge(
    "storage_days_left",
    "Days until it is full at the present rate, or +Inf.",
    STORE_LABELS,
  );
  readonly attention = this.gauge("attention", "1 for each thing that the console's overview lists.", [
    "kind",
    "severity",
    "destination",
    "store",
    "part",
  ]);
  readonly healthJudged = this.gauge(
    "health_judged_timestamp_seconds",
    "When this notifier last worked out `cartwire_attention`, or 0.",
    [],
  );
  readonly natsConnected = this.gauge("nats_connected", "1 while the connection to NATS is up.", []);

  showNames(names: () => Names): void {
    this.names = names;
  }

  /** For Prometheus. The labels of a renamed store or destination have today's id. */
  async text(): Promise<string> {
    const names = this.names();
    return (await this.registry.metrics()).replace(
      /(?<=[{,])(store|destination|queue)="([\w-]+)"/g,
      (_, label: string, key: string) =>
        `${label}="${names.nameOf(label === "store" ? label : "destination", key)}"`,
    );
  }

  includeProcessMetrics(): void {
    collectDefaultMetrics({ register: this.registry });
  }

  private counter<Label extends string>(name: string, help: string, labelNames: Label[]): Counter<Label> {
    return new Counter({ name: `cartwire_${name}`, help, labelNames, registers: [this.registry] });
  }

  private gauge<Label extends string>(name: string, help: string, labelNames: Label[]): Gauge<Label> {
    return new Gauge({ name: `cartwire_${name}`, help, labelNames, registers: [this.registry] });
  }

  private histogram<Label extends string>(name: string, help: string, labelNames: Label[]): Histogram<Label> {
    return new Histogram({
      name: `cartwire_${name}`,
      help,
      labelNames,
      buckets: SECONDS,
      registers: [this.registry],
    });
  }
}
