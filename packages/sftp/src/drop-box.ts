import type { Sftp } from "@cartwire/contracts";
import {
  type AlertRequest,
  type Context,
  describeError,
  raiseAlert,
  raiseAlertOnce,
} from "@cartwire/runtime";

/** The server has done what a drop box does, so with `upload: rename` no further attempt may get a file there. */
export class DropBoxError extends Error {
  constructor(what: string) {
    super(
      `${what}. If the server cannot rename, allows no stat or takes a file when it is closed, ` +
        "set `upload: direct` in the sftp block. Until then it gets no further copy of this file.",
    );
  }

  static from(refusal: unknown): DropBoxError {
    return new DropBoxError(describeError(refusal));
  }
}

/** A drop box is one fact about the server, however many files and attempts run into it. */
export async function alertFailure(
  context: Context,
  error: unknown,
  sftp: Sftp | undefined,
  alert: AlertRequest,
): Promise<void> {
  if (!(error instanceof DropBoxError)) return raiseAlert(context, alert);
  await raiseAlertOnce(context, `${alert.scope} ${sftp?.host} ${sftp?.port}`, alert).catch(() =>
    raiseAlert(context, alert),
  );
}
