import { Customer, decodeRouted, VALIDATOR_QUEUE } from "@cartwire/contracts";
import { VALIDATE_AGREEMENTS } from "@cartwire/contracts/profiles";
import { CUSTOMER_VIEWS } from "@cartwire/contracts/shoppers";
import { consume, requireToken, type Service } from "@cartwire/runtime";
import { diagnoseLds } from "./diagnose.ts";
import { validationEndpoint } from "./endpoint.ts";
import { Lds } from "./lds.ts";
import { passProfile } from "./pass-profile.ts";

export const service: Service = {
  name: "agreements-validator",
  queues: [VALIDATOR_QUEUE],
  access: { reads: CUSTOMER_VIEWS, handsTo: ["*"] },
  deployment: { callsPartners: true, scalesOnBacklog: true },
  diagnose: diagnoseLds,
  start(context) {
    const lds = new Lds(context.clock);
    consume(context, {
      queue: VALIDATOR_QUEUE,
      read: (data) => decodeRouted(Customer, data),
      handle: (message, delivery) => passProfile(context, lds, message, delivery),
    });
    context.routes.admin.post(
      VALIDATE_AGREEMENTS.path,
      requireToken(context.settings, "admin", context.settings.CARTWIRE_VALIDATOR_TOKEN),
      validationEndpoint(context, lds),
    );
  },
};
