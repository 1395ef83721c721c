export { parseJson } from "@cartwire/shopify";
export { decodeEvent } from "./decode.ts";
export { Fields } from "./fields.ts";
export { identityIn } from "./identity.ts";
export { header, type Provider, type Received, type Verdict } from "./provider.ts";
export { PROVIDERS, providerNamed, settingsOf } from "./registry.ts";
export { anyEqual, checkHmac } from "./verify.ts";
