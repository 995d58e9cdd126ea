// Runs before the first paint, so that a chosen theme never flashes the other.
try {
  const theme = localStorage.getItem("theme");
  if (theme) document.documentElement.dataset.theme = theme;
} catch {
  // Storage is switched off: the system's theme applies.
}
document.documentElement.dataset.script = "on";
