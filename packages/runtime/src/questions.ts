import { decodeJson, type Question, questionSubject, SECOND } from "@cartwire/contracts";
import { z } from "zod";
import type { Broker } from "./broker/broker.ts";
import { isUnheard } from "./broker/insist.ts";
import type { Context } from "./context.ts";
import { describeError } from "./describe-error.ts";

const PATIENCE_MS = 20 * SECOND;

export function answerQuestions<Asked, Answer>(
  { broker, scope }: Context,
  whom: string,
  question: Question<Asked, Answer>,
  answer: (asked: Asked) => Promise<Answer> | Answer,
): void {
  const subscription = broker.connection.subscribe(questionSubject(whom, question.name), {
    queue: whom,
    callback(error, request) {
      if (error) return;
      scope.spawn(async () => {
        try {
          request.respond(JSON.stringify({ answer: await answer(decodeJson(question.asked, request.data)) }));
        } catch (error) {
          request.respond(JSON.stringify({ error: describeError(error) }));
        }
      });
    },
  });
  scope.onClose(() => broker.connection.isClosed() || subscription.unsubscribe());
}

/** Undefined if no such service runs. */
export async function askService<Asked, Answer>(
  { connection }: Broker,
  whom: string,
  question: Question<Asked, Answer>,
  asked: Asked,
): Promise<Answer | undefined> {
  const reply = await connection
    .request(questionSubject(whom, question.name), JSON.stringify(asked), { timeout: PATIENCE_MS })
    .catch((error: unknown) => (isUnheard(error) ? undefined : Promise.reject(error)));
  if (!reply) return undefined;
  const { answer, error } = decodeJson(
    z.object({ answer: question.answer.optional(), error: z.string().optional() }),
    reply.data,
  );
  if (error) throw new Error(error);
  return answer;
}
