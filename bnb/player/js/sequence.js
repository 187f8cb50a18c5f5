// Where Next and Back lead. Before a step come its questions, and then the frames of its working.

/**
 * A question is about the step after `step`, which is not yet shown. `frame` and `question` count
 * from 0, and at most one of them is in use. The other is -1.
 * @typedef {{step: number, frame: number, question: number}} Place
 *
 * @typedef {object} Stops How many of each kind a step has, with the switches as they are.
 * @property {(step: number) => Promise<number>} questions
 * @property {(step: number) => boolean} opens Is its working gone through without being asked for?
 */

/** @type {(step: number, frame?: number, question?: number) => Place} */
const placeAt = (step, frame = -1, question = -1) => ({ step, frame, question });

/**
 * @param {Place} place
 * @param {number} frames how many the working of this step has
 * @param {Stops} stops
 */
export async function placeAfter({ step, frame, question }, frames, stops) {
  if (frame >= 0) return placeAt(step, frame + 1 < frames ? frame + 1 : -1);
  if (question + 1 < (await stops.questions(step + 1))) return placeAt(step, -1, question + 1);
  return placeAt(step + 1, stops.opens(step + 1) ? 0 : -1);
}

/**
 * @param {Place} place
 * @param {Stops} stops
 */
export async function placeBefore({ step, frame, question }, stops) {
  if (question >= 0) return placeAt(step, -1, question - 1);
  if (frame > 0 || (frame === 0 && !stops.opens(step))) return placeAt(step, frame - 1);
  if (frame < 0 && stops.opens(step)) return placeAt(step, Number.POSITIVE_INFINITY);
  return placeAt(step - 1, -1, (await stops.questions(step)) - 1);
}
