export { checkLogin } from "./check-login.ts";
export { diagnoseSftp } from "./diagnose.ts";
export { alertFailure } from "./drop-box.ts";
export { withSftp } from "./sftp-session.ts";
export { type IfPresent, type Journal, upload } from "./upload.ts";
