export { addMoney } from "./add-money.ts";
export { ALLOCATED_DISCOUNT, allocatedDiscount } from "./allocated-discount.ts";
export { checkFields, checkSource } from "./check.ts";
export { checkExpression } from "./check-expression.ts";
export { Evaluator } from "./evaluator.ts";
export {
  applyFields,
  mapFields,
  mapKeptFields,
  mappedNames,
  newestValues,
  type Target,
  usable,
} from "./fields.ts";
export { journeyTargets, mapJourney } from "./journey.ts";
export {
  checkoutInput,
  customerIn,
  type Input,
  inputOf,
  Mapper,
  type MappingContext,
  type Place,
} from "./mapper.ts";
export { asText, printValues, valuesAt } from "./path.ts";
export { Payload, packPayload, unpackPayload } from "./payload.ts";
export { type Decision, jsonOf, plan } from "./plan-routes.ts";
