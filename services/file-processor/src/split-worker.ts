import { serveSplitTask } from "./worker.ts";

await serveSplitTask();
