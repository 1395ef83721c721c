// <script src="https://HOST/feed/widget.js" data-store="acme-fr" data-text="Just ordered: {title}" async></script>
const SHOWN_MS = 6000;
const { src, dataset } = document.currentScript as HTMLScriptElement;

const box = Object.assign(document.createElement("div"), { className: "cartwire-feed", role: "status" });
box.style.cssText =
  "position:fixed;left:1rem;bottom:1rem;z-index:9999;max-width:20rem;padding:.75rem 1rem;border-radius:.5rem;background:#1c1f26;color:#fff";
let timer: number | undefined;

new EventSource(new URL(encodeURIComponent(dataset.store ?? ""), src)).addEventListener(
  "order",
  ({ data }) => {
    const order = JSON.parse(data);
    const isWanted = document.dispatchEvent(
      new CustomEvent("cartwire:order", { detail: order, cancelable: true }),
    );
    if (!isWanted || order.line_items.length === 0) return;
    const fields = { ...order, ...order.line_items[0] };
    box.textContent = (dataset.text ?? "Just ordered: {title}").replace(
      /\{(\w+)\}/g,
      (_, name) => fields[name] ?? "",
    );
    document.body.append(box);
    window.clearTimeout(timer);
    timer = window.setTimeout(() => box.remove(), SHOWN_MS);
  },
);

export {};
