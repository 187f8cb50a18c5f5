// Starts the player in an exported file.

const { film, step, audit } = JSON.parse(document.getElementById("data").textContent);
const darkness = matchMedia("(prefers-color-scheme: dark)");
const theme = button("◐", () => player.element.classList.toggle("dark"), {
  "aria-label": "Light or dark theme",
  title: "Light or dark theme",
});
const player = new Player(await Run.open(film), { tools: [theme], audit });
const matchSystem = () => player.element.classList.toggle("dark", darkness.matches);
darkness.addEventListener("change", matchSystem);
matchSystem();
document.querySelector("main").append(player.element);
await player.go(step);
// In a narrow notebook the panes stack, and the frame grows to hold them.
const stacked = matchMedia("(max-width: 600px)");
try {
  const { style } = frameElement;
  const usual = style.height;
  new ResizeObserver(() => (style.height = stacked.matches ? `${player.element.offsetHeight}px` : usual)).observe(player.element);
} catch {
  // This is no frame, or one of another site.
}
