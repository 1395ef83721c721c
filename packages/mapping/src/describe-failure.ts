import type { JsonataError } from "jsonata";

/** By JSONata's code, of which the first match counts. */
const MEANINGS: [code: RegExp, words: string][] = [
  [/D3030/, "a value cannot be read as a number"],
  [/D3110|D3136/, "a value cannot be read as a time"],
  [/T2001|T2003/, "the left side of an operator is not a number that it can use; amounts may need $number()"],
  [
    /T2002|T2004/,
    "the right side of an operator is not a number that it can use; amounts may need $number()",
  ],
  [/D1002/, "what follows a minus is not a number"],
  [/T2009/, "text is compared with a number; amounts may need $number()"],
  [/T2010/, "what is compared is neither text nor a number"],
  [/T2007|T2008|D3070/, "what is sorted is neither all text nor all numbers"],
  [/T100[5-8]|T2006/, "what is called is not a function"],
  [/T041[01]/, "a function is given a kind of value that it does not take, or too few or too many"],
  [/T0412/, "a function is given a list with a kind of value that it does not take"],
  [/D1001|D3001|D306[01]/, "a calculation has no finite result"],
  [/T1003/, "a key of an object is not text"],
  [/D1009/, "an object gets the same key twice"],
  [/D101[03]/, "it uses a name that JSONata reserves"],
  [/D1011/, "a function calls itself too deeply"],
  [/D201[4-6]/, "a list or a text would be too long"],
  [/D1004/, "a pattern matches empty text"],
  [/T201[1-3]|D1014/, "a part of a |…|…| transform gives a value that it cannot use"],
  [/T1010|D301\d|D3020|D3040|D3050|D3100/, "a function is given an argument that it cannot work with"],
  [/D30[89]\d|D313[0-5]|D3142/, "the format of a number or a time is not valid"],
  [/D312[01]/, "the expression that was given to $eval failed"],
  [/D3137/, "it called $error"],
  [/D3141/, "an $assert does not hold"],
  [/D3138/, "$single found several matches"],
  [/D3139/, "$single found no match"],
  [/D3140/, "a value cannot be read as a URL"],
  [/^S/, "it is not valid JSONata"],
];

/** JSONata's own message quotes values of the payload, so only its code and a part of the source are passed on. */
export function describeFailure(error: unknown, source = ""): string {
  const { code = "an error", position = 0, token } = error as Partial<JsonataError>;
  const words = MEANINGS.find(([codes]) => codes.test(code))?.[1] ?? "it could not be worked out";
  const place = token && source.includes(token) ? `, at "${token}"` : "";
  return `${words} (JSONata gave ${code} at character ${position}${place})`;
}
