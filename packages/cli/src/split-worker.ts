import { serveSplitTask } from "@cartwire/file-processor/worker";

await serveSplitTask();
