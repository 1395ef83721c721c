import { type Config, type Problem, repeats } from "@cartwire/contracts";

export async function checkConfig({ destinations }: Config): Promise<Problem[]> {
  return destinations.flatMap((destination, index) =>
    destination.type === "cds"
      ? [...repeats(["destinations", index, "accountSources"], destination.accountSources, "accountSource")]
      : [],
  );
}
