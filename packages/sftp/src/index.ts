export { checkLogin } from "./check-login.ts";
export { diagnoseSftp } from "./diagnose.ts";
export { withSftp } from "./sftp-session.ts";
export { type IfPresent, upload } from "./upload.ts";
