// Lines that the player draws itself, where Graphviz drew none.

const ARROWHEAD = 10;

/**
 * From the rim of one city to the rim of another.
 * @param {SVGEllipseElement} from
 * @param {SVGEllipseElement} to
 * @param {boolean} directed
 */
export function straightArc(from, to, directed) {
  const [x, y] = [from.cx.baseVal.value, from.cy.baseVal.value];
  const [dx, dy] = [to.cx.baseVal.value - x, to.cy.baseVal.value - y];
  const [length, radius] = [Math.hypot(dx, dy), from.rx.baseVal.value];
  /** @type {(along: number, aside?: number) => string} */
  const at = (along, aside = 0) =>
    `${x + (dx * along - dy * aside) / length},${y + (dy * along + dx * aside) / length}`;
  const tip = length - radius - (directed ? 2 : 0);
  const end = directed ? tip - ARROWHEAD : tip;
  const head = `${at(tip)} ${at(end, ARROWHEAD / 3)} ${at(end, -ARROWHEAD / 3)}`;
  return svg(
    "g",
    {},
    svg("path", { d: `M${at(radius)}L${at(end)}` }),
    directed && svg("polygon", { points: head }),
  );
}

/**
 * An arrow under a level of 𝒢, from the foot of a dominated node to that of the one it meets.
 * @param {number} across how far to the right that one stands
 * @param {number} foot
 * @param {number} floor how low the arrow may hang
 */
export function meetingCurve(across, foot, floor) {
  const end = across - 12 * Math.sign(across);
  const dip = foot + 1.3 * Math.max(floor - foot, 20);
  return `M0 ${foot}C0 ${dip} ${end} ${dip} ${end} ${foot + 1}m-5 8l5-8l5 8`;
}
