export type { Bucket, Stored } from "@cartwire/catalog";
export { RUNTIME_ALERTS } from "./alert-kinds.ts";
export { type AlertRequest, queueAlert, raiseAlert, raiseAlertOnce } from "./alerts.ts";
export { backoff } from "./backoff.ts";
export { Broker } from "./broker/broker.ts";
export { connectToNats } from "./broker/connect.ts";
export { checkFormat, NewerFormatError } from "./broker/format.ts";
export { unparkedSources } from "./broker/lanes.ts";
export { isPaused, setPaused } from "./broker/pause.ts";
export { type Backlog, backlogOf, waitUntilDrained } from "./broker/progress.ts";
export { unlessMissing } from "./broker/provision.ts";
export { aliasQueues } from "./broker/queue-aliases.ts";
export { readMessage } from "./broker/read-message.ts";
export { nextMessage, type Range, readStream, type StoredMessage } from "./broker/read-stream.ts";
export {
  capacityOf,
  remedyFor,
  reservationFor,
  SERVER_REMEDY,
  sizeFrom,
  sizeOf,
} from "./broker/reservation.ts";
export { restoreStream, type Snapshot, saveStream } from "./broker/snapshot.ts";
export { isServerFull, isStreamFull, StorageError } from "./broker/storage-error.ts";
export type { Clock } from "./clock.ts";
export { withContext } from "./command-context.ts";
export { type Catalogs, openCatalogs, saveConfig } from "./config/catalogs.ts";
export { forEachDestination } from "./config/for-each-destination.ts";
export { openKeyring, resealHashingKey, termHash } from "./config/keys.ts";
export type { LiveConfig } from "./config/live-config.ts";
export { named } from "./config/named.ts";
export { type InboxPlace, storeInSubject, takeAhead } from "./consume/ahead.ts";
export { consume } from "./consume/consume.ts";
export type { Delivery } from "./consume/delivery.ts";
export { enqueue, handOn } from "./consume/enqueue.ts";
export { note, sendingNoData } from "./consume/notes.ts";
export { done, fail, Interruption, type Outcome, retry, skip, unavailable, wait } from "./consume/outcome.ts";
export { hasten, sleepUntilRetry } from "./consume/retry-now.ts";
export { readRetryState } from "./consume/retry-state.ts";
export type { Outsider } from "./consume/take-in.ts";
export { unpackOverflow } from "./consume/unpack-overflow.ts";
export type { Context } from "./context.ts";
export { writeDeadLetter } from "./dead-letters.ts";
export { describeError, scrub } from "./describe-error.ts";
export { examine, type Finding } from "./diagnosis.ts";
export { carryOutErasures, eraseRecords, isErasureOwed, orderErasure } from "./erasure-orders.ts";
export {
  type About,
  ERASURE_LAG_MS,
  type Erased,
  Erasures,
  emailMarks,
  entityMarks,
  isAfterErasure,
} from "./erasures.ts";
export { asOneJsonValue } from "./exact-json.ts";
export type { Disk, Host } from "./host.ts";
export { maskedHeaders } from "./http/masked-headers.ts";
export { readBody } from "./http/read-body.ts";
export { isAdminToken, requireToken } from "./http/require-token.ts";
export { appendToInbox, bodyLimit, inboxEntry, storeInInbox } from "./inbox.ts";
export {
  ALL_TERMS,
  mentionsIn,
  type Role,
  readable,
  roleOf,
  roleTerm,
  shortTerms,
  stepTerms,
} from "./index-terms.ts";
export { handleJob, type JobRun, runJob, serveJobs } from "./jobs.ts";
export { keepText, readText } from "./kept-texts.ts";
export { awaitLease, inTurn, withLease } from "./lease.ts";
export { type Call, call, download, joinUrl, multipart } from "./partner/call.ts";
export { hasProxy } from "./partner/choose-proxy.ts";
export { proxied, throughProxy, tryConnection } from "./partner/proxy.ts";
export { MAX_KEPT_REPLY_BYTES, Reply } from "./partner/reply.ts";
export { type Grant, SharedToken } from "./partner/shared-token.ts";
export { undici } from "./partner/undici.ts";
export { type Preview, type Sample, shown } from "./preview.ts";
export { answerQuestions, askService } from "./questions.ts";
export { type Database, inMongo } from "./records/database.ts";
export { diagnoseRecords } from "./records/diagnose.ts";
export { type Dump, lastWrites, restoreRecords, saveRecords } from "./records/dump.ts";
export { cancelMigration, type MigrationProgress, migrateRecords } from "./records/migrate/migrate.ts";
export { isMigrating } from "./records/placement.ts";
export { type Running, type RunOptions, runServices, type Starting } from "./run-services.ts";
export { Scope, sleep, untilAborted } from "./scope.ts";
export { askedAs } from "./serve-questions.ts";
export type { Access, CommandHost, Service } from "./service.ts";
export { isShadowMail, SHADOWED, shadowed, shadowedByPreview, staysInShadow } from "./shadow.ts";
export { createLogger, type Logger } from "./telemetry/log.ts";
export { Metrics } from "./telemetry/metrics.ts";
export { inSpan, markFailed, traced, traceParent } from "./telemetry/tracing.ts";
export { Throttle } from "./throttle.ts";
export { withTightHeap } from "./tight-heap.ts";
export { Trail } from "./trail.ts";
export { reportWork } from "./work-health.ts";
