export { deploymentFiles } from "./deployment.ts";
export { natsAuthorization, passwordVariable, permissionsOf } from "./permissions.ts";
export { withSection } from "./sections.ts";
export { serviceList, withServiceDependencies } from "./service-list.ts";
