// The course platform that opened this page, by the SCORM 1.2 run-time interface.

/**
 * @typedef {object} Api
 * @property {(nothing: "") => string} LMSInitialize
 * @property {(name: string) => string} LMSGetValue
 * @property {(name: string, value: string) => string} LMSSetValue
 * @property {(nothing: "") => string} LMSCommit
 * @property {(nothing: "") => string} LMSFinish
 */

const ASKED = ["student_id", "student_name", "lesson_mode", "credit"];
const began = Date.now();
let [wasSaved, hasBegun, written] = [true, false, "{}"];

/** The platform puts its API in a window above this one, or above the one that opened it.
 * @type {(frame: any) => Api | undefined} */
function apiAbove(frame) {
  if (!frame) return undefined;
  try {
    if (frame.API) return frame.API;
  } catch {
    // A window of another site cannot be read, but one above it may be the platform's.
  }
  return frame.parent === frame ? undefined : apiAbove(frame.parent);
}

const api = apiAbove(window) ?? apiAbove(window.top?.opener);
const isTrue = (/** @type {unknown} */ answer) => String(answer) === "true";

/** @param {Api} api */
function begin(api) {
  if (!hasBegun) {
    hasBegun = true;
    api.LMSInitialize(""); // A platform may refuse this after a reload, and still answer.
    addEventListener("pagehide", () => finish(api));
  }
  const facts = ASKED.map((name) => [name, String(api.LMSGetValue(`cmi.core.${name}`) ?? "")]);
  return {
    ...Object.fromEntries(facts),
    suspended: String(api.LMSGetValue("cmi.suspend_data") ?? ""),
  };
}

/** @param {Api} api */
function finish(api) {
  api.LMSSetValue(
    "cmi.core.session_time",
    new Date(Date.now() - began).toISOString().slice(11, 19),
  );
  api.LMSFinish("");
}

/** @type {(api: Api, values: Record<string, string>) => boolean} */
function save(api, values) {
  const answers = Object.entries(values).map(([name, value]) => api.LMSSetValue(name, value));
  return [...answers, api.LMSCommit("")].every(isTrue);
}

/** @param {Call<{hasAnswered: boolean, values: Record<string, string>}>} call */
export default function ({ data, setTriggerValue }) {
  if (!data.hasAnswered) return setTriggerValue("found", api ? begin(api) : {});
  const values = JSON.stringify(data.values);
  if (!api || values === written) return;
  const isSaved = save(api, data.values);
  if (isSaved) written = values;
  if (isSaved !== wasSaved) setTriggerValue("saved", isSaved);
  wasSaved = isSaved;
}
