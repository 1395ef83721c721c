import { Customer, decodeRouted, VALIDATE_AGREEMENTS, VALIDATOR_QUEUE } from "@cartwire/contracts";
import { consume, requireToken, type Service } from "@cartwire/runtime";
import { diagnoseLds } from "./diagnose.ts";
import { validationEndpoint } from "./endpoint.ts";
import { Lds } from "./lds.ts";
import { passProfile } from "./pass-profile.ts";

export const agreementsValidator: Service = {
  name: "agreements-validator",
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
      requireToken(context.settings),
      validationEndpoint(context, lds),
    );
  },
};
