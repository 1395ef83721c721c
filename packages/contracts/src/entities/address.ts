import { z } from "zod";
import { extra, text } from "./values.ts";

export const Address = z.object({
  first_name: text,
  last_name: text,
  name: extra(text),
  company: extra(text),
  address1: text,
  address2: text,
  city: text,
  province: extra(text),
  province_code: text,
  zip: text,
  country: text,
  country_code: text,
  phone: text,
});
export type Address = z.infer<typeof Address>;
